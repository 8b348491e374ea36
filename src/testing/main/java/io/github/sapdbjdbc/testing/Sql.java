package io.github.sapdbjdbc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Plain JDBC in fewer words. */
public final class Sql {

    private Sql() {}

    public static void execute(Connection connection, String... statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    public static int update(Connection connection, String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql, parameters)) {
            return statement.executeUpdate();
        }
    }

    /** The first column of every row. */
    public static List<Object> column(Connection connection, String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql, parameters)) {
            return column(statement.executeQuery());
        }
    }

    /** Reads the rest of the result, and closes it. */
    public static List<Object> column(ResultSet rows) throws SQLException {
        try (rows) {
            List<Object> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getObject(1));
            }
            return values;
        }
    }

    /** The first column of the only row. */
    public static Object value(Connection connection, String sql, Object... parameters) throws SQLException {
        List<Object> values = column(connection, sql, parameters);
        assertThat(values).hasSize(1);
        return values.get(0);
    }

    public static PreparedStatement prepare(Connection connection, String sql, Object... parameters)
            throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        set(statement, parameters);
        return statement;
    }

    public static void set(PreparedStatement statement, Object... parameters) throws SQLException {
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
    }

    public static void addBatch(PreparedStatement statement, Object... parameters) throws SQLException {
        set(statement, parameters);
        statement.addBatch();
    }

    /** Creates the table, in place of any of that name. */
    public static void table(Connection connection, String name, String columns) throws SQLException {
        try {
            execute(connection, "DROP TABLE " + name);
        } catch (SQLException e) {
            if (e.getErrorCode() != -4004 && e.getErrorCode() != -942) {
                throw e;
            }
        }
        execute(connection, "CREATE TABLE " + name + " (" + columns + ")");
    }

    /** Makes the table NUMBERED, with the rows (1, 'n1') to (count, 'n' || count). */
    public static void numbered(Connection connection, int count) throws SQLException {
        table(connection, "NUMBERED", "ID INTEGER PRIMARY KEY, NAME VARCHAR(8) ASCII");
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO NUMBERED VALUES (?, ?)")) {
            for (int id = 1; id <= count; id++) {
                addBatch(insert, id, "n" + id);
            }
            insert.executeBatch();
        }
    }

    public static List<Object> range(int first, int last) {
        return IntStream.rangeClosed(first, last).<Object>mapToObj(i -> i).toList();
    }

    /** Asserts that the call fails with that state, and returns the exception. */
    public static SQLException fails(String state, org.assertj.core.api.ThrowableAssert.ThrowingCallable call) {
        SQLException e = catchThrowableOfType(SQLException.class, call);
        assertThat((Throwable) e).as("an exception with state %s", state).isNotNull();
        assertThat(e.getSQLState()).as("the state of %s", e.toString()).isEqualTo(state);
        return e;
    }
}
