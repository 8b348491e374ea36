package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.set;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GeneratedKeysIT extends ConnectedTest {
    private static final String INSERT = "INSERT INTO KEYED (N) VALUES (?)";

    @BeforeEach
    void createTable() throws SQLException {
        table(connection, "KEYED", "N INTEGER, ID INTEGER DEFAULT SERIAL PRIMARY KEY");
    }

    @Test
    void comeUnderTheirColumnsName() throws SQLException {
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (0)", Statement.RETURN_GENERATED_KEYS);
        ResultSet keys = statement.getGeneratedKeys();
        assertThat(keys.next()).isTrue();
        assertThat(keys.getLong("id")).isEqualTo(1);
        statement.executeUpdate("INSERT INTO KEYED VALUES (0, 41)", new int[] {2});
        assertThat(column(statement.getGeneratedKeys())).containsExactly(41);
        PreparedStatement insert = connection.prepareStatement(INSERT, new String[] {"id"});
        set(insert, 0);
        insert.executeUpdate();
        assertThat(column(insert.getGeneratedKeys())).containsExactly(42);
        statement.executeUpdate("DELETE FROM KEYED", Statement.RETURN_GENERATED_KEYS);
        assertThat(column(statement.getGeneratedKeys())).isEmpty();
    }

    @Test
    void areNotNamedAfterAColumnWhoseDefaultOnlyReadsLikeIt() throws SQLException {
        table(connection, "KEYED", "T VARCHAR(20) DEFAULT 'DEFAULT SERIAL (1)', N INTEGER, ID INTEGER DEFAULT SERIAL");
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (0)", Statement.RETURN_GENERATED_KEYS);
        assertThat(statement.getGeneratedKeys().getMetaData().getColumnLabel(1)).isEqualTo("ID");
    }

    @Test
    void areNotPassedOffAsAnotherColumn() throws SQLException {
        assertThat(fails("HYC00", () -> connection.prepareStatement(INSERT, new String[] {"N"}))
                        .getMessage())
                .contains("has ID");
        fails(
                "HYC00",
                () -> connection.createStatement().executeUpdate("INSERT INTO KEYED (N) VALUES (0)", new int[] {1}));
        assertThat(column(connection, "SELECT ID FROM KEYED")).isEmpty();
    }

    @Test
    void ofManyRowsComeOnlyIfTheyAreCertain() throws SQLException {
        numbered(connection, 3);
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) SELECT ID FROM NUMBERED", Statement.RETURN_GENERATED_KEYS);
        assertThat(column(statement.getGeneratedKeys())).containsExactly(1, 2, 3);
        statement.executeUpdate("INSERT INTO KEYED SELECT 0, ID * 10 FROM NUMBERED", Statement.RETURN_GENERATED_KEYS);
        fails("HY000", statement::getGeneratedKeys);
    }

    @Test
    void ofABatchAreRightWhileAnotherConnectionInserts() throws Exception {
        Connection other = connect();
        AtomicBoolean stop = new AtomicBoolean();
        ExecutorService executor = Executors.newSingleThreadExecutor();
        Future<?> rival = executor.submit(() -> {
            while (!stop.get()) {
                update(other, INSERT, -1);
            }
            return null;
        });
        List<Object> keys = new ArrayList<>();
        try (PreparedStatement insert = connection.prepareStatement(INSERT, Statement.RETURN_GENERATED_KEYS)) {
            // Until the rival has got in between the rows of one batch.
            for (boolean mixed = false; !mixed && keys.size() < 100_000; ) {
                for (int i = 0; i < 2000; i++) {
                    addBatch(insert, keys.size() + i);
                }
                insert.executeBatch();
                List<Object> more = column(insert.getGeneratedKeys());
                mixed = (Integer) more.get(1999) - (Integer) more.get(0) > 1999;
                keys.addAll(more);
            }
        } finally {
            stop.set(true);
            executor.shutdown();
        }
        rival.get();
        assertThat(keys.size()).as("rows until the inserts had mixed").isLessThan(100_000);
        assertThat(keys).isEqualTo(column(connection, "SELECT ID FROM KEYED WHERE N >= 0 ORDER BY N"));
    }

    @Test
    void ofARowThatMayHaveBeenIgnoredAreRefused() throws SQLException {
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO KEYED (N) VALUES (0) IGNORE DUPLICATES", Statement.RETURN_GENERATED_KEYS);
        assertThat(fails("HY000", statement::getGeneratedKeys).getMessage()).contains("IGNORE DUPLICATES");
    }

    @Test
    void ofAFailedBatchAreThoseOfItsRows() throws SQLException {
        PreparedStatement insert =
                connection.prepareStatement("INSERT INTO KEYED VALUES (0, ?)", Statement.RETURN_GENERATED_KEYS);
        for (int id : new int[] {5, 0, 5, 0}) {
            addBatch(insert, id);
        }
        fails("23505", insert::executeBatch);
        assertThat(column(insert.getGeneratedKeys())).hasSize(2).isEqualTo(column(connection, "SELECT ID FROM KEYED"));
    }
}
