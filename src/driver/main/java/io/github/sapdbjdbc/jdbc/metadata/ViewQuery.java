package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.error.SqlState;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** A query of one system view. Only the driver's constants become its text; the caller's names are bound. */
final class ViewQuery {
    private static final int UNKNOWN_TABLE = -4004;

    interface Reader<T> {
        T read(ViewRow row) throws SQLException;
    }

    interface Check {
        void run() throws SQLException;
    }

    private final Catalog.Preparer preparer;
    private final String select;
    private final Map<String, NamePattern> conditions = new LinkedHashMap<>();
    private final Map<String, NamePattern> filters = new LinkedHashMap<>();
    private Check ifEmpty = () -> {};

    ViewQuery(Catalog.Preparer preparer, String select) {
        this.preparer = preparer;
        this.select = select;
    }

    ViewQuery where(String column, NamePattern pattern) {
        String name = pattern.onlyName();
        // Some views fail when they are asked for a blank name.
        if (!pattern.matchesAll() && (name == null || !name.isBlank())) {
            conditions.put(column, pattern);
        }
        return filter(column, pattern);
    }

    /** A condition that the kernel is not told. */
    ViewQuery filter(String column, NamePattern pattern) {
        if (!pattern.matchesAll()) {
            filters.put(column, pattern);
        }
        return this;
    }

    /** Runs if the kernel finds nothing. */
    ViewQuery ifEmpty(Check check) {
        ifEmpty = check;
        return this;
    }

    /** The rows in the view's own order. */
    <T> List<T> read(Reader<T> reader) throws SQLException {
        List<T> found = new ArrayList<>();
        if (conditions.values().stream().anyMatch(NamePattern::isTooLong)) {
            return found;
        }
        StringJoiner sql = new StringJoiner(" AND ", select + " WHERE ", "").setEmptyValue(select);
        conditions.forEach((column, pattern) -> sql.add(column + (pattern.onlyName() == null ? " LIKE ?" : " = ?")));
        try (PreparedStatement query = preparer.prepare(sql.toString())) {
            int index = 0;
            for (NamePattern pattern : conditions.values()) {
                query.setString(++index, Objects.requireNonNullElseGet(pattern.onlyName(), pattern::likeOperand));
            }
            ResultSet rows = query.executeQuery();
            ViewRow row = new ViewRow(rows);
            while (rows.next()) {
                if (matches(row)) {
                    found.add(reader.read(row));
                }
            }
        } catch (SQLDataException e) {
            // A name that the catalog cannot store is not in it.
            if (!SqlState.CHARACTER_NOT_STORABLE.equals(e.getSQLState())) {
                throw e;
            }
        }
        if (found.isEmpty()) {
            ifEmpty.run();
        }
        return found;
    }

    /** For a view that not every database has, and without which the answer is still true. */
    <T> List<T> readIfPresent(Reader<T> reader) throws SQLException {
        try {
            return read(reader);
        } catch (SQLException e) {
            if (e.getErrorCode() != UNKNOWN_TABLE) {
                throw e;
            }
            return List.of();
        }
    }

    private boolean matches(ViewRow row) throws SQLException {
        for (Map.Entry<String, NamePattern> filter : filters.entrySet()) {
            if (!filter.getValue().matches(row.name(filter.getKey()))) {
                return false;
            }
        }
        return true;
    }
}
