package io.github.sapdbjdbc.jdbc.metadata;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The current row of a system view. */
final class ViewRow {
    private final ResultSet rows;
    private final Set<String> columns = new HashSet<>();

    ViewRow(ResultSet rows) throws SQLException {
        this.rows = rows;
        ResultSetMetaData description = rows.getMetaData();
        for (int i = 1; i <= description.getColumnCount(); i++) {
            columns.add(description.getColumnLabel(i));
        }
    }

    boolean has(String column) {
        return columns.contains(column);
    }

    /** A name or keyword from a column that must exist. NULL is empty, and so is the one blank of spaceoption. */
    String name(String column) throws SQLException {
        String text = rows.getString(column);
        return text == null || text.equals(" ") ? "" : text;
    }

    /** Null also if this version's view lacks the column. */
    @Nullable
    String text(String column) throws SQLException {
        return has(column) ? rows.getString(column) : null;
    }

    /** Null also if this version's view lacks the column. */
    @Nullable
    Long figure(String column) throws SQLException {
        return has(column) ? rows.getObject(column, Long.class) : null;
    }

    /** From a column that must exist. NULL is 0. */
    int number(String column) throws SQLException {
        return rows.getInt(column);
    }
}
