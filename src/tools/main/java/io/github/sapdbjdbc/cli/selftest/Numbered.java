package io.github.sapdbjdbc.cli.selftest;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The model of most checks: a table with the keys 1 to count, and a NAME that follows from the key. */
record Numbered(String table, int count, int width) {
    static final int NARROW = 8;
    static final int WIDE = 1000;

    static Numbered create(Workspace db, int count, int width) throws SQLException {
        Numbered model = new Numbered(db.table(columns(width)), count, width);
        model.insert(db, range(1, count)).executeBatch();
        return model;
    }

    static String columns(int width) {
        return "ID INTEGER PRIMARY KEY, NAME VARCHAR(" + width + ") ASCII";
    }

    static List<Integer> range(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }

    /** A wide name fills its column, so that few rows fill a packet. */
    String name(int id) {
        String name = "n" + id;
        return width == WIDE ? name.repeat(width / name.length()) : name;
    }

    /** A batch that has not run yet. */
    PreparedStatement insert(Workspace db, List<Integer> ids) throws SQLException {
        PreparedStatement insert = db.prepare("INSERT INTO " + table + " VALUES (?, ?)");
        for (int id : ids) {
            Workspace.set(insert, id, name(id)).addBatch();
        }
        return insert;
    }

    String select() {
        return "SELECT ID, NAME FROM " + table + " ORDER BY ID";
    }

    List<@Nullable Object> keys(Workspace db) throws SQLException {
        return db.column("SELECT ID FROM " + table + " ORDER BY ID");
    }

    void expectRow(ResultSet rows, int id) throws SQLException {
        Expect.equal("the key", id, rows.getInt(1));
        Expect.equal("the text of row " + id, name(id), rows.getString(2));
    }

    void expectNext(ResultSet rows, int first, int last) throws SQLException {
        for (int id = first; id <= last; id++) {
            Expect.equal("next() to row " + id, true, rows.next());
            expectRow(rows, id);
        }
    }

    void expectRest(ResultSet rows, int first) throws SQLException {
        expectNext(rows, first, count);
        Expect.equal("next() behind the last row", false, rows.next());
    }
}
