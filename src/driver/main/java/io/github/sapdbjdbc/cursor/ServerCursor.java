package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.ReadAhead;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.ResultCount;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.channel.Window;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.transaction.CallLock;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A cursor as the kernel has it: where it stands, whether it is open, and the FETCH requests that move it. */
final class ServerCursor {
    private static final long UNKNOWN_COUNT = Long.MAX_VALUE;
    private static final long NOWHERE = 0;

    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final OpenCursors openCursors;
    private final StatementContext context;
    private final CursorSpec spec;
    private final RowNumbering numbering;
    private CursorOptions options;
    private boolean open;

    /** Why no more rows can be fetched, though the cursor may still have to be closed. */
    private @Nullable SQLException failure;

    /** The row that FETCH NEXT would bring, if that is known. */
    private long nextRow = 1;

    /** The row that WHERE CURRENT OF would mean, which is the last one fetched if it came alone. */
    private long currentRow = NOWHERE;

    private long count = UNKNOWN_COUNT;
    private int maxBlockRows = Integer.MAX_VALUE;

    /** The FETCH requests that were sent ahead, with the rows that each has asked for. */
    private @Nullable ReadAhead<Integer> prefetches;

    /** Whether a FETCH has been withdrawn since the last rows came. */
    private boolean placeInDoubt;

    ServerCursor(
            RequestPipeline pipeline,
            CallLock calls,
            OpenCursors openCursors,
            StatementContext context,
            CursorSpec spec) {
        this.pipeline = pipeline;
        this.calls = calls;
        this.openCursors = openCursors;
        this.context = context;
        this.spec = spec;
        options = spec.options();
        numbering = new RowNumbering(options.skippedRows());
    }

    /** Returns the first rows, if the query's own answer has them or that of a FETCH that went with it. */
    @Nullable
    Block start(Reply reply, Segment opened, boolean mayHoldRows, @Nullable Segment fetched)
            throws SQLException, IOException {
        open = !opened.closedCursor() && (fetched == null || !fetched.closedCursor());
        openCursors.opened(this, open);
        if (opened.sqlCode() == SqlCode.NO_ROW) {
            count = 0;
            return null;
        }
        if (mayHoldRows && opened.part(PartKind.DATA) != null) {
            return read(reply, opened, 1, Part.MAX_COUNT);
        }
        return fetched == null ? null : read(reply, fetched, 1, Fetch.rowCount(options, 1));
    }

    String name() {
        return spec.name();
    }

    CursorOptions options() {
        return options;
    }

    void setFetchSize(int rows) {
        options = options.withFetchSize(rows);
    }

    /** For reading on, beside the fetch size. */
    void setMaxBlockRows(int rows) {
        maxBlockRows = rows;
    }

    private int rowsToAsk(long first) {
        return Math.min(maxBlockRows, Fetch.rowCount(options, first));
    }

    boolean isCurrent(long row) {
        return currentRow == row;
    }

    /** The number of the last row that there can be, for all that is known. */
    long limit() {
        return options.maxRows() == 0 ? count : Math.min(count, Math.max(0, options.maxRows()));
    }

    /** FETCH ABSOLUTE takes an int. */
    boolean canAddress(long row) {
        return row == nextRow || !options.scrollable() || options.skippedRows() + row <= Integer.MAX_VALUE;
    }

    boolean isCountKnown() {
        return count != UNKNOWN_COUNT;
    }

    void setCount(long rows) {
        count = rows;
    }

    void forgetCountAndPosition() {
        count = UNKNOWN_COUNT;
        nextRow = NOWHERE;
    }

    /** The rows that surely fit a reply, within the fetch size. */
    int safeRowCount() {
        int fitting = (pipeline.capacity() - 4 * RequestPipeline.OVERHEAD)
                / spec.columns().rowLength();
        return Math.min(Math.max(1, fitting), Fetch.rowCount(options, 1));
    }

    /** Of the whole connection. */
    long requestCount() {
        return pipeline.requestCount();
    }

    /** Asks for the next blocks, which are expected to have that many rows each, and does not wait for them. */
    void prefetch(int blockRows) throws SQLException, IOException {
        if (prefetches == null) {
            prefetches = new ReadAhead<>(pipeline, context, new Window(pipeline));
        }
        if (!prefetches.isEmpty()) {
            // The cancel itself has hit a later request, or none.
            context.checkNotInterrupted();
        }
        for (long first = nextRow + (long) prefetches.size() * blockRows;
                open && first <= limit() && prefetches.hasRoom();
                first += blockRows) {
            int rows = rowsToAsk(first);
            prefetches.send(writeFetch(prefetches.begin(Fetch.room(spec.columns())), Fetch.NEXT, rows), rows);
        }
    }

    void discardPrefetches() {
        if (prefetches != null) {
            prefetches.discard();
        }
    }

    /** The block that starts at that row: the one that is on its way, or a new one. Null if there is no such row. */
    @Nullable
    Block take(long first) throws SQLException, IOException {
        while (prefetches != null && !prefetches.isEmpty()) {
            int asked = prefetches.first();
            Reply reply = prefetches.take();
            if (reply != null) {
                try {
                    return read(reply, reply.segment(0), first, asked);
                } finally {
                    reply.release();
                }
            }
            placeInDoubt = true;
        }
        return fetch(first, rowsToAsk(first));
    }

