package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.api.SapDbStatement;
import io.github.sapdbjdbc.api.StatementKind;
import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.cli.output.Printable;
import io.github.sapdbjdbc.cli.output.ResultWriter;
import io.github.sapdbjdbc.cli.script.ScriptStatement;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.Map;

/** Executes the statements of a script in their order, and reports on each. */
final class ScriptRun {
    private static final Map<StatementKind, String> CHANGES =
            Map.of(StatementKind.INSERT, "inserted", StatementKind.UPDATE, "updated", StatementKind.DELETE, "deleted");

    private final Terminal terminal;
    private final ResultWriter writer;
    private final String name;

    ScriptRun(Terminal terminal, ResultWriter writer, String name) {
        this.terminal = terminal;
        this.writer = writer;
        this.name = name;
    }

    void run(Connection connection, List<ScriptStatement> script) throws Exit, IOException, SQLException {
        boolean autoCommit = connection.getAutoCommit();
        SapDbStatement statement = connection.createStatement().unwrap(SapDbStatement.class);
        // Without a cancel the kernel would work on after Ctrl-C, and keep its locks.
        Thread onInterrupt = new Thread(() -> cancel(statement));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        int done = 0;
        boolean uncommitted = false;
        try (statement;
                Progress progress = new Progress(terminal)) {
            for (; done < script.size(); done++) {
                progress.show(done + 1, script.size());
                StatementKind kind = execute(statement, script.get(done), progress);
                uncommitted = kind != StatementKind.TRANSACTION && (uncommitted || kind != StatementKind.QUERY);
            }
        } catch (SQLException e) {
            String fate = done == 0
                    ? ""
                    : "\nStopped at statement " + (done + 1) + " of " + script.size() + ". "
                            + (autoCommit
                                    ? "Those before it are committed."
                                    : "What was not committed is rolled back.");
            throw new Exit(
                    connection.isClosed() ? Exit.NO_CONNECTION : Exit.FAILED,
                    name + ":" + script.get(Math.min(done, script.size() - 1)).line() + ": " + Exit.describe(e) + fate,
                    e);
        } finally {
            removeHook(onInterrupt);
        }
        if (uncommitted && !autoCommit) {
            terminal.err()
                    .println("Autocommit is off and the script ends without COMMIT: its last changes are rolled back.");
        }
    }

    private StatementKind execute(SapDbStatement statement, ScriptStatement current, Progress progress)
            throws SQLException, IOException {
        if (statement.execute(current.sql())) {
            if (terminal.isTerminal(Terminal.Stream.OUT)) {
                progress.hide();
            }
            write(statement.getResultSet(), progress);
        }
        progress.hide();
        StatementStatus status = statement.getStatus().orElseThrow();
        if (CHANGES.containsKey(status.kind()) && status.rowsProcessed() >= 0) {
            long rows = status.rowsProcessed();
            terminal.err().println(rows + (rows == 1 ? " row " : " rows ") + CHANGES.get(status.kind()));
        }
        for (SQLWarning warning = statement.getWarnings(); warning != null; warning = warning.getNextWarning()) {
            terminal.err()
                    .println(Printable.line(name + ":" + current.line() + ": warning: " + Exit.describe(warning)));
        }
        return status.kind();
    }

    private void write(ResultSet rows, Progress progress) throws SQLException, IOException {
        try (rows) {
            writer.write(rows, progress::countRow);
        } catch (IOException e) {
            // That is how the stream of a LONG reports the database's errors.
            if (e.getCause() instanceof SQLException cause) {
                throw cause;
            }
            throw e;
        }
        terminal.out().flush();
    }

    private void cancel(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException e) {
            terminal.err().println(Printable.lines(Exit.describe(e)));
        }
    }

    private static void removeHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has ended the statement, and the JVM is about to end.
        }
    }
}
