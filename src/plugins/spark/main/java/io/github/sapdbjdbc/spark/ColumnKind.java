package io.github.sapdbjdbc.spark;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** How far the kernel compares a column's values as Spark does, from all the way to not at all. */
enum ColumnKind {
    EXACT,
    /** The kernel pads text with blanks and sorts it by UTF-16 units, so only equality and patterns agree. */
    UNICODE_TEXT,
    /** As UNICODE_TEXT, but only for values in US-ASCII, since the column's character set is the application's affair. */
    ASCII_TEXT,
    /** A LONG, bytes, a TIME, or a FLOAT with more digits than Spark's double. */
    INCOMPARABLE;

    private static final int DOUBLE_DIGITS = 17;

    /**
     * Spark tells a dialect no more of a filter's column than its name, but has shown it every column before. Where tables have
     * columns of one name, the most cautious kind counts for all, which costs speed and no result.
     */
    private static final Map<String, ColumnKind> BY_NAME = new ConcurrentHashMap<>();

    static ColumnKind of(String column) {
        return BY_NAME.getOrDefault(column, INCOMPARABLE);
    }

    static void remember(ResultSetMetaData columns, int column) throws SQLException {
        BY_NAME.merge(
                columns.getColumnLabel(column),
                of(columns, column),
                (one, other) -> one.compareTo(other) > 0 ? one : other);
    }

    static ColumnKind of(ResultSetMetaData columns, int column) throws SQLException {
        return switch (columns.getColumnType(column)) {
            case Types.CHAR, Types.VARCHAR ->
                columns.getColumnTypeName(column).contains("UNICODE") ? UNICODE_TEXT : ASCII_TEXT;
            case Types.DOUBLE -> columns.getPrecision(column) <= DOUBLE_DIGITS ? EXACT : INCOMPARABLE;
            case Types.DECIMAL -> columns.getColumnTypeName(column).contains("FLOAT") ? INCOMPARABLE : EXACT;
            case Types.SMALLINT, Types.INTEGER, Types.BIT, Types.BOOLEAN, Types.DATE, Types.TIMESTAMP -> EXACT;
            default -> INCOMPARABLE;
        };
    }
}
