package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.set;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StatementCacheIT extends ConnectedTest {
    private static final String LOOKUP = "SELECT * FROM NUMBERED WHERE ID BETWEEN ? AND ?";

    @BeforeEach
    void fill() throws SQLException {
        numbered(connection, 30);
    }

    @Test
    void aCachedQueryCostsOneRoundTrip() throws Exception {
        RoundTrips trips = countRoundTrips();
        column(connection, LOOKUP, 1, 1);
        assertThat(trips.take()).isEqualTo(2);
        for (int last : List.of(0, 1, 20)) {
            try (PreparedStatement query = prepare(connection, LOOKUP, 1, last)) {
                query.getParameterMetaData().getParameterType(1);
                query.getMetaData().getColumnCount();
                assertThat(column(query.executeQuery())).isEqualTo(range(1, last));
            }
            assertThat(trips.take()).isEqualTo(1);
        }
    }

    @Test
    void closesAndDropsRideOnTheNextRequest() throws Exception {
        RoundTrips trips = countRoundTrips("cache=none");
        for (int i = 0; i < 3; i++) {
            try (PreparedStatement query = prepare(connection, LOOKUP, 1, 30)) {
                query.setFetchSize(5);
                assertThat(query.executeQuery().next()).isTrue();
            }
            assertThat(trips.take()).isEqualTo(2);
        }
    }

    @Test
    void aDirectQueryCostsOneRoundTripAlsoWithLimit() throws Exception {
        Feature.ROW_LIMITS.assume();
        RoundTrips trips = countRoundTrips();
        assertThat(column(connection.createStatement().executeQuery("SELECT ID FROM NUMBERED")))
                .hasSize(30);
        assertThat(column(connection.createStatement().executeQuery("SELECT ID FROM NUMBERED LIMIT 2")))
                .hasSize(2);
        assertThat(trips.take()).isEqualTo(2);
    }

    @Test
    void aTransactionCostsItsStatementsAndOneCommit() throws Exception {
        RoundTrips trips = countRoundTrips();
        connection.setAutoCommit(false);
        execute(connection, "DELETE FROM NUMBERED");
        connection.commit();
        connection.setAutoCommit(true);
        connection.setTransactionIsolation(connection.getTransactionIsolation());
        connection.setSchema(TestServer.isBefore76() ? "IGNORED" : connection.getSchema());
        assertThat(trips.take()).isEqualTo(2);
    }

    @Test
    void parsesAgainWhenAnotherSessionHasChangedTheTable() throws SQLException {
        PreparedStatement query = prepare(connection, LOOKUP, 1, 1);
        assertThat(query.executeQuery().getMetaData().getColumnCount()).isEqualTo(2);
        execute(connect(), "ALTER TABLE NUMBERED ADD (EXTRA FIXED(5,1))");
        assertThat(query.executeQuery().getMetaData().getColumnCount()).isEqualTo(3);
        execute(connect(), "DROP TABLE NUMBERED");
        fails("42S02", query::executeQuery);
        numbered(connect(), 1);
        assertThat(column(query.executeQuery())).containsExactly(1);
    }

    @Test
    void encodesAgainForTheNewDescription() throws SQLException {
        table(connection, "GROWS", "N FIXED(5,1), T VARCHAR(2) ASCII");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO GROWS VALUES (?, ?)");
        table(connect(), "GROWS", "N FIXED(9,3), T VARCHAR(2) ASCII");
        set(insert, 1.234, "a");
        insert.executeUpdate();
        assertThat(value(connection, "SELECT N FROM GROWS")).isEqualTo(new BigDecimal("1.234"));
        table(connect(), "GROWS", "N FIXED(9,3), T VARCHAR(9) ASCII");
        set(insert, 1, "longer");
        insert.executeUpdate();
        assertThat(value(connection, "SELECT T FROM GROWS")).isEqualTo("longer");
    }

    @Test
    void anOpenStatementOutlivesItsPlaceInTheCache() throws SQLException {
        connection = connect("cachesize=1");
        PreparedStatement first = prepare(connection, LOOKUP, 1, 30);
        first.setFetchSize(2);
        ResultSet open = first.executeQuery();
        for (int i = 0; i < 100; i++) {
            column(connection, "SELECT ID FROM NUMBERED WHERE ID = " + i);
        }
        assertThat(column(open)).isEqualTo(range(1, 30));
        assertThat(column(first.executeQuery())).isEqualTo(range(1, 30));
    }

    @Test
    void oneTextCanHaveSeveralOpenResults() throws SQLException {
        PreparedStatement low = prepare(connection, LOOKUP, 1, 9);
        low.setFetchSize(2);
        ResultSet open = low.executeQuery();
        assertThat(column(connection, LOOKUP, 20, 22)).isEqualTo(range(20, 22));
        assertThat(column(open)).isEqualTo(range(1, 9));
    }

    @Test
    void resolvesNamesInTheCurrentSchema() throws SQLException {
        Feature.SCHEMAS.assume();
        String other = TestServer.schema() + "_2";
        execute(connection, "CREATE SCHEMA " + other, "CREATE TABLE " + other + ".NUMBERED (ID INTEGER)");
        try {
            assertThat(column(connection, LOOKUP, 1, 2)).hasSize(2);
            connection.setSchema(other.toLowerCase(Locale.ROOT));
            assertThat(connection.getSchema()).isEqualTo(other);
            assertThat(column(connection, LOOKUP, 1, 2)).isEmpty();
            execute(connection, "SET CURRENT_SCHEMA = " + TestServer.schema());
            assertThat(connection.getSchema()).isEqualTo(TestServer.schema());
            assertThat(column(connection, LOOKUP, 1, 2)).hasSize(2);
        } finally {
            execute(connection, "DROP SCHEMA " + other + " CASCADE");
        }
    }
}
