package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.session.Columns;
import io.github.sapdbjdbc.value.JdbcType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;

/** The columns of a result. The kernel's description names no table and no base column, nor says what is writable. */
class JdbcResultSetMetaData extends JdbcObject implements ResultSetMetaData {
    /** What the vendor's driver reports for a LONG: the most bytes that one can hold in whole pages. */
    private static final int LONG_DISPLAY_SIZE = 2147475455;

    private final Columns columns;

    JdbcResultSetMetaData(Columns columns) {
        this.columns = columns;
    }

    final Slot slot(int column) throws SQLException {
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
        return slot(column).isNullable() ? columnNullable : columnNoNulls;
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
        slot(column);
        return false;
    }

    @Override
    public String getCatalogName(int column) throws SQLException {
        slot(column);
        return "";
    }

    @Override
    public String getSchemaName(int column) throws SQLException {
        slot(column);
        return "";
    }

    @Override
    public String getTableName(int column) throws SQLException {
        slot(column);
        return "";
    }

    @Override
    public boolean isReadOnly(int column) throws SQLException {
        slot(column);
        return false;
    }

    @Override
    public boolean isWritable(int column) throws SQLException {
        slot(column);
        return false;
    }

    @Override
    public boolean isDefinitelyWritable(int column) throws SQLException {
        slot(column);
        return false;
    }
}
