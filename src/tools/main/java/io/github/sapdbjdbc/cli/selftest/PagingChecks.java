package io.github.sapdbjdbc.cli.selftest;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;

/** Row limits and scrolling, where the driver corrects what a 7.6.00 kernel does. */
final class PagingChecks {
    private static final String GROUP = "Paging";
    private static final int ROWS = 50;
    private static final int FETCH_SIZE = 7;
    private static final int MOVES = 40;

    private PagingChecks() {}

    static List<Check> all() {
        return List.of(
                new Check(GROUP, "maximum rows and fetch size", PagingChecks::maxRows),
                new Check(GROUP, "limits", PagingChecks::limits),
                new Check(GROUP, "offsets", PagingChecks::offsets),
                new Check(GROUP, "scrolling", db -> scroll(db, "", 0, ROWS)),
                new Check(GROUP, "scrolling behind an offset", db -> {
                    needsOffset(db);
                    scroll(db, " LIMIT 20 OFFSET 13", 13, 20);
                    scroll(db, " LIMIT 20 OFFSET 41", 41, ROWS - 41);
                }));
    }

    private static void needsOffset(Workspace db) throws SQLException {
        db.needs("LIMIT with an offset", "SELECT 1 FROM DUAL LIMIT 1 OFFSET 1");
    }

    private static void maxRows(Workspace db) throws SQLException {
        PreparedStatement query =
                db.prepare(Numbered.create(db, ROWS, Numbered.NARROW).select());
        query.setFetchSize(FETCH_SIZE);
        for (int max : List.of(1, FETCH_SIZE, FETCH_SIZE + 1, ROWS + 1)) {
            query.setMaxRows(max);
            Expect.equal("at most " + max + " rows", page(0, max), Workspace.column(query.executeQuery()));
        }
    }

    private static void limits(Workspace db) throws SQLException {
        db.needs("LIMIT", "SELECT 1 FROM DUAL LIMIT 1");
        String select = Numbered.create(db, ROWS, Numbered.NARROW).select();
        for (int limit : List.of(0, 1, 10, ROWS + 1)) {
            Expect.equal("the keys", page(0, limit), db.column(select + " LIMIT " + limit));
            Expect.equal("a limit of " + limit, page(0, limit), db.column(select + " LIMIT ?", limit));
        }
        Expect.equal("the keys", List.of(ROWS, ROWS - 1), db.column(select + " DESC FETCH FIRST 2 ROWS ONLY"));
    }

    private static void offsets(Workspace db) throws SQLException {
        needsOffset(db);
        String select = Numbered.create(db, ROWS, Numbered.NARROW).select();
        int[][] pages = {{0, 5}, {1, 5}, {20, 10}, {ROWS - 3, 10}, {ROWS, 10}, {5, 0}, {5, Integer.MAX_VALUE}};
        for (int[] page : pages) {
            List<Integer> expected = page(page[0], page[1]);
            Expect.equal("the keys", expected, db.column(select + " LIMIT " + page[1] + " OFFSET " + page[0]));
            Expect.equal(
                    page[1] + " rows behind " + page[0],
                    expected,
                    db.column(select + " LIMIT ? OFFSET ?", page[1], page[0]));
        }
        Expect.equal("the keys", page(45, ROWS), db.column(select + " OFFSET 45 ROWS"));
        Expect.equal("the keys", List.of(ROWS - 3, ROWS - 4), db.column(select + " DESC LIMIT 3, 2"));
    }

    private static List<Integer> page(int offset, int limit) {
        return Numbered.range(1, ROWS).stream().skip(offset).limit(limit).toList();
    }

    private static void scroll(Workspace db, String clause, int offset, int size) throws SQLException {
        Numbered model = Numbered.create(db, ROWS, Numbered.NARROW);
        String sql = model.select() + clause;
        for (int type : List.of(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.TYPE_SCROLL_SENSITIVE)) {
            Statement query = db.track(sql, db.connection().createStatement(type, ResultSet.CONCUR_READ_ONLY));
            query.setFetchSize(FETCH_SIZE);
            String kind = type == ResultSet.TYPE_SCROLL_SENSITIVE ? "sensitive" : "insensitive";
            walk(kind, query.executeQuery(sql), offset, size);
        }
    }

    /** The same moves in every run, so that a report can be reproduced. */
    private static void walk(String kind, ResultSet rows, int offset, int size) throws SQLException {
        Random random = new Random(size);
        int position = 0;
        for (int i = 0; i < MOVES; i++) {
            int n = random.nextInt(-size - 1, size + 2);
            Move move = switch (i % 7) {
                case 0 -> new Move("absolute(" + n + ")", n < 0 ? size + 1 + n : n, rows.absolute(n));
                case 1, 5 -> new Move("previous()", position - 1, rows.previous());
                case 2 -> new Move("relative(" + n / 2 + ")", position + n / 2, rows.relative(n / 2));
                case 3 -> new Move("next()", position + 1, rows.next());
                case 4 -> i % 2 == 0 ? new Move("last()", size, rows.last()) : new Move("first()", 1, rows.first());
                default -> new Move("absolute(-1)", size, rows.absolute(-1));
            };
            String what = kind + ", " + move.name() + " from row " + position;
            position = Math.max(0, Math.min(size + 1, move.target()));
            boolean onRow = position >= 1 && position <= size;
            Expect.equal(what, onRow, move.found());
            if (onRow) {
                Expect.equal(what + ", the key", offset + position, rows.getInt(1));
                Expect.equal(what + ", getRow()", position, rows.getRow());
            }
        }
    }

    private record Move(String name, int target, boolean found) {}
}
