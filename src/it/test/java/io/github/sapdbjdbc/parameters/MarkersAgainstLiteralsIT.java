package io.github.sapdbjdbc.parameters;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.parameters.Statements.Generated;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated statements give with markers what they give with literals. {@code -Dsapdb.comparisons} sets how many. */
class MarkersAgainstLiteralsIT extends ConnectedTest {
    private static final int COMPARISONS = Integer.getInteger("sapdb.comparisons", 500);
    private static final long SEED = Long.getLong("sapdb.seed", 1);
    private static final int SETS = 4;
    private static final int MAX_DIFFERENCES = 25;

    /** The sandbox takes literals in ANSI and DB2 mode that the kernel, and so the driver, lacks there. */
    static List<String> modes() {
        return TestServer.isSandbox() ? List.of("INTERNAL", "ORACLE") : List.of("INTERNAL", "ORACLE", "ANSI", "DB2");
    }

    @ParameterizedTest
    @MethodSource("modes")
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void agree(String mode) throws SQLException {
        Tables.create(connection, isUnicode());
        Connection session = connect("sqlmode=" + mode, "autocommit=false");
        // So that a statement over which the kernel hangs is named.
        session.setNetworkTimeout(Runnable::run, 60_000);
        boolean oracle = mode.equals("ORACLE");
        Statements statements = new Statements(new Random(SEED), oracle);
        Comparison comparison = new Comparison(session, mode);

        // Most of what is generated is no SQL in the two strict modes.
        int wanted = oracle || mode.equals("INTERNAL") ? COMPARISONS : COMPARISONS / 10;
        while (comparison.count < wanted && comparison.differences.size() < MAX_DIFFERENCES) {
            Generated generated = statements.next();
            comparison.compare(
                    generated,
                    Stream.generate(generated::drawValues).limit(SETS).toList());
        }

        assertThat(String.join("\n", comparison.differences))
                .as("after %d comparisons with the seed %d", comparison.count, SEED)
                .isEmpty();
    }
}
