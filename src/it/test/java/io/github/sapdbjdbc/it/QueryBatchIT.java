package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.RoundTrips;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class QueryBatchIT extends ConnectedTest {

    @BeforeEach
    void fill() throws SQLException {
        numbered(connection, 2000);
    }

    private SapDbPreparedStatement lookup(String column, List<?> keys) throws SQLException {
        SapDbPreparedStatement query = connection
                .prepareStatement("SELECT ID FROM NUMBERED WHERE " + column + " = ?")
                .unwrap(SapDbPreparedStatement.class);
        for (Object key : keys) {
            addBatch(query, key);
        }
        return query;
    }

    @Test
    void aThousandLookupsCostOneRoundTrip() throws Exception {
        RoundTrips trips = countRoundTrips();
        assertThat(column(lookup("ID", List.of(7, 9999, 2, 7)).executeQueryBatch()))
                .containsExactly(7, 2, 7);
        trips.take();
        assertThat(column(lookup("ID", range(1, 1000)).executeQueryBatch())).isEqualTo(range(1, 1000));
        assertThat(trips.take()).isEqualTo(1);
    }

    @Test
    void spansPackets() throws SQLException {
        List<Object> keys =
                IntStream.range(0, 50_000).<Object>mapToObj(i -> i % 2000 + 1).toList();
        assertThat(column(lookup("ID", keys).executeQueryBatch())).isEqualTo(keys);
        // One of these leaves a single set for the second request, which the kernel cannot take.
        for (int count = 18_570; count < 18_600; count++) {
            assertThat(column(lookup("ID", range(3 - count, 2)).executeQueryBatch()))
                    .containsExactly(1, 2);
        }
        assertThat(column(lookup("ID", range(-40_000, 2)).executeQueryBatch())).containsExactly(1, 2);
        assertThat(column(lookup("ID", range(1999, 40_000)).executeQueryBatch()))
                .containsExactly(1999, 2000);
    }

    @Test
    void takesKeysThatMatchNothing() throws SQLException {
        assertThat(column(lookup("ID", List.of(-1)).executeQueryBatch())).isEmpty();
        assertThat(column(lookup("ID", List.of(1, 1.5, 2.25, 1L << 40, 3)).executeQueryBatch()))
                .containsExactly(1, 3);
        assertThat(column(lookup("NAME", List.of("n1", "far too long a key", "n3"))
                        .executeQueryBatch()))
                .containsExactly(1, 3);
    }

    @Test
    void parsesAgain() throws SQLException {
        lookup("ID", List.of(1)).executeQueryBatch();
        execute(connect(), "ALTER TABLE NUMBERED ADD (EXTRA INTEGER)");
        assertThat(column(lookup("ID", List.of(2, 1)).executeQueryBatch())).containsExactly(2, 1);
    }

    @Test
    void refusesWhatIsNoQueryBatch() throws SQLException {
        fails("HY010", () -> lookup("ID", List.of()).executeQueryBatch());
        SapDbPreparedStatement delete =
                connection.prepareStatement("DELETE FROM NUMBERED WHERE ID = ?").unwrap(SapDbPreparedStatement.class);
        addBatch(delete, 1);
        fails("07005", delete::executeQueryBatch);
        assertThat(column(connection, "SELECT ID FROM NUMBERED")).hasSize(2000);
    }
}
