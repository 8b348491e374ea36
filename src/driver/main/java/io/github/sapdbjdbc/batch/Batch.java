package io.github.sapdbjdbc.batch;

import io.github.sapdbjdbc.api.KeyRange;
import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.ReplyStatus;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.Window;
import io.github.sapdbjdbc.channel.WriteAhead;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.KernelExceptions;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.statement.Outcome;
import io.github.sapdbjdbc.transaction.Subtransaction;
import io.github.sapdbjdbc.transaction.Transaction;
import io.github.sapdbjdbc.transaction.Work;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a batch up to its first failure, so that the counts say exactly what is in the database.
 *
 * <p>The kernel runs every segment of a request, also those after one that fails. Of a mass command that fails it keeps
 * the earlier rows, unless the table has a trigger, and its count cannot be trusted. It also runs the requests that are in flight
 * behind it. Requests that overlap are therefore one subtransaction: where its effect is in doubt, it is undone and its good
 * start is sent again. In autocommit mode one COMMIT follows whatever succeeded.
 */
public final class Batch {
    /** The entries of a request that has been written. The last of the {@code lead} segments in front of them, if any, opens a subtransaction. */
    private record Chunk(int from, int to, int lead) {}

    /** Runs the batch under the call lock, and ends the transaction in autocommit mode. */
    public interface Call {
        void run(Work<?> work) throws SQLException;
    }

    private final RequestPipeline pipeline;
    private final Transaction transaction;
    private final StatementContext context;
    private final BatchSource source;
    private final @Nullable GeneratedKeys keys;
    private final int[] counts;
    private final Window window;

    private WriteAhead<Chunk> sent;
    private int done;
    private int committed;
    private int limit;
    private int aloneAt = -1;
    private boolean subtransactionOpen;
    /** Takes back the counts and keys of the last subtransaction. */
    private Runnable forgetSubtransaction = () -> {};
    /** Why that could not be opened. */
    private @Nullable SQLException beginFailure;
    /** Whether a procedure or trigger has failed by STOP, behind which a deadlock can hide. */
    private boolean stopped;

    private long rollbacksBefore;
    private @Nullable SQLException failure;

    public Batch(
            RequestPipeline pipeline,
            Transaction transaction,
            Window window,
            StatementContext context,
            BatchSource source,
            @Nullable GeneratedKeys keys) {
        this.pipeline = pipeline;
        this.transaction = transaction;
        this.context = context;
        this.source = source;
        this.keys = keys;
        counts = new int[source.size()];
        limit = counts.length;
        this.window = window;
        sent = new WriteAhead<>(pipeline, context, window);
    }

    /** The rows changed by the entries whose count is known. */
    public static long total(int[] counts) {
        return Arrays.stream(counts).filter(count -> count > 0).asLongStream().sum();
    }

    public int[] execute(Call call) throws SQLException {
        pipeline.connection().checkOpen();
        try {
            if (counts.length > 0) {
                call.run(this::run);
            }
        } catch (SQLException e) {
            // The connection or the COMMIT has failed.
            if (failure != null) {
                e.addSuppressed(failure);
            }
            failure = e;
            loseUncommitted();
        }
        if (failure == null) {
            return counts;
        }
        String where = limit < counts.length
                ? "batch entry " + (limit + 1) + " of " + counts.length + " has failed"
                : "the batch has failed";
        throw KernelExceptions.batch(
                failure.getMessage() + " (" + where + "; " + done + " entries took effect)",
                Arrays.stream(counts, 0, done).asLongStream().toArray(),
                failure);
    }

    private Batch run() throws SQLException, IOException {
        // It can run a second time, in a session that replaces a dropped one.
        sent = new WriteAhead<>(pipeline, context, window);
        rollbacksBefore = pipeline.rollbackCount();
        try {
            pipeline.drain(context);
            rollbacksBefore = pipeline.rollbackCount();
            while (done < limit && !isRolledBack()) {
                step();
            }
        } catch (SQLException e) {
            failure = e;
            limit = done;
            stopped |= e instanceof SapDbError error
                    && error.getStatus().warnings().contains(WarningFlag.RAISED_BY_STOP);
        }
        if (stopped && subtransactionOpen && !isRolledBack()) {
            closeSubtransaction(Subtransaction.END);
        }
        if (isRolledBack()) {
            loseUncommitted();
            if (!pipeline.connection().isClosed()) {
                // Segments after a deadlock have run in a new transaction.
                transaction.rollbackKeepingCursors();
            }
        } else if (transaction.isAutoCommit() && pipeline.isTransactionOpen()) {
            transaction.commitNow();
        } else {
            endSubtransaction();
        }
        StatementStatus last = context.status();
        if (last != null && failure == null) {
            context.setStatus(new StatementStatus(
                    SqlCode.OK,
                    "00000",
                    "00000",
                    0,
                    total(counts),
                    last.kind(),
                    last.generatedKeys(),
                    last.warnings()));
        }
        return this;
    }

