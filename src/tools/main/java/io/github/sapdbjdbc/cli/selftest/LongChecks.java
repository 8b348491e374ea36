package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.error.SqlState;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** LONG values around and beyond the size of a packet. */
final class LongChecks {
    static final String COLUMNS = "ID INTEGER PRIMARY KEY, V LONG BYTE";

    private static final String GROUP = "LONGs";

    private LongChecks() {}

    static List<Check> all() {
        return List.of(
                new Check(GROUP, "bytes", LongChecks::sizes),
                new Check(GROUP, "text", LongChecks::text),
                new Check(GROUP, "updates", LongChecks::updates),
                new Check(GROUP, "an update of several rows", LongChecks::severalRows),
                new Check(GROUP, "a value replaced while it is read", LongChecks::replaced),
                new Check(GROUP, "a stream that ends early", LongChecks::shortStream));
    }

    /** The same for the same length, and unlike that of any other. */
    static byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    static ResultSet select(Workspace db, String table, int id) throws SQLException {
        return db.row("SELECT V FROM " + table + " WHERE ID = ?", id);
    }

    private static String tableWith(Workspace db, byte[] value) throws SQLException {
        String table = db.table(COLUMNS);
        db.update("INSERT INTO " + table + " VALUES (1, ?)", (Object) value);
        return table;
    }

    private static void sizes(Workspace db) throws SQLException {
        String table = db.table(COLUMNS);
        List<Integer> sizes = List.of(0, 1, 8000, db.packets(1) - 1, db.packets(2) + 1);
        for (int size : sizes) {
            db.update("INSERT INTO " + table + " VALUES (?, ?)", size, bytes(size));
        }
        // This would undo a value that autocommit has missed.
        db.execute("ROLLBACK WORK");
        ResultSet rows = db.query("SELECT V FROM " + table + " ORDER BY ID");
        for (int size : sizes) {
            Expect.equal("the row with " + size + " bytes", true, rows.next());
            Expect.equal("the value", bytes(size), rows.getBytes(1));
        }
        int size = db.packets(2) + 1;
        Expect.equal(
                "a part of a Blob",
                Arrays.copyOfRange(bytes(size), size - 100, size),
                select(db, table, size).getBlob(1).getBytes(size - 99L, 100));
    }

    private static void text(Workspace db) throws SQLException {
        boolean unicode = db.server().unicode();
        String table = db.table("A LONG ASCII, N LONG ASCII, U LONG " + (unicode ? "UNICODE" : "ASCII"));
        String latin = "Grüße, it's".repeat(db.packets(1) / 7);
        String wide = (unicode ? "Ж€漢\uD83D\uDE00" : "àéîõü").repeat(db.packets(1) / 3);
        PreparedStatement insert = db.prepare("INSERT INTO " + table + " VALUES (?, ?, ?)", latin, null);
        insert.setCharacterStream(3, new StringReader(wide));
        insert.executeUpdate();
        ResultSet row = db.row("SELECT A, N, U FROM " + table);
        Expect.equal("the text from a reader", wide, row.getString(3));
        Expect.equal("NULL", null, row.getString(2));
        Expect.equal("the text from a string", latin, row.getString(1));
    }

    private static void updates(Workspace db) throws SQLException {
        String table = tableWith(db, bytes(100));
        for (byte[] value : Arrays.asList(bytes(db.packets(3)), bytes(db.packets(1) + 1), bytes(10), null, bytes(20))) {
            Expect.equal("the count", 1, db.update("UPDATE " + table + " SET V = ? WHERE ID = ?", value, 1));
            Expect.equal("the new value", value, select(db, table, 1).getBytes(1));
        }
        db.connection().setAutoCommit(false);
        db.update("UPDATE " + table + " SET V = ? WHERE ID = ?", bytes(db.packets(2)), 1);
        db.connection().rollback();
        Expect.equal(
                "the value after a rollback", bytes(20), select(db, table, 1).getBytes(1));
    }

    /** The second LONG is small, since 7.6.00 can refuse several large ones in several rows. */
    private static void severalRows(Workspace db) throws SQLException {
        if (db.isBefore76()) {
            throw Verdict.skipped("releases before 7.6 set a LONG in one row at a time");
        }
        String table = db.table(COLUMNS + ", W LONG BYTE");
        for (int id = 1; id <= 3; id++) {
            db.update("INSERT INTO " + table + " VALUES (?, ?, ?)", id, bytes(1), bytes(2));
        }
        byte[] large = bytes(db.packets(2));
        Expect.equal("the count", 2, db.update("UPDATE " + table + " SET V = ?, W = ? WHERE ID < 3", large, bytes(50)));
        for (int id = 1; id <= 3; id++) {
            ResultSet row = db.row("SELECT V, W FROM " + table + " WHERE ID = ?", id);
            Expect.equal("the first LONG of row " + id, id < 3 ? large : bytes(1), row.getBytes(1));
            Expect.equal("the second LONG of row " + id, bytes(id < 3 ? 50 : 2), row.getBytes(2));
        }
    }

    /** The old value or an error will do, and a mixture will not. */
    private static void replaced(Workspace db) throws SQLException, IOException {
        byte[] old = bytes(db.packets(3));
        byte[] replacement = Arrays.copyOf(bytes(old.length + 1), old.length);
        String table = tableWith(db, old);
        InputStream stream = select(db, table, 1).getBinaryStream(1);
        Expect.equal("the start", Arrays.copyOf(old, 100), stream.readNBytes(100));
        db.update("UPDATE " + table + " SET V = ? WHERE ID = ?", replacement, 1);
        try {
            Expect.equal("the rest", Arrays.copyOfRange(old, 100, old.length), stream.readAllBytes());
        } catch (IOException e) {
            if (!(e.getCause() instanceof SQLException cause && SqlState.GENERAL.equals(cause.getSQLState()))) {
                throw e;
            }
        }
        Expect.equal("the new value", replacement, select(db, table, 1).getBytes(1));
    }

    private static void shortStream(Workspace db) throws Exception {
        if (db.isBefore76()) {
            throw Verdict.skipped("releases before 7.6 cannot abandon a LONG");
        }
        String table = tableWith(db, bytes(100));
        db.connection().setAutoCommit(false);
        db.update("INSERT INTO " + table + " VALUES (?, ?)", 2, bytes(5));
        PreparedStatement update = db.prepare("UPDATE " + table + " SET V = ? WHERE ID = 1");
        update.setBinaryStream(1, new ByteArrayInputStream(bytes(db.packets(3))), db.packets(4));
        Expect.error("a short stream", SqlState.LENGTH_MISMATCH, update::executeUpdate);
        db.connection().commit();
        Expect.equal("the old value", bytes(100), select(db, table, 1).getBytes(1));
        Expect.equal(
                "the transaction's other row", bytes(5), select(db, table, 2).getBytes(1));
    }
}