    @Nullable
    Block fetch(long first, int rows) throws SQLException, IOException {
        return first == nextRow ? fetch(Fetch.NEXT, first, rows) : fetchAbsolute(first, rows);
    }

    /** That row alone, wherever the cursor stands. */
    @Nullable
    Block fetchAfresh(long row) throws SQLException, IOException {
        return fetchAbsolute(row, 1);
    }

    private @Nullable Block fetchAbsolute(long first, int rows) throws SQLException, IOException {
        OptionalLong address = numbering.address(first, this::probe);
        if (address.isEmpty()) {
            count = 0;
            return null;
        }
        return fetch(Fetch.absolute(address.getAsLong()), first, rows);
    }

    private long probe(String direction) throws SQLException, IOException {
        Reply reply = exchange(direction, 1);
        Segment answer = reply.segment(0);
        return classify(reply, answer, 1) == Fetch.Answer.NO_SUCH_ROW ? RowNumbering.NO_ROW : ResultCount.read(answer);
    }

    private @Nullable Block fetch(String direction, long first, int rows) throws SQLException, IOException {
        Reply reply = exchange(direction, rows);
        return read(reply, reply.segment(0), first, rows);
    }

    private Reply exchange(String direction, int rows) throws SQLException, IOException {
        if (failure != null) {
            throw failure;
        }
        if (!open) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE, "the kernel has closed the cursor " + name() + " before its end");
        }
        MessageWriter out = pipeline.begin(context, Fetch.room(spec.columns()));
        return pipeline.exchange(context, writeFetch(out, direction, rows));
    }

    private TransactionEffect writeFetch(MessageWriter out, String direction, int rows) throws SQLException {
        int flag = calls.commitFlag();
        Fetch.write(out, pipeline, direction, name(), spec.columns(), rows, flag);
        return TransactionEffect.ofRead(flag);
    }

    /** Throws if the FETCH has failed. */
    private Fetch.Answer classify(Reply reply, Segment answer, int asked) throws SQLException, IOException {
        nextRow = NOWHERE;
        currentRow = NOWHERE;
        if (answer.closedCursor()) {
            disown();
        }
        if (reply.mayHideCancel() && !answer.hasFailed()) {
            throw failed(hiddenCancel());
        }
        if (answer.hasFailed()) {
            throw failed(pipeline.errors().failure(answer, context, null));
        }
        return Fetch.classify(answer, asked);
    }

    private @Nullable Block read(Reply reply, Segment answer, long first, int asked) throws SQLException, IOException {
        boolean rowBeforeExists = first == nextRow || first == 1;
        return switch (classify(reply, answer, asked)) {
            case NO_SUCH_ROW -> {
                discardPrefetches();
                count = rowBeforeExists ? first - 1 : count;
                yield null;
            }
            case ROWS -> advance(reply, answer, first, asked);
            case LAST_ROWS -> {
                discardPrefetches();
                Block last = advance(reply, answer, first, asked);
                count = last.end() - 1;
                yield last;
            }
        };
    }

    private Block advance(Reply reply, Segment answer, long first, int asked) throws SQLException, ProtocolException {
        Part data = answer.requirePart(PartKind.DATA);
        data.require((long) data.count() * spec.columns().rowLength());
        if (first == 1 && options.skippedRows() > 0) {
            numbering.noteFirstBlock(ResultCount.read(answer), data.count());
        }
        // A cancelled FETCH leaves the cursor where it was. The row number proves that none was skipped.
        if (placeInDoubt && !numbering.names(ResultCount.read(answer), first + data.count() - 1)) {
            discardPrefetches();
            throw lose("it has lost its place when a FETCH was cancelled");
        }
        placeInDoubt = false;
        Block block = new Block(reply.keep(), data, first);
        nextRow = block.end();
        currentRow = asked == 1 ? first : NOWHERE;
        return block;
    }

    private SQLException hiddenCancel() {
        return Objects.requireNonNullElseGet(
                context.interruption(),
                () -> Errors.of(
                        SqlState.CANCELLED,
                        "the cursor " + name() + " cannot go on: a FETCH that was sent ahead was cancelled, and a"
                                + " database function may have hidden that and falsified its rows (option prefetch)"));
    }

    private SQLException failed(SQLException e) {
        discardPrefetches();
        // Where a forward-only cursor stands after an error is unknown, and reading on could skip rows.
        failure = options.scrollable() ? null : e;
        return e;
    }

    SQLException lose(String reason) {
        SQLException gone = Errors.of(SqlState.INVALID_CURSOR_STATE, "the cursor " + name() + " is gone: " + reason);
        open = false;
        failure = gone;
        return gone;
    }

    /** It is no longer ours to close. */
    void disown() {
        if (open) {
            open = false;
            openCursors.forget(this);
        }
    }

    void close() {
        if (open) {
            open = false;
            openCursors.close(this);
        }
    }
}