    /** Whether the kernel has rolled the transaction back since the batch began. */
    private boolean isRolledBack() {
        return pipeline.rollbackCount() != rollbacksBefore;
    }

    private void loseUncommitted() {
        done = committed;
        if (keys != null) {
            keys.clear();
        }
    }

    /** Sends requests up to an entry that fails or has to run alone. Each is written while the kernel works on others. */
    private void step() throws SQLException, IOException {
        Chunk chunk = write(pipeline.begin(context, pipeline.capacity() / 2), done, true);
        if (chunk == null) {
            runAlone();
            return;
        }
        while (chunk != null && !context.refusesRequests()) {
            sent.send(chunk);
            boolean opens = !sent.overlaps();
            chunk = write(pipeline.beginBare(), chunk.to(), opens);
            while (!sent.isEmpty() && (opens || !sent.hasRoom())) {
                chunk = readFirstReply() ? chunk : null;
            }
        }
        while (!sent.isEmpty()) {
            readFirstReply();
        }
    }

    /** @param opens whether the request starts a subtransaction, for which all before it must have succeeded */
    private @Nullable Chunk write(MessageWriter out, int from, boolean opens) {
        int end = aloneAt >= from ? Math.min(limit, aloneAt) : limit;
        if (from >= end) {
            return null;
        }
        int before = out.segmentCount();
        if (opens) {
            if (subtransactionOpen || !sent.isEmpty()) {
                Subtransaction.END.write(out);
            }
            Subtransaction.BEGIN.write(out);
        }
        int lead = out.segmentCount() - before;
        if (!source.isMass()) {
            end = (int) Math.min(
                    end, from + Math.max(1L, out.capacity() / MessageWriter.REPLY_BYTES - out.segmentCount()));
        }
        int to = source.write(out, from, end);
        return to == from ? null : new Chunk(from, to, lead);
    }

    /** Says whether more may be sent. After a failure nothing is left in flight. */
    private boolean readFirstReply() throws SQLException, IOException {
        Chunk chunk = sent.first();
        Reply reply = sent.take();
        if (chunk.lead() > 0) {
            noteSubtransaction(reply.segment(chunk.lead() - 1));
        }
        stopped = hasStop(reply);
        boolean inDoubt =
                source.isMass() ? readMassCommand(reply.segment(chunk.lead()), chunk) : readSegments(reply, chunk);
        if (done == chunk.to() && !reply.mayHideCancel()) {
            return subtransactionOpen;
        }
        inDoubt |= !sent.isEmpty() || reply.mayHideCancel();
        while (!sent.isEmpty()) {
            readUnwantedReply();
        }
        if (inDoubt && !isRolledBack()) {
            undoSubtransaction();
        }
        return false;
    }

    private void noteSubtransaction(Segment begun) throws IOException {
        subtransactionOpen = begun.sqlCode() == SqlCode.OK;
        beginFailure = subtransactionOpen ? null : pipeline.errors().failure(begun, context, null);
        int start = done;
        Runnable forgetKeys = keys == null ? () -> {} : keys.mark();
        forgetSubtransaction = () -> {
            done = start;
            forgetKeys.run();
        };
    }

    private static boolean hasStop(Reply reply) {
        return reply.allSegments().stream().anyMatch(segment -> segment.has(WarningFlag.RAISED_BY_STOP));
    }

    /** All that matters of a request behind a failure is whether it has lost the transaction, which is the worse error. */
    private void readUnwantedReply() throws SQLException, IOException {
        Chunk chunk = sent.first();
        boolean lostBefore = isRolledBack();
        Reply reply = sent.takeUnwanted();
        if (!lostBefore && isRolledBack()) {
            int index = source.isMass()
                    ? 0
                    : SegmentResults.read(reply, 0, chunk.to() - chunk.from()).stop();
            Segment answer = reply.segment(index);
            stopAt(source.isMass() ? failedRow(answer, chunk) : chunk.from() + index, answer);
        }
    }

    private void runAlone() throws SQLException, IOException {
        Verb verb = source.sql(done).verb();
        if (verb != Verb.CALL || transaction.isAutoCommit()) {
            endSubtransaction();
        } else if (!subtransactionOpen && done > committed) {
            // Only to tell, should the call fail, whether the entries before it are still there.
            Subtransaction.BEGIN.send(pipeline);
            subtransactionOpen = true;
        }
        Outcome outcome = verb == Verb.CALL && transaction.isAutoCommit() ? callAlone() : source.runAlone(done);
        if (outcome.cursor() != null) {
            outcome.cursor().close();
            if (verb != Verb.CALL) {
                throw Errors.of(SqlState.NOT_AN_UPDATE, "a query cannot be part of a batch");
            }
        }
        accept(verb.changesRows() ? outcome.updateCount() : Statement.SUCCESS_NO_INFO, outcome.keys());
        if (transaction.isCommittedBy(source.sql(done - 1))) {
            committed = done;
            subtransactionOpen = false;
        }
    }

