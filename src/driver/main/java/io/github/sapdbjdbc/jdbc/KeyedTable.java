package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.session.Columns;
import io.github.sapdbjdbc.session.CopiedRows;
import io.github.sapdbjdbc.session.Cursor;
import io.github.sapdbjdbc.session.CursorOptions;
import io.github.sapdbjdbc.session.Outcome;
import io.github.sapdbjdbc.session.PreparedQuery;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.session.StatementContext;
import io.github.sapdbjdbc.session.UpdatableTable;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableQuery;
import io.github.sapdbjdbc.value.Argument;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table behind an updatable result. Its rows are read and changed by key, never by their place in the result. */
final class KeyedTable {
    /** The hidden key of a table that has no primary key. */
    private static final String SYSTEM_KEY = "SYSKEY";

    private final JdbcConnection connection;
    private final Session session;
    private final StatementContext context;
    private final @Nullable String schema;
    private final TableQuery query;
    private final UpdatableTable table;
    private final List<String> key = new ArrayList<>();
    /** A view may show only part of its table's key. */
    private boolean keyIsUnique = true;

    KeyedTable(JdbcConnection connection, StatementContext context, TableQuery query) throws SQLException {
        this.connection = connection;
        this.session = connection.session();
        this.context = context;
        this.query = query;
        schema = session.chosenSchema();
        table = UpdatableTable.describe(session, context, query.table());
        try (PreparedStatement catalog =
                connection.prepareInternal("SELECT COLUMNNAME, TABLETYPE FROM DOMAIN.COLUMNS WHERE "
                        + (session.kernel().isAtLeast76() ? "SCHEMANAME" : "OWNER")
                        + " = ? AND TABLENAME = ? AND KEYPOS IS NOT NULL")) {
            catalog.setString(1, table.name().schema());
            catalog.setString(2, table.name().table());
            ResultSet columns = catalog.executeQuery();
            while (columns.next()) {
                key.add(columns.getString(1));
                keyIsUnique = "TABLE".equals(columns.getString(2));
            }
        }
        if (key.isEmpty()) {
            key.add(SYSTEM_KEY);
        }
    }

    List<String> key() {
        return key;
    }

    SqlText keyedQuery() throws SQLException {
        return query.withKey(key);
    }

    /** The columns of the keyed query that the application has asked for. */
    Columns withoutKey(Columns all) {
        int shown = all.size() - key.size();
        return new Columns(names(all).subList(0, shown), all.slots().subList(0, shown), all.format());
    }

    static List<String> names(Columns columns) {
        return IntStream.range(0, columns.size()).mapToObj(columns::name).toList();
    }

    /** Null for a computed column. */
    List<@Nullable String> baseColumns(Columns shown) {
        return query.baseColumns(names(shown), names(table.columns()));
    }

    boolean isNullable(String column) {
        int index = names(table.columns()).indexOf(column);
        return index < 0 || table.columns().slot(index).isNullable();
    }

    /** The catalog is asked only about a column outside the key. */
    boolean isKeyOrSerial(@Nullable String column) throws SQLException {
        if (key.contains(column)) {
            return true;
        }
        SerialColumns.Serial serial = connection.serialColumns().of(table.name());
        return serial != null && serial.position() > 0 && serial.name().equals(column);
    }

    CopiedRows newCopy(Columns shown) {
        return new CopiedRows(session, context, shown);
    }

    /** The row as the query shows it, without the key. */
    Cursor read(Argument[] keyValues) throws SQLException {
        return Objects.requireNonNull(run(query.selectFrom(table.name()) + whereKey(), List.of(keyValues), false)
                .cursor());
    }

    /** With no columns the row has only defaults. */
    void insert(List<String> columns, List<Argument> values) throws SQLException {
        String names = columns.isEmpty() ? Names.quote(table.columns().name(0)) : join(columns, "", ", ");
        String markers = columns.isEmpty() ? "DEFAULT" : String.join(", ", Collections.nCopies(columns.size(), "?"));
        run("INSERT INTO " + table.name().toSql() + " (" + names + ") VALUES (" + markers + ")", values, true);
    }

    void update(Argument[] keyValues, List<String> columns, List<Argument> values) throws SQLException {
        changeOne("UPDATE " + table.name().toSql() + " SET " + join(columns, " = ?", ", "), values, keyValues);
    }

    void delete(Argument[] keyValues) throws SQLException {
        changeOne("DELETE FROM " + table.name().toSql(), List.of(), keyValues);
    }

    private void changeOne(String statement, List<Argument> values, Argument[] keyValues) throws SQLException {
        if (!keyIsUnique) {
            try (Cursor rows = Objects.requireNonNull(
                    run("SELECT 1 FROM " + table.name().toSql() + whereKey(), List.of(keyValues), true)
                            .cursor())) {
                if (rows.moveTo(1) && rows.moveTo(2)) {
                    throw Errors.of(
                            SqlState.INVALID_CURSOR_STATE,
                            "the view " + table.name().toSql()
                                    + " shows too little of its table's key to tell this row from others");
                }
            }
        }
        List<Argument> all =
                Stream.concat(values.stream(), Stream.of(keyValues)).toList();
        if (run(statement + whereKey(), all, true).updateCount() == 0) {
            throw rowIsGone();
        }
    }

    static SQLException rowIsGone() {
        return Errors.of(SqlState.INVALID_CURSOR_STATE, "the row has been deleted, or its key has been changed");
    }

    private String whereKey() {
        return " WHERE " + join(key, " = ?", " AND ");
    }

    private static String join(List<String> columns, String suffix, String separator) {
        return columns.stream().map(column -> Names.quote(column) + suffix).collect(Collectors.joining(separator));
    }

    private Outcome run(String text, List<Argument> values, boolean internal) throws SQLException {
        PreparedQuery statement = PreparedQuery.prepareIn(schema, session, context, text, sql -> sql, internal);
        try {
            return statement.execute(values.toArray(Argument[]::new), CursorOptions.DEFAULT);
        } finally {
            statement.close();
        }
    }
}
