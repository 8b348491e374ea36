package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.KeyRange;
import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.KernelExceptions;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.ArgumentRows;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a batch up to its first failure, so that the counts say exactly what is in the database.
 *
 * <p>The kernel runs every segment of a request, also those after one that fails. Of a mass command that fails it keeps
 * the earlier rows, unless the table has a trigger, and its count cannot be trusted. Each request is therefore a
 * subtransaction: where its effect is in doubt, it is undone and its good start is sent again. In autocommit mode one
 * COMMIT follows whatever succeeded.
 */
public final class Batch {
    /** What one segment can take up in a reply, with the longest error text. */
    private static final int REPLY_BYTES = 352;

    /** A request that has been written. The last of the {@code lead} segments in front of its entries opens the subtransaction. */
    private record Request(int from, int to, int lead) {}

    private final Session session;
    private final RequestPipeline pipeline;
    private final StatementContext context;
    private final BatchSource source;
    private final @Nullable GeneratedKeys keys;
    private final int[] counts;

    private int done;
    private int committed;
    private int limit;
    private int aloneAt = -1;
    private boolean subtransactionOpen;
    /** Whether a procedure or trigger has failed by STOP, behind which a deadlock can hide. */
    private boolean stopped;

    private long rollbacksBefore;
    private @Nullable SQLException failure;

    private Batch(Session session, StatementContext context, BatchSource source, @Nullable GeneratedKeys keys) {
        this.session = session;
        this.pipeline = session.pipeline;
        this.context = context;
        this.source = source;
        this.keys = keys;
        counts = new int[source.size()];
        limit = counts.length;
    }

    public static int[] execute(Session session, StatementContext context, List<SqlText> statements)
            throws SQLException {
        return new Batch(session, context, new StatementBatch(session, context, statements), null)
                .execute(session.chosenSchema());
    }

    public static int[] execute(PreparedQuery prepared, ArgumentRows rows, @Nullable GeneratedKeys keys)
            throws SQLException {
        return new Batch(prepared.session, prepared.context, new PreparedBatch(prepared, rows), keys)
                .execute(prepared.schema());
    }

    /** The rows changed by the entries whose count is known. */
    public static long total(int[] counts) {
        return Arrays.stream(counts).filter(count -> count > 0).asLongStream().sum();
    }

