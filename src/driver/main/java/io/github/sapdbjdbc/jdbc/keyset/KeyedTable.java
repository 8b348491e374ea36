package io.github.sapdbjdbc.jdbc.keyset;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.cursor.CopiedRows;
import io.github.sapdbjdbc.cursor.Cursor;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.jdbc.metadata.KeyColumns;
import io.github.sapdbjdbc.session.Statements;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableQuery;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.statement.PreparedQuery;
import io.github.sapdbjdbc.statement.UpdatableTable;
import io.github.sapdbjdbc.value.Argument;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table behind an updatable result. Its rows are read and changed by key, never by their place in the result. */
public final class KeyedTable {
    /** The hidden key of a table that has no primary key. */
    private static final String SYSTEM_KEY = "SYSKEY";

    private final KeyColumns keyColumns;
    private final Statements statements;
    private final StatementContext context;
    private final @Nullable String schema;
    private final TableQuery query;
    private final UpdatableTable table;
    private final List<String> key;
    private final boolean keyIsUnique;

    public KeyedTable(
            Statements statements,
            @Nullable String schema,
            StatementContext context,
            KeyColumns keyColumns,
            TableQuery query)
            throws SQLException {
        this.keyColumns = keyColumns;
        this.statements = statements;
        this.context = context;
        this.query = query;
        this.schema = schema;
        table = statements.describeUpdatable(context, query.table());
        KeyColumns.PrimaryKey declared = keyColumns.primaryKey(table.name());
        key = declared.columns().isEmpty() ? List.of(SYSTEM_KEY) : declared.columns();
        keyIsUnique = declared.unique();
    }

    public List<String> key() {
        return key;
    }

    public SqlText keyedQuery() throws SQLException {
        return query.withKey(key);
    }

    /** The columns of the keyed query that the application has asked for. */
    public Columns withoutKey(Columns all) {
        int shown = all.size() - key.size();
        return new Columns(names(all).subList(0, shown), all.slots().subList(0, shown), all.format());
    }

    static List<String> names(Columns columns) {
        return IntStream.range(0, columns.size()).mapToObj(columns::name).toList();
    }

    /** Null for a computed column. */
    public List<@Nullable String> baseColumns(Columns shown) {
        return query.baseColumns(names(shown), names(table.columns()));
    }

    public boolean isNullable(String column) {
        int index = names(table.columns()).indexOf(column);
        return index < 0 || table.columns().slot(index).isNullable();
    }

    /** The catalog is asked only about a column outside the key. */
    public boolean isKeyOrSerial(@Nullable String column) throws SQLException {
        if (column != null && key.contains(column)) {
            return true;
        }
        KeyColumns.Serial serial = keyColumns.serial(table.name());
        return serial != null && serial.position() > 0 && serial.name().equals(column);
    }

    CopiedRows newCopy(Columns shown) {
        return statements.newCopy(context, shown);
    }

    /** The row as the query shows it, without the key. */
    Cursor read(Argument[] keyValues) throws SQLException {
        return Objects.requireNonNull(run(query.selectFrom(table.name()) + whereKey(), List.of(keyValues), false)
                .cursor());
    }

    /** With no columns the row has only defaults. */
    public void insert(List<String> columns, List<Argument> values) throws SQLException {
        String names = columns.isEmpty() ? Names.quote(table.columns().name(0)) : join(columns, "", ", ");
        String markers = columns.isEmpty() ? "DEFAULT" : String.join(", ", Collections.nCopies(columns.size(), "?"));
        run("INSERT INTO " + table.name().toSql() + " (" + names + ") VALUES (" + markers + ")", values, true);
    }

    public void update(Argument[] keyValues, List<String> columns, List<Argument> values) throws SQLException {
        changeOne("UPDATE " + table.name().toSql() + " SET " + join(columns, " = ?", ", "), values, keyValues);
    }

    public void delete(Argument[] keyValues) throws SQLException {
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
        PreparedQuery statement = statements.prepare(schema, context, text, sql -> sql, internal);
        try {
            return statements.execute(statement, values.toArray(Argument[]::new), CursorOptions.DEFAULT);
        } finally {
            statements.close(statement);
        }
    }
}
