package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A statement stays in the schema in which it was prepared. */
class StatementSchemaIT extends ConnectedTest {
    private static final String QUERY = "SELECT ID, V FROM TWIN WHERE ID = ?";

    @BeforeAll
    static void needsSchemas() {
        Feature.SCHEMAS.assume();
    }

    @BeforeEach
    void createSchemas() throws SQLException {
        for (String schema : List.of("TWIN_B", "TWIN_A")) {
            execute(connection, "CREATE SCHEMA " + schema);
            connection.setSchema(schema);
            execute(
                    connection,
                    "CREATE TABLE TWIN (ID INTEGER PRIMARY KEY, V VARCHAR(9), N_" + schema + " INTEGER DEFAULT SERIAL)",
                    "INSERT INTO TWIN (ID, V) VALUES (1, '" + schema + "')");
        }
    }

    @AfterEach
    void dropSchemas() throws SQLException {
        // The kernel drops no schema that a session is in.
        connection.close();
        execute(connect(), "DROP SCHEMA TWIN_A CASCADE", "DROP SCHEMA TWIN_B CASCADE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SELECT V FROM TWIN WHERE ID = ?", "SELECT V FROM TWIN WHERE ABS(ID) = ABS(?)"})
    void alsoWhenItIsParsedAgain(String sql) throws SQLException {
        PreparedStatement query = prepare(connection, sql, 1);
        connection.setSchema("TWIN_B");
        assertThat(column(query.executeQuery())).containsExactly("TWIN_A");
        assertThat(column(connection, sql, 1)).containsExactly("TWIN_B");

        execute(connect(), "ALTER TABLE TWIN_A.TWIN ADD (MORE INTEGER)");
        assertThat(column(query.executeQuery())).containsExactly("TWIN_A");
        assertThat(connection.getSchema()).isEqualTo("TWIN_B");
        assertThat(column(connection.createStatement().executeQuery("SELECT V FROM TWIN")))
                .containsExactly("TWIN_B");
    }

    @Test
    void withItsBatchesKeysAndMetadata() throws SQLException {
        PreparedStatement insert =
                connection.prepareStatement("INSERT INTO TWIN (ID) VALUES (?)", Statement.RETURN_GENERATED_KEYS);
        PreparedStatement all = connection.prepareStatement("SELECT * FROM TWIN");
        execute(connection, "SET CURRENT_SCHEMA = TWIN_B", "CREATE TABLE CLEARS_THE_CACHE (N INTEGER)");

        addBatch(insert, 2);
        addBatch(insert, 3);
        insert.executeBatch();

        assertThat(insert.getGeneratedKeys().getMetaData().getColumnLabel(1)).isEqualTo("N_TWIN_A");
        assertThat(all.getMetaData().getColumnLabel(3)).isEqualTo("N_TWIN_A");
        assertThat(column(connection, "SELECT ID FROM TWIN_A.TWIN ORDER BY ID")).containsExactly(1, 2, 3);
        assertThat(column(connection, "SELECT ID FROM TWIN")).containsExactly(1);
    }

    @Test
    void anUpdatableResultDeletesTheRowThatItShows() throws SQLException {
        PreparedStatement query =
                connection.prepareStatement(QUERY, ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_UPDATABLE);
        connection.setSchema("TWIN_B");
        query.setInt(1, 1);
        ResultSet rows = query.executeQuery();
        rows.next();
        assertThat(rows.getString(2)).isEqualTo("TWIN_A");
        rows.deleteRow();
        assertThat(column(connection, "SELECT V FROM TWIN_A.TWIN")).isEmpty();
        assertThat(column(connection, "SELECT V FROM TWIN")).containsExactly("TWIN_B");
    }

    @Test
    void anUpdatableResultFindsItsTableAfterAStatementOfAnotherSchema() throws SQLException {
        PreparedStatement earlier = prepare(connection, QUERY, 1);
        connection.setSchema("TWIN_B");
        earlier.executeQuery().close();
        ResultSet rows = connection
                .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_UPDATABLE)
                .executeQuery("SELECT ID, V FROM TWIN");
        rows.next();
        assertThat(rows.getString(2)).isEqualTo("TWIN_B");
        rows.deleteRow();

        assertThat(column(connection, "SELECT V FROM TWIN")).isEmpty();
        assertThat(column(connection, "SELECT V FROM TWIN_A.TWIN")).containsExactly("TWIN_A");
    }

    @Test
    void thatOfTheLogonToo() throws SQLException {
        connection.setAutoCommit(false);
        connection.setSchema(null);
        execute(connection, "CREATE TABLE TWIN (ID INTEGER)");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO TWIN (ID) VALUES (7)");
        connection.setSchema("TWIN_B");
        insert.executeUpdate();
        assertThat(column(connection, "SELECT ID FROM TWIN")).containsExactly(1);
        connection.setSchema(null);
        assertThat(column(connection, "SELECT ID FROM TWIN")).containsExactly(7);
    }

    @Test
    void atOneRoundTripForEachChangeOfSchema() throws Exception {
        connection.close();
        RoundTrips trips = countRoundTrips("schema=TWIN_A");
        PreparedStatement update = prepare(connection, "UPDATE TWIN SET V = 'x' WHERE ID = ?", 1);
        connection.setSchema("TWIN_B");
        trips.take();
        update.executeUpdate();
        assertThat(trips.take()).isEqualTo(2);
        update.executeUpdate();
        assertThat(trips.take()).isOne();
    }

    @Test
    void anotherSettingIsNotTakenForTheSchema() throws SQLException {
        assumeFalse(TestServer.isSandbox());
        connection.close();
        connection = connect("sqlmode=ORACLE", "schema=TWIN_A");
        execute(connection, "SET NLS_SORT = BINARY");
        assertThat(connection.getSchema()).isEqualTo("TWIN_A");
        execute(connection, "ALTER SESSION SET CURRENT_SCHEMA = TWIN_B");
        assertThat(connection.getSchema()).isEqualTo("TWIN_B");
    }
}
