package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How MaxDB's types and tables look in HSQLDB. Its own date types are avoided, since their calendar has a gap. */
public final class Storage {
    static final String TEXT = "VARCHAR(100000)";
    /** Holds 38 digits at every exponent from -63 to 64. */
    static final String FLOAT = "DECIMAL(166,102)";

    private Storage() {}

    public static String type(SqlType type) {
        return switch (type.kind()) {
            case FIXED, SMALLINT, INTEGER -> "DECIMAL(" + type.length() + "," + type.scale() + ")";
            case FLOAT, COMPUTED -> FLOAT;
            case LONG -> "BIGINT";
            case BOOLEAN -> "BOOLEAN";
            default -> TEXT;
        };
    }

    /** A parameter that takes all values of a column. */
    public static String arrayMarker(SqlType type) {
        return "CAST(? AS " + type(type) + " ARRAY[100000000])";
    }

    public static String literal(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + text.replace("'", "''") + "'";
        }
        if (value instanceof BigDecimal number && number.signum() < 0) {
            return "(" + number.toPlainString() + ")";
        }
        return value == null ? "NULL" : Values.text(value);
    }

    /** The constraint's name lets a violation be traced back to its column. */
    public static String column(Column column) {
        return column.storedName + " " + type(column.type) + " DEFAULT " + defaultOf(column)
                + (column.notNull ? " NOT NULL" : "");
    }

    public static String defaultOf(Column column) {
        return column.defaultValue instanceof BigDecimal number ? number.toPlainString() : literal(column.defaultValue);
    }

    public static String primaryKey(Table table) {
        return "CONSTRAINT KEY_" + table.storedName + " PRIMARY KEY (" + String.join(", ", table.storedKey()) + ")";
    }

    /** Creates the table with its columns and its key; a rollback drops it. */
    public static void create(Transaction transaction, Table table) {
        String columns = table.columns.stream().map(Storage::column).collect(Collectors.joining(", "));
        transaction.define("CREATE TABLE " + table.storedName + " (" + Table.ROW_ID + " BIGINT DEFAULT 0, " + columns
                + ", " + primaryKey(table) + ")");
        transaction.database.storedTables().put(table.storedName, table);
    }

    public static void alter(Transaction transaction, Table table, String action) {
        transaction.define("ALTER TABLE " + table.storedName + " " + action);
    }

    public static void add(Transaction transaction, Table table, Table.Index index) {
        String columns = " (" + Table.storedNames(index.columns()) + ")";
        if (index.isStoredAsConstraint()) {
            alter(transaction, table, "ADD CONSTRAINT " + index.storedName() + " UNIQUE" + columns);
        } else {
            transaction.define("CREATE " + (index.unique() ? "UNIQUE " : "") + "INDEX " + index.storedName() + " ON "
                    + table.storedName + columns);
        }
    }

    /** Unlike the standard, the kernel also refuses a row for which the condition is unknown. */
    public static void add(Transaction transaction, Table table, Table.Check check) {
        alter(
                transaction,
                table,
                "ADD CONSTRAINT " + check.storedName() + " CHECK (CASE WHEN " + check.storedCondition()
                        + " THEN 1 ELSE 0 END = 1)");
    }

    public static void add(Transaction transaction, Table table, Table.ForeignKey key) {
        alter(
                transaction,
                table,
                "ADD CONSTRAINT " + key.storedName() + " FOREIGN KEY (" + Table.storedNames(key.columns())
                        + ") REFERENCES " + key.parent().storedName + " (" + Table.storedNames(key.parentColumns())
                        + ") ON DELETE " + key.rule().replace("RESTRICT", "NO ACTION"));
    }

    static List<Object[]> rows(Transaction transaction, Table table) {
        return transaction.query(new Program("SELECT * FROM " + table.storedName, List.of()), new Object[0]);
    }

    public static void drop(Transaction transaction, Table table) {
        if (table.columns.stream().anyMatch(column -> column.type.isLong())) {
            for (Object[] row : rows(transaction, table)) {
                RowChanges.longIds(row).forEach(transaction.database.longs::release);
            }
        }
        transaction.define("DROP TABLE " + table.storedName + " CASCADE");
        transaction.database.storedTables().remove(table.storedName);
    }
}
