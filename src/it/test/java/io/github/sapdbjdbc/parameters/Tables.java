package io.github.sapdbjdbc.parameters;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.table;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The tables that generated statements read: the same rows with no index, with one on each column, and with a text key. */
final class Tables {
    static final String COLUMNS = "ID, K, I, S, F, B, D, C, A, W, U, R, DT, TM, TS, O, L";

    private static final int ROWS = 12;

    private Tables() {}

    static void create(Connection connection, boolean unicode) throws SQLException {
        String columns = "I INTEGER, S SMALLINT, F FIXED(8,2), B FIXED(19), D FLOAT(16), C CHAR(5) ASCII,"
                + " A VARCHAR(12) ASCII, W VARCHAR(300) ASCII, U VARCHAR(130) " + (unicode ? "UNICODE" : "ASCII")
                + ", R VARCHAR(4) BYTE, DT DATE, TM TIME, TS TIMESTAMP, O BOOLEAN, L LONG ASCII";
        table(connection, "PLAIN", "ID INTEGER NOT NULL, K VARCHAR(4) ASCII NOT NULL, " + columns);
        table(connection, "INDEXED", "ID INTEGER PRIMARY KEY, K VARCHAR(4) ASCII NOT NULL, " + columns);
        table(connection, "KEYED", "K VARCHAR(4) ASCII, ID INTEGER, " + columns + ", PRIMARY KEY (K, ID)");
        for (String column : "K I S F B D C A W U R DT TM TS O".split(" ", -1)) {
            execute(connection, "CREATE INDEX BY_" + column + " ON INDEXED (" + column + ")");
        }
        for (String name : List.of("PLAIN", "INDEXED", "KEYED")) {
            fill(connection, name);
        }
        execute(
                connection,
                "CREATE VIEW COMPUTED AS SELECT ID, UPPER(K) K, I + 1 I, S, F * 2 F, ABS(B) B, D / 3 D, LOWER(C) C,"
                        + " A || 'b' A, SUBSTR(W, 1, 3) W, UPPER(U) U, R, ADDDATE(DT, 0) DT, TM, ADDDATE(TS, 0) TS, O, L"
                        + " FROM INDEXED");
    }

    private static void fill(Connection connection, String table) throws SQLException {
        Random random = new Random(1);
        try (PreparedStatement insert = connection.prepareStatement(
                "INSERT INTO " + table + " (" + COLUMNS + ") VALUES (?" + ", ?".repeat(16) + ")")) {
            for (int id = 1; id <= ROWS; id++) {
                List<Object> row = new ArrayList<>(List.of(id, Family.TEXT.storedValue(random)));
                for (Family family : Family.values()) {
                    family.columns.stream()
                            .filter(column -> !column.equals("ID"))
                            .forEach(column -> row.add(random.nextInt(8) == 0 ? null : family.storedValue(random)));
                }
                row.add(id % 4 == 0 ? null : "long " + id);
                addBatch(insert, row.toArray());
            }
            insert.executeBatch();
        }
    }
}