    /** A procedure that fails keeps what it has changed, which must not be committed with the entries before it. */
    private Outcome callAlone() throws SQLException, IOException {
        if (pipeline.isTransactionOpen()) {
            transaction.commitNow();
            committed = done;
        }
        try {
            return source.runAlone(done);
        } catch (SQLException e) {
            if (!pipeline.connection().isClosed()) {
                transaction.rollbackKeepingCursors();
            }
            throw e;
        }
    }

    /** Says whether the request has to be undone. */
    private boolean readMassCommand(Segment answer, Chunk chunk) throws SQLException, IOException {
        int size = chunk.to() - chunk.from();
        if (!answer.hasFailed()) {
            pipeline.errors().check(answer, context, source.sql(done));
            Arrays.fill(counts, done, chunk.to(), ResultCount.read(answer) == size ? 1 : Statement.SUCCESS_NO_INFO);
            done = chunk.to();
            return false;
        }
        stopAt(failedRow(answer, chunk), answer);
        return true;
    }

    private static int failedRow(Segment massAnswer, Chunk chunk) {
        return chunk.from() + Math.max(1, Math.min(massAnswer.errorPosition(), chunk.to() - chunk.from())) - 1;
    }

    /** Says whether the request has to be undone. */
    private boolean readSegments(Reply reply, Chunk chunk) throws SQLException, IOException {
        SegmentResults results = SegmentResults.read(reply, chunk.lead(), chunk.to() - chunk.from());
        if (!isRolledBack()) {
            for (Segment answer : results.kept()) {
                accept(
                        ReplyStatus.updateCount(answer),
                        keys == null ? null : ReplyStatus.keys(answer, source.sql(done)));
            }
        }
        if (results.verdict() == SegmentResults.Verdict.ALL_DONE) {
            pipeline.errors().check(results.answers().get(results.stop() - 1), context, source.sql(chunk.to() - 1));
        } else {
            stopAt(chunk.from() + results.stop(), results.answers().get(results.stop()));
        }
        return results.verdict() == SegmentResults.Verdict.RAN_ON;
    }

    private void undoSubtransaction() throws SQLException, IOException {
        if (subtransactionOpen) {
            forgetSubtransaction.run();
            closeSubtransaction(Subtransaction.ROLLBACK);
            return;
        }
        transaction.rollbackKeepingCursors();
        loseUncommitted();
        throw Errors.of(
                "40000",
                "the transaction was rolled back, since part of a failed batch could not be undone alone",
                beginFailure);
    }

    /** If the subtransaction is gone, so is the transaction: a procedure has met a deadlock and reported its own code. */
    private void closeSubtransaction(Subtransaction command) throws SQLException, IOException {
        subtransactionOpen = false;
        try {
            command.send(pipeline);
        } catch (SQLException e) {
            if (e.getErrorCode() != SqlCode.NO_SUBTRANSACTION) {
                throw e;
            }
            pipeline.noteRollback();
            SQLException cause = Objects.requireNonNullElse(failure, e);
            failure = Errors.of(
                    "40001",
                    cause.getErrorCode(),
                    cause.getMessage() + "; the transaction has ended inside a procedure or trigger",
                    cause);
        }
    }

    /** The entry has failed, or has to be tried again. */
    private void stopAt(int index, Segment answer) throws SQLException, IOException {
        if (!answer.has(WarningFlag.RAISED_BY_STOP) && source.retriesAlone(index, answer.sqlCode())) {
            aloneAt = index;
            return;
        }
        failure = source.carriesText()
                ? pipeline.errors().failure(answer, context, FilledText.unfilled(source.sql(index)), 0)
                : pipeline.errors().failure(answer, context, source.sql(index));
        limit = index;
        if (isRolledBack()) {
            done = limit;
        }
    }

    private void accept(long count, @Nullable KeyRange range) {
        // The kernel counts a row that IGNORE DUPLICATES has passed over like one that it has stored.
        counts[done] = source.sql(done).skipsDuplicates()
                ? Statement.SUCCESS_NO_INFO
                : (int) Math.min(count, Integer.MAX_VALUE);
        done++;
        if (keys != null) {
            keys.add(range, count);
        }
    }

    private void endSubtransaction() {
        if (subtransactionOpen) {
            subtransactionOpen = false;
            Subtransaction.END.defer(pipeline);
        }
    }
}
