package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever the driver writes a name into SQL, it stays that name. */
class NamesIT extends ConnectedTest {

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"a\"; ROLLBACK --", "b' OR ''='", "c /* ? {fn :x", "d\"\" */ \\"})
    @interface ForEachName {}

    @BeforeEach
    void fill() throws SQLException {
        numbered(connection, 5);
    }

    /** Unique to this run, for objects that belong to the whole database. */
    private static String global(String name) {
        return name + TestServer.schema().substring(TestServer.schema().length() - 5);
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    @AfterEach
    void nothingElseHasHappened() throws SQLException {
        assertThat(column(connection, "SELECT ID FROM " + TestServer.schema() + ".NUMBERED"))
                .isEqualTo(range(1, 5));
    }

    @ForEachName
    void schema(String name) throws SQLException {
        Feature.SCHEMAS.assume();
        String schema = global(name);
        assertThatThrownBy(() -> connection.setSchema(schema)).hasMessageContaining("Unknown");
        execute(connection, "CREATE SCHEMA " + quoted(schema));
        try (Connection other = TestServer.connect("schema=" + schema)) {
            assertThat(value(other, "SELECT CURRENT_SCHEMA FROM DUAL")).isEqualTo(schema);
            assertThat(other.getSchema()).isEqualTo(schema);
        } finally {
            execute(connection, "DROP SCHEMA " + quoted(schema) + " CASCADE");
        }
    }

    @ForEachName
    void user(String name) throws SQLException {
        String user = global(name);
        execute(connection, "CREATE USER " + quoted(user) + " PASSWORD SECRET");
        String url = TestServer.urlWithoutLogon().replaceFirst("&?schema=[^&]*", "");
        try (Connection other = DriverManager.getConnection(url, quoted(user), "SECRET")) {
            assertThat(value(other, "SELECT USER FROM DUAL")).isEqualTo(user);
        } finally {
            execute(connection, "DROP USER " + quoted(user));
        }
    }

    @ForEachName
    void savepoint(String name) throws SQLException {
        connection.setAutoCommit(false);
        Savepoint savepoint = connection.setSavepoint(name);
        execute(connection, "DELETE FROM NUMBERED");
        connection.rollback(savepoint);
        connection.releaseSavepoint(savepoint);
        assertThat(savepoint.getSavepointName()).isEqualTo(name);
    }

    @ForEachName
    void cursor(String name) throws SQLException {
        for (String mode : List.of("INTERNAL", "ANSI")) {
            Connection other = connect("sqlmode=" + mode, "autocommit=false");
            Statement statement = other.createStatement();
            statement.setCursorName(quoted(name));
            statement.setFetchSize(2);
            try (ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED")) {
                assertThat(rows.getCursorName()).isEqualTo(name);
                for (int id = 1; id <= 3; id++) {
                    assertThat(rows.next()).isTrue();
                    assertThat(rows.getInt(1)).isEqualTo(id);
                }
            }
            // The CLOSE goes with this request.
            assertThat(column(statement.executeQuery("SELECT ID FROM NUMBERED")))
                    .isEqualTo(range(1, 5));
            other.close();
        }
    }

    @ForEachName
    void catalogAndGeneratedKeys(String name) throws SQLException {
        Sql.table(connection, quoted(name), quoted(name) + " INTEGER DEFAULT SERIAL PRIMARY KEY, N INTEGER");
        Statement statement = connection.createStatement();
        statement.executeUpdate("INSERT INTO " + quoted(name) + " (N) VALUES (7)", new String[] {name});
        assertThat(statement.getGeneratedKeys().getMetaData().getColumnName(1)).isEqualTo(name);
        try (ResultSet key = connection.getMetaData().getPrimaryKeys(null, TestServer.schema(), name)) {
            assertThat(key.next()).isTrue();
            assertThat(key.getString("COLUMN_NAME")).isEqualTo(name);
            assertThat(key.next()).isFalse();
        }
        assertThat(column(connection.getMetaData().getTables(null, name, "%", new String[] {name})))
                .isEmpty();
    }

    @ForEachName
    void updatableResult(String name) throws SQLException {
        String key = quoted(name + "K");
        Sql.table(connection, quoted(name), key + " INTEGER PRIMARY KEY, " + quoted(name) + " INTEGER");
        execute(
                connection,
                "INSERT INTO " + quoted(name) + " VALUES (1, 1)",
                "INSERT INTO " + quoted(name) + " VALUES (2, 2)");
        Statement statement = connection.createStatement(ResultSet.TYPE_SCROLL_SENSITIVE, ResultSet.CONCUR_UPDATABLE);
        statement.setCursorName(quoted(name));
        try (ResultSet rows = statement.executeQuery("SELECT * FROM " + quoted(name))) {
            rows.next();
            rows.updateInt(2, 10);
            rows.updateRow();
            rows.refreshRow();
            rows.next();
            rows.deleteRow();
            rows.moveToInsertRow();
            rows.updateInt(1, 3);
            rows.updateInt(2, 30);
            rows.insertRow();
        }
        assertThat(column(connection, "SELECT " + quoted(name) + " FROM " + quoted(name) + " ORDER BY " + key))
                .containsExactly(10, 30);
    }
}
