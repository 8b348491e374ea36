package io.github.sapdbjdbc.jdbc.metadata;

import static io.github.sapdbjdbc.error.Checks.checkIndex;

import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.error.Checks;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.JdbcType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The columns of a result. What the kernel's description lacks is looked up when it is first asked for. */
public final class JdbcResultSetMetaData implements ResultSetMetaData {
    /** What the vendor's driver reports for a LONG: the most bytes that one can hold in whole pages. */
    private static final int LONG_DISPLAY_SIZE = 2147475455;

    private final Columns columns;
    private final @Nullable ResultSource source;
    /** Null unless the result is updatable. */
    private final @Nullable IntPredicate writable;

    /** A result that the driver has made has no source. */
    public JdbcResultSetMetaData(Columns columns, @Nullable ResultSource source) {
        this(columns, source, null);
    }

    /** The predicate takes a column's index from 0. */
    public JdbcResultSetMetaData(Columns columns, @Nullable ResultSource source, @Nullable IntPredicate writable) {
        this.writable = writable;
        this.columns = columns;
        this.source = source;
    }

    private ColumnOrigin origin(int column) throws SQLException {
        int index = checkIndex(column, columns.size(), "column");
        return source == null ? ColumnOrigin.UNKNOWN : source.origin(columns, index);
    }

    private Slot slot(int column) throws SQLException {
        return columns.slot(checkIndex(column, columns.size(), "column"));
    }

    private JdbcType type(int column) throws SQLException {
        return JdbcType.of(slot(column), columns.format().floatAsDecimal());
    }

    @Override
    public int getColumnCount() {
        return columns.size();
    }

    @Override
    public String getColumnLabel(int column) throws SQLException {
        return columns.name(checkIndex(column, columns.size(), "column"));
    }

    @Override
    public int getColumnDisplaySize(int column) throws SQLException {
        Slot slot = slot(column);
        return !slot.type().isLong()
                ? slot.length()
                : slot.type().isUnicode() ? LONG_DISPLAY_SIZE / 2 + 1 : LONG_DISPLAY_SIZE;
    }

    @Override
    public int isNullable(int column) throws SQLException {
        if (slot(column).isNullable()) {
            return columnNullable;
        }
        return origin(column).notNull() ? columnNoNulls : columnNullableUnknown;
    }

    @Override
    public String getColumnName(int column) throws SQLException {
        return getColumnLabel(column);
    }

    @Override
    public int getColumnType(int column) throws SQLException {
        return type(column).code();
    }

    @Override
    public String getColumnTypeName(int column) throws SQLException {
        return type(column).name();
    }

    @Override
    public String getColumnClassName(int column) throws SQLException {
        return type(column).javaClass().getName();
    }

    @Override
    public int getPrecision(int column) throws SQLException {
        return type(column).precision();
    }

    @Override
    public int getScale(int column) throws SQLException {
        return type(column).scale();
    }

    @Override
    public boolean isSigned(int column) throws SQLException {
        return slot(column).type().isNumber();
    }

    @Override
    public boolean isCaseSensitive(int column) throws SQLException {
        return type(column).javaClass() == String.class;
    }

    @Override
    public boolean isSearchable(int column) throws SQLException {
        return !slot(column).type().isLong();
    }

    @Override
    public boolean isCurrency(int column) throws SQLException {
        slot(column);
        return false;
    }

    @Override
    public boolean isAutoIncrement(int column) throws SQLException {
        return slot(column).type().isNumber() && origin(column).serial();
    }

    @Override
    public String getCatalogName(int column) throws SQLException {
        slot(column);
        return "";
    }

    @Override
    public String getSchemaName(int column) throws SQLException {
        return origin(column).schema();
    }

    @Override
    public String getTableName(int column) throws SQLException {
        return origin(column).table();
    }

    @Override
    public boolean isReadOnly(int column) throws SQLException {
        int index = checkIndex(column, columns.size(), "column");
        return writable != null && !writable.test(index);
    }

    @Override
    public boolean isWritable(int column) throws SQLException {
        int index = checkIndex(column, columns.size(), "column");
        return writable != null && writable.test(index);
    }

    @Override
    public boolean isDefinitelyWritable(int column) throws SQLException {
        slot(column);
        return false;
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        return Checks.unwrap(this, type);
    }

    @Override
    public boolean isWrapperFor(@Nullable Class<?> type) {
        return Checks.isWrapperFor(this, type);
    }
}
