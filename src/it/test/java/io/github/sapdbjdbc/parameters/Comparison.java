package io.github.sapdbjdbc.parameters;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.set;

import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import io.github.sapdbjdbc.parameters.Statements.Generated;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Runs a statement with markers and with literals, which it writes without the driver's help, and notes what differs. */
final class Comparison {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

    private interface Run {
        List<String> results() throws SQLException;
    }

    private final Connection connection;
    private final String mode;
    final List<String> differences = new ArrayList<>();
    /** The sets of values whose literals the server has accepted. */
    int count;

    Comparison(Connection connection, String mode) {
        this.connection = connection;
        this.mode = mode;
    }

    /** Each set alone, and then those that the server takes as literals in one batch. */
    void compare(Generated generated, List<List<Object>> sets) throws SQLException {
        List<List<Object>> accepted = new ArrayList<>();
        for (List<Object> values : sets) {
            List<List<Object>> one = List.of(values);
            if (compare(generated, one, () -> withMarkers(generated, values))) {
                accepted.add(values);
                count++;
            }
        }
        if (accepted.size() > 1) {
            compare(generated, accepted, () -> asBatch(generated, accepted));
        }
    }

    private boolean compare(Generated generated, List<List<Object>> sets, Run withMarkers) throws SQLException {
        List<String> expected;
        try {
            expected = undone(generated, () -> withLiterals(generated, sets));
        } catch (SQLException refused) {
            checkAlive(refused, literalText(generated.sql(), sets.get(0)));
            return false;
        }
        Object actual;
        try {
            actual = undone(generated, withMarkers);
        } catch (SQLException e) {
            checkAlive(e, generated.sql());
            actual = e;
        }
        if (!expected.equals(actual) && isRepeatable(generated, sets, expected)) {
            differences.add(generated.sql() + "\n as "
                    + sets.stream()
                            .map(set -> literalText(generated.sql(), set))
                            .toList() + "\n literals: " + expected
                    + "\n markers:  " + actual);
        }
        return true;
    }

    /** With some literals the kernel reads stray memory, as in LEFT('a', 3), and its answer is then no yardstick. */
    private boolean isRepeatable(Generated generated, List<List<Object>> sets, List<String> expected)
            throws SQLException {
        for (int blanks = 1; blanks <= 8; blanks++) {
            Generated shifted = new Generated(generated.sql().replace("?", " ".repeat(blanks) + "?"), List.of());
            column(connection, "SELECT '" + "z".repeat(blanks) + "', A FROM PLAIN WHERE ID > " + blanks);
            if (!expected.equals(undone(generated, () -> withLiterals(shifted, sets)))) {
                return false;
            }
        }
        return true;
    }

    private void checkAlive(SQLException e, String sql) throws SQLException {
        if (connection.isClosed()) {
            throw new SQLException("the session has not survived " + sql, e);
        }
    }

    /** For a change, its counts and what it has made of its table. */
    private List<String> undone(Generated generated, Run run) throws SQLException {
        if (generated.isQuery()) {
            return run.results();
        }
        try (Statement statement = connection.createStatement()) {
            List<String> results = new ArrayList<>(run.results());
            results.addAll(
                    rows(generated, statement.executeQuery("SELECT " + Tables.COLUMNS + " FROM " + generated.table())));
            return results;
        } finally {
            if (!connection.isClosed()) {
                connection.rollback();
            }
        }
    }

    private List<String> withLiterals(Generated generated, List<List<Object>> sets) throws SQLException {
        List<String> results = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            for (List<Object> values : sets) {
                statement.execute(literalText(generated.sql(), values));
                results.addAll(results(generated, statement));
            }
        }
        return generated.isQuery() ? inOrder(generated, results) : results;
    }

    private List<String> withMarkers(Generated generated, List<Object> values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(generated.sql())) {
            set(statement, values.toArray());
            statement.execute();
            return results(generated, statement);
        }
    }

    private List<String> asBatch(Generated generated, List<List<Object>> sets) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(generated.sql())) {
            for (List<Object> values : sets) {
                addBatch(statement, values.toArray());
            }
            return generated.isQuery()
                    ? rows(
                            generated,
                            statement.unwrap(SapDbPreparedStatement.class).executeQueryBatch())
                    : Arrays.stream(statement.executeBatch())
                            .mapToObj(String::valueOf)
                            .toList();
        }
    }

    private static List<String> results(Generated generated, Statement executed) throws SQLException {
        return generated.isQuery()
                ? rows(generated, executed.getResultSet())
                : List.of(String.valueOf(executed.getUpdateCount()));
    }

    private static List<String> rows(Generated generated, ResultSet result) throws SQLException {
        try (result) {
            List<String> rows = new ArrayList<>();
            int columns = result.getMetaData().getColumnCount();
            while (result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int column = 1; column <= columns; column++) {
                    row.add(result.getString(column));
                }
                rows.add(row.toString());
            }
            return inOrder(generated, rows);
        }
    }

    private static List<String> inOrder(Generated generated, List<String> rows) {
        // The kernel's DISTINCT can tell equal texts apart by the stray bytes behind them, with literals too.
        Stream<String> kept =
                generated.sql().contains("DISTINCT") ? rows.stream().distinct() : rows.stream();
        return (generated.sql().contains("ORDER BY") ? kept : kept.sorted()).toList();
    }

    String literalText(String sql, List<Object> values) {
        StringBuilder text = new StringBuilder();
        Iterator<Object> next = values.iterator();
        sql.chars().forEach(c -> text.append(c == '?' ? literal(next.next()) : String.valueOf((char) c)));
        return text.toString();
    }

    private String literal(Object value) {
        if (value instanceof String text) {
            return "'" + text.replace("'", "''") + "'";
        } else if (value instanceof byte[] bytes) {
            return "X'" + HexFormat.of().formatHex(bytes) + "'";
        } else if (value instanceof Number) {
            return " " + new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
        } else if (value instanceof LocalDate) {
            return typed("DATE", value.toString());
        } else if (value instanceof LocalTime time) {
            return typed("TIME", TIME.format(time));
        } else if (value instanceof LocalDateTime moment) {
            return typed("TIMESTAMP", TIMESTAMP.format(moment));
        }
        return String.valueOf(value);
    }

    private String typed(String type, String text) {
        boolean lacking = mode.equals("ANSI") || (mode.equals("ORACLE") && !type.equals("TIMESTAMP"));
        return lacking ? "'" + text + "'" : type + "('" + text + "')";
    }
}
