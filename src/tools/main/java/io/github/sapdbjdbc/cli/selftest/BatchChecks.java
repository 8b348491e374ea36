package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.api.SapDbPreparedStatement;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The counts of a batch have to be exactly what has taken effect. No table has a trigger, which can crash a kernel. */
final class BatchChecks {
    private static final String GROUP = "Batches";
    private static final String DUPLICATE_KEY = "23505";

    private BatchChecks() {}

    static List<Check> all() {
        return List.of(
                new Check(GROUP, "update counts", BatchChecks::counts),
                new Check(GROUP, "a failing row", db -> failingInsert(db, 10, Numbered.NARROW)),
                new Check(GROUP, "a failing statement", BatchChecks::failingStatement),
                new Check(GROUP, "rollback", BatchChecks::rollback),
                new Check(GROUP, "generated keys", BatchChecks::keys),
                new Check(GROUP, "queries", BatchChecks::queries));
    }

    private static void counts(Workspace db) throws SQLException {
        Numbered model = Numbered.create(db, 5, Numbered.NARROW);
        PreparedStatement insert = model.insert(db, Numbered.range(6, 10));
        Expect.equal("the counts of INSERT", Collections.nCopies(5, 1), list(insert.executeBatch()));
        PreparedStatement update = db.prepare("UPDATE " + model.table() + " SET NAME = ? WHERE ID > ?");
        for (int above : List.of(7, 10, 9)) {
            Workspace.set(update, "u" + above, above).addBatch();
        }
        Expect.equal("the counts of UPDATE", List.of(3, 0, 1), list(update.executeBatch()));
        PreparedStatement delete = db.prepare("DELETE FROM " + model.table() + " WHERE ID < ?");
        for (int below : List.of(3, 3, 7)) {
            Workspace.set(delete, below).addBatch();
        }
        Expect.equal("the counts of DELETE", List.of(2, 0, 4), list(delete.executeBatch()));
        Expect.equal(
                "the rows",
                List.of("n7", "u7", "u7", "u9"),
                db.column("SELECT NAME FROM " + model.table() + " ORDER BY NAME"));
    }

    /** A duplicate key behind the first half. */
    static void failingInsert(Workspace db, int count, int width) throws Exception {
        Numbered model = new Numbered(db.table(Numbered.columns(width)), count / 2, width);
        List<Integer> ids = new ArrayList<>(Numbered.range(1, count));
        ids.add(model.count(), 1);
        SQLException e = Expect.error("a duplicate key", DUPLICATE_KEY, model.insert(db, ids)::executeBatch);
        Expect.equal("the counts", Collections.nCopies(model.count(), 1), countsOf(e));
        model.expectRest(db.query(model.select()), 1);
    }

    private static void failingStatement(Workspace db) throws Exception {
        Numbered model = Numbered.create(db, 5, Numbered.NARROW);
        String duplicate = "INSERT INTO " + model.table() + " VALUES (5, 'again')";
        Statement batch = db.statement(duplicate);
        batch.addBatch("DELETE FROM " + model.table() + " WHERE ID <= 2");
        batch.addBatch("DELETE FROM " + model.table() + " WHERE ID = 9");
        batch.addBatch(duplicate);
        batch.addBatch("DELETE FROM " + model.table() + " WHERE ID = 3");
        Expect.equal(
                "the counts",
                List.of(2, 0),
                countsOf(Expect.error("a duplicate key", DUPLICATE_KEY, batch::executeBatch)));
        Expect.equal("the keys", List.of(3, 4, 5), model.keys(db));
    }

    private static void rollback(Workspace db) throws SQLException {
        Numbered model = Numbered.create(db, 2, Numbered.NARROW);
        Connection connection = db.connection();
        connection.setAutoCommit(false);
        model.insert(db, List.of(3, 4)).executeBatch();
        Savepoint savepoint = connection.setSavepoint();
        model.insert(db, List.of(5, 6)).executeBatch();
        connection.rollback(savepoint);
        Expect.equal("the keys at the savepoint", Numbered.range(1, 4), model.keys(db));
        connection.rollback();
        Expect.equal("the keys after the rollback", Numbered.range(1, 2), model.keys(db));
    }

    private static void keys(Workspace db) throws SQLException {
        String table = db.table("ID FIXED(10) DEFAULT SERIAL, N INTEGER, PRIMARY KEY (ID)");
        String sql = "INSERT INTO " + table + " (N) VALUES (?)";
        PreparedStatement insert =
                db.track(sql, db.connection().prepareStatement(sql, Statement.RETURN_GENERATED_KEYS));
        for (int n = 1; n <= 5; n++) {
            Workspace.set(insert, n).addBatch();
        }
        insert.executeBatch();
        Expect.equal("the keys", Numbered.range(1, 5), Workspace.column(insert.getGeneratedKeys()));
        Expect.equal(
                "the stored keys",
                Numbered.range(1, 5),
                db.column("SELECT ID FROM " + table + " WHERE ID = N ORDER BY ID"));
    }

    private static void queries(Workspace db) throws SQLException {
        String table = Numbered.create(db, 10, Numbered.NARROW).table();
        PreparedStatement query = db.prepare("SELECT ID FROM " + table + " WHERE ID = ?");
        for (int id : List.of(2, 11, 5, 9)) {
            Workspace.set(query, id).addBatch();
        }
        Expect.equal(
                "the keys",
                List.of(2, 5, 9),
                Workspace.column(query.unwrap(SapDbPreparedStatement.class).executeQueryBatch()));
    }

    static List<Integer> countsOf(SQLException e) throws SQLException {
        if (e instanceof BatchUpdateException batch) {
            return list(batch.getUpdateCounts());
        }
        throw e;
    }

    static List<Integer> list(int[] counts) {
        return IntStream.of(counts).boxed().toList();
    }
}
