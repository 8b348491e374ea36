package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.api.SapDbStatement;
import io.github.sapdbjdbc.api.StatementKind;
import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.cli.output.Printable;
import io.github.sapdbjdbc.cli.output.ResultWriter;
import io.github.sapdbjdbc.cli.script.ScriptStatement;
import java.io.IOException;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Executes the statements of a script in their order, up to the first that fails, and reports what they did. */
final class ScriptRun {
    private static final Map<StatementKind, String> CHANGES =
            Map.of(StatementKind.INSERT, "inserted", StatementKind.UPDATE, "updated", StatementKind.DELETE, "deleted");
    /** The states of a lost connection, a rollback and a cancel, after which the first entry not in effect is not the culprit. */
    private static final Pattern WHOLE_BATCH = Pattern.compile("08...|40...|HY008");

    private static final int INTERRUPT_SECONDS = 10;

    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean interrupted;
    private final Terminal terminal;
    private final ResultWriter writer;
    private final Script script;
    private final Connection connection;
    private final SapDbStatement statement;
    private final BatchPolicy policy;
    private final StatementGroup batch = new StatementGroup();
    private final Progress progress;
    private final boolean autoCommit;

    /** The statements that have succeeded. */
    private long done;
    /** The rows of the INSERTs since anything was printed; -1 if there was none. */
    private long inserted = -1;

    private boolean uncommitted;

    ScriptRun(Terminal terminal, ResultWriter writer, Script script, Connection connection) throws SQLException {
        this.terminal = terminal;
        this.writer = writer;
        this.script = script;
        this.connection = connection;
        autoCommit = connection.getAutoCommit();
        statement = connection.createStatement().unwrap(SapDbStatement.class);
        policy = new BatchPolicy(connection);
        progress = new Progress(terminal);
    }

    void run() throws Exit, IOException, SQLException {
        // Without a cancel the kernel would work on after Ctrl-C, and keep its locks.
        Thread onInterrupt = new Thread(this::interrupt);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try (statement;
                progress) {
            for (ScriptStatement next = read(); next != null; next = read()) {
                if (interrupted) {
                    throw new Exit(
                            Exit.FAILED,
                            script.name() + ":" + firstWaiting(next).line() + ": interrupted" + fate(),
                            null);
                }
                if (!addToBatch(next)) {
                    executeBatch();
                    execute(next);
                } else if (batch.isFull()) {
                    executeBatch();
                }
            }
            executeBatch();
        } catch (Exit e) {
            if (!interrupted) {
                throw e;
            }
            // The JVM ends as soon as the hook does, before the command could report it.
            report(Printable.lines(String.valueOf(e.getMessage())));
            return;
        } finally {
            removeHook(onInterrupt);
            reportInserted();
            ended.countDown();
        }
        if (uncommitted && !autoCommit) {
            terminal.err()
                    .println("Autocommit is off and the script ends without COMMIT: its last changes are rolled back.");
        }
    }

    private @Nullable ScriptStatement read() throws Exit {
        try {
            return script.next();
        } catch (Exit e) {
            throw new Exit(e.code(), e.getMessage() + fate(), e);
        }
    }

    private boolean addToBatch(ScriptStatement current) throws Exit, SQLException {
        try {
            if (!policy.admits(current.sql())) {
                return false;
            }
        } catch (SQLException e) {
            // The connection or the transaction is gone, so those that wait must not run either.
            throw stop(firstWaiting(current), e, "");
        }
        try {
            statement.addBatch(current.sql());
        } catch (SQLException malformed) {
            // It fails again when it runs alone, after those before it.
            return false;
        }
        batch.add(current);
        return true;
    }

    /** The first statement that has not run, for a script that stops now. */
    private ScriptStatement firstWaiting(ScriptStatement current) {
        List<ScriptStatement> waiting = batch.take();
        return waiting.isEmpty() ? current : waiting.get(0);
    }

    private void executeBatch() throws Exit, SQLException {
        List<ScriptStatement> entries = batch.take();
        if (entries.isEmpty()) {
            return;
        }
        progress.show(done + 1, script.size());
        try {
            countBatch(statement.executeBatch());
            reportWarnings(entries.get(0));
        } catch (BatchUpdateException e) {
            int[] counts = e.getUpdateCounts();
            countBatch(counts);
            SQLException cause = Objects.requireNonNullElse(e.getNextException(), e);
            String scope =
                    WHOLE_BATCH.matcher(String.valueOf(cause.getSQLState())).matches()
                            ? "\nIt was sent in one batch with the INSERTs up to line "
                                    + entries.get(entries.size() - 1).line() + "."
                            : "";
            throw stop(entries.get(Math.min(counts.length, entries.size() - 1)), cause, scope);
        } catch (SQLException e) {
            throw stop(entries.get(0), e, "");
        }
    }

    private void countBatch(int[] counts) {
        for (int rows : counts) {
            countInserted(rows);
        }
        done += counts.length;
        uncommitted = true;
    }

    private void execute(ScriptStatement current) throws Exit, IOException, SQLException {
        progress.show(done + 1, script.size());
        try {
            if (statement.execute(current.sql())) {
                reportInserted();
                if (terminal.isTerminal(Terminal.Stream.OUT)) {
                    progress.hide();
                } else {
                    progress.show(done + 1, script.size());
                }
                write(statement.getResultSet());
            }
            StatementStatus status = statement.getStatus().orElseThrow();
            StatementKind kind = status.kind();
            if (kind == StatementKind.INSERT) {
                countInserted(status.rowsProcessed());
            } else if (CHANGES.containsKey(kind) && status.rowsProcessed() >= 0) {
                report(rows(status.rowsProcessed(), kind));
            }
            reportWarnings(current);
            uncommitted = kind != StatementKind.TRANSACTION && (uncommitted || kind != StatementKind.QUERY);
            done++;
        } catch (SQLException e) {
            throw stop(current, e, "");
        }
    }

    private Exit stop(ScriptStatement failed, SQLException e, String remark) throws SQLException {
        return new Exit(
                connection.isClosed() ? Exit.NO_CONNECTION : Exit.FAILED,
                script.name() + ":" + failed.line() + ": " + Exit.describe(e) + remark + fate(),
                e);
    }

    private String fate() {
        return done == 0
                ? ""
                : "\nStopped at statement " + (done + 1) + " of " + script.size() + ". "
                        + (autoCommit ? "Those before it are committed." : "What was not committed is rolled back.");
    }

    private void countInserted(long rows) {
        if (rows >= 0) {
            inserted = Math.max(inserted, 0) + rows;
        }
    }

    private void reportInserted() {
        if (inserted >= 0) {
            progress.hide();
            terminal.err().println(rows(inserted, StatementKind.INSERT));
            inserted = -1;
        }
    }

    private void reportWarnings(ScriptStatement source) throws SQLException {
        for (SQLWarning warning = statement.getWarnings(); warning != null; warning = warning.getNextWarning()) {
            report(Printable.line(script.name() + ":" + source.line() + ": warning: " + Exit.describe(warning)));
        }
    }

    private void report(String line) {
        reportInserted();
        progress.hide();
        terminal.err().println(line);
    }

    private static String rows(long count, StatementKind kind) {
        return count + (count == 1 ? " row " : " rows ") + CHANGES.get(kind);
    }

    private void write(ResultSet rows) throws SQLException, IOException {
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

    private void interrupt() {
        interrupted = true;
        try {
            statement.cancel();
            if (!ended.await(INTERRUPT_SECONDS, TimeUnit.SECONDS)) {
                terminal.err().println("Interrupted; the running statement has not ended.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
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
