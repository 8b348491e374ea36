package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.prepare;
import static io.github.sapdbjdbc.testing.Sql.range;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A piece of an application's work, on a table of {@link Ledger} that it has to itself. Each change adds 1 to the
 * table's total, which therefore shows how often it was applied.
 */
enum Job {
    QUERY(0) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            PreparedStatement query = prepare(connection, "SELECT ID FROM NUMBERED WHERE ID <= ?", 3);
            started.accept(query);
            assertThat(column(query.executeQuery())).isEqualTo(range(1, 3));
        }
    },
    /** From the third block on, each FETCH is sent ahead. */
    FETCH(0) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            scan(connection, "NUMBERED", Ledger.NUMBERED_ROWS, Ledger.NUMBERED_ROWS / 5, started);
        }
    },
    GETVAL(0) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            readDocument(connection, "DOCUMENT", Ledger.DOCUMENT, started);
        }
    },
    UPDATE(1) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            PreparedStatement update = prepare(connection, "UPDATE " + table + " SET AMOUNT = AMOUNT + ?", 1);
            started.accept(update);
            assertThat(update.executeUpdate()).isOne();
        }
    },
    MASS_INSERT(Ledger.BATCH_ROWS) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            batch(connection, "INSERT INTO " + table + " (AMOUNT, PADDING) VALUES (1, ?)", amount, started);
        }
    },
    BATCH_UPDATE(Ledger.BATCH_ROWS) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            batch(connection, "UPDATE " + table + " SET AMOUNT = AMOUNT + 1, PADDING = ?", amount, started);
        }
    },
    PUTVAL(1) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            PreparedStatement insert =
                    connection.prepareStatement("INSERT INTO " + table + " (AMOUNT, CONTENT) VALUES (1, ?)");
            started.accept(insert);
            insert.setBinaryStream(1, new ByteArrayInputStream(Ledger.DOCUMENT));
            assertThat(insert.executeUpdate()).isOne();
        }
    },
    COMMIT(2) {
        @Override
        void run(Connection connection, String table, Consumer<Statement> started) throws SQLException {
            connection.setAutoCommit(false);
            UPDATE.run(connection, table, started);
            UPDATE.run(connection, table, started);
            connection.commit();
        }
    };

    /** What it adds to the total. */
    final int amount;

    Job(int amount) {
        this.amount = amount;
    }

    /** Checks its results. The consumer is given each statement before it is executed. */
    abstract void run(Connection connection, String table, Consumer<Statement> started) throws SQLException;

    static void batch(Connection connection, String sql, int rows, Consumer<Statement> started) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        started.accept(statement);
        for (int i = 0; i < rows; i++) {
            addBatch(statement, (Object) new byte[] {1});
        }
        assertThat(statement.executeBatch()).hasSize(rows).containsOnly(1);
    }

    static void scan(Connection connection, String table, int rows, int fetchSize, Consumer<Statement> started)
            throws SQLException {
        Statement query = connection.createStatement();
        started.accept(query);
        query.setFetchSize(fetchSize);
        assertThat(column(query.executeQuery("SELECT ID FROM " + table))).isEqualTo(range(1, rows));
    }

    static void readDocument(Connection connection, String table, byte[] expected, Consumer<Statement> started)
            throws SQLException {
        Statement query = connection.createStatement();
        started.accept(query);
        ResultSet rows = query.executeQuery("SELECT CONTENT FROM " + table);
        assertThat(rows.next()).isTrue();
        assertThat(Arrays.equals(rows.getBytes(1), expected)).isTrue();
    }
}