    private int[] execute(@Nullable String schema) throws SQLException {
        session.checkOpen();
        try {
            if (counts.length > 0) {
                StatementEvents.call(session, schema, context, source.sql(0), counts.length, this::run);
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
        rollbacksBefore = pipeline.rollbackCount();
        try {
            for (Request next = null; done < limit; ) {
                next = step(next);
            }
        } catch (SQLException e) {
            failure = e;
            limit = done;
            stopped |= e instanceof SapDbError error
                    && error.getStatus().warnings().contains(WarningFlag.RAISED_BY_STOP);
        }
        if (stopped && subtransactionOpen && pipeline.rollbackCount() == rollbacksBefore) {
            closeSubtransaction(Subtransaction.END);
        }
        if (pipeline.rollbackCount() != rollbacksBefore) {
            loseUncommitted();
            if (!session.isClosed()) {
                // Segments after a deadlock have run in a new transaction.
                session.rollbackKeepingCursors();
            }
        } else if (session.isAutoCommit() && pipeline.isTransactionOpen()) {
            session.commitNow();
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

    private void loseUncommitted() {
        done = committed;
        if (keys != null) {
            keys.clear();
        }
    }

    /** Sends one request, and writes the next while the kernel works. Returns that one if it can still be sent. */
    private @Nullable Request step(@Nullable Request written) throws SQLException, IOException {
        Request request = written != null
                ? written
                : write(pipeline.begin(context, pipeline.capacity() / 2), done, subtransactionOpen);
        if (request == null) {
            runAlone();
            return null;
        }
        context.checkNotInterrupted();
        pipeline.send(context, TransactionEffect.WORK);
        Request next = write(pipeline.beginBare(), request.to(), true);
        Reply reply = pipeline.receive(context);
        Segment begun = reply.segment(request.lead() - 1);
        subtransactionOpen = begun.sqlCode() == SqlCode.OK;
        stopped = reply.allSegments().stream().anyMatch(segment -> segment.has(WarningFlag.RAISED_BY_STOP));
        boolean inDoubt = source.isMass()
                ? readMassCommand(reply.segment(request.lead()), request)
                : readSegments(reply, request);
        if (inDoubt && pipeline.rollbackCount() == rollbacksBefore) {
            undoRequest(begun);
        }
        return done == request.to() && subtransactionOpen ? next : null;
    }

    private @Nullable Request write(MessageWriter out, int from, boolean endsSubtransaction) {
        int end = aloneAt >= from ? Math.min(limit, aloneAt) : limit;
        if (from >= end) {
            return null;
        }
        int lead = 0;
        for (String command : endsSubtransaction
                ? List.of(Subtransaction.END, Subtransaction.BEGIN)
                : List.of(Subtransaction.BEGIN)) {
            out.segment(MessageType.DBS, SegmentMode.INTERNAL, 0)
                    .part(PartKind.COMMAND)
                    .putText(command);
            lead++;
        }
        if (!source.isMass()) {
            end = (int) Math.min(end, from + Math.max(1L, out.capacity() / REPLY_BYTES - out.segmentCount()));
        }
        int to = source.write(out, from, end);
        return to == from ? null : new Request(from, to, lead);
    }

    private void runAlone() throws SQLException, IOException {
        Verb verb = source.sql(done).verb();
        if (verb != Verb.CALL || session.isAutoCommit()) {
            endSubtransaction();
        } else if (!subtransactionOpen && done > committed) {
            // Only to tell, should the call fail, whether the entries before it are still there.
            session.command(Subtransaction.BEGIN, SegmentMode.INTERNAL, 0, TransactionEffect.WORK);
            subtransactionOpen = true;
        }
        Outcome outcome = verb == Verb.CALL && session.isAutoCommit() ? callAlone() : source.runAlone(done);
        if (outcome.cursor() != null) {
            outcome.cursor().close();
            if (verb != Verb.CALL) {
                throw Errors.of(SqlState.NOT_AN_UPDATE, "a query cannot be part of a batch");
            }
        }
        accept(verb.changesRows() ? outcome.updateCount() : Statement.SUCCESS_NO_INFO, outcome.keys());
        if (source.sql(done - 1).commits(session.sqlMode() == SqlMode.ORACLE)) {
            committed = done;
            subtransactionOpen = false;
        }
    }

    /** A procedure that fails keeps what it has changed, which must not be committed with the entries before it. */
    private Outcome callAlone() throws SQLException, IOException {
        if (pipeline.isTransactionOpen()) {
            session.commitNow();
            committed = done;
        }
        try {
            return source.runAlone(done);
        } catch (SQLException e) {
            if (!session.isClosed()) {
                session.rollbackKeepingCursors();
            }
            throw e;
        }
    }

    /** Says whether the request has to be undone. */
    private boolean readMassCommand(Segment answer, Request request) throws SQLException, IOException {
        int size = request.to() - request.from();
        if (!answer.hasFailed()) {
            session.errors.check(answer, context, source.sql(done));
            Arrays.fill(counts, done, request.to(), ResultCount.read(answer) == size ? 1 : Statement.SUCCESS_NO_INFO);
            done = request.to();
            return false;
        }
        stopAt(request.from() + Math.max(1, Math.min(answer.errorPosition(), size)) - 1, answer);
        return true;
    }

    /** Says whether the request has to be undone. */
    private boolean readSegments(Reply reply, Request request) throws SQLException, IOException {
        int size = request.to() - request.from();
        int good = 0;
        while (good < size && !reply.segment(request.lead() + good).hasFailed()) {
            good++;
        }
        boolean ranOn = false;
        for (int i = good + 1; i < size; i++) {
            Segment later = reply.segment(request.lead() + i);
            ranOn |= later.sqlCode() == SqlCode.OK;
            if (SqlCode.endsTransaction(later.sqlCode(), later.has(WarningFlag.RAISED_BY_STOP))) {
                good = i;
            }
        }
        for (int i = 0; i < good && !ranOn && pipeline.rollbackCount() == rollbacksBefore; i++) {
            Segment answer = reply.segment(request.lead() + i);
            accept(
                    answer.sqlCode() == SqlCode.NO_ROW ? 0 : Math.max(0, ResultCount.read(answer)),
                    keys == null ? null : ErrorTranslator.keys(answer, source.sql(done)));
        }
        if (good == size) {
            session.errors.check(reply.segment(request.lead() + size - 1), context, source.sql(request.to() - 1));
            return false;
        }
        stopAt(request.from() + good, reply.segment(request.lead() + good));
        return ranOn;
    }

    private void undoRequest(Segment begun) throws SQLException, IOException {
        if (subtransactionOpen) {
            closeSubtransaction(Subtransaction.ROLLBACK);
            return;
        }
        SQLException cause = session.errors.failure(begun, context, null, false);
        session.rollbackKeepingCursors();
        loseUncommitted();
        throw Errors.of(
                "40000",
                "the transaction was rolled back, since part of a failed batch could not be undone alone",
                cause);
    }

    /** If the subtransaction is gone, so is the transaction: a procedure has met a deadlock and reported its own code. */
    private void closeSubtransaction(String command) throws SQLException, IOException {
        subtransactionOpen = false;
        try {
            session.command(command, SegmentMode.INTERNAL, 0, TransactionEffect.WORK);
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
        failure = session.errors.failure(answer, context, source.sql(index), false);
        limit = index;
        if (pipeline.rollbackCount() != rollbacksBefore) {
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
            pipeline.deferred().add(Subtransaction.END);
        }
    }
}
