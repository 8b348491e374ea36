package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A result in the kernel, read a block at a time. Moving within a block takes neither the lock nor an object. */
public final class Cursor implements Rows {
    private static final long UNKNOWN = Long.MAX_VALUE;
    /** Whoever asks for smaller blocks wants rows to be read when they are reached, not sooner. */
    private static final int MIN_PREFETCH_ROWS = 100;

    /** The rows of one reply, which it keeps. */
    private record Block(Reply reply, Part data, long first) {
        long end() {
            return first + data.count();
        }
    }

    private final Session session;
    private final StatementContext context;
    private final String name;
    private final Columns columns;
    private final boolean copy;
    private final int rowLength;
    private final Row row = new Row();
    private final @Nullable BlockLongs longs;
    private final Codec[] codecs;
    private final boolean mayPrefetch;

    private CursorOptions options;
    private @Nullable Block block;
    private long blockFirst = 1;
    private int blockRows;
    /** The block after the current one, if it has been read already. */
    private @Nullable Block following;

    private @Nullable Prefetch prefetch;
    private int prefetchedRows;
    private long requestsAtLastBlock;
    /** The row that FETCH NEXT would bring; 0 if that is not known. */
    private long kernelNext = 1;

    /** The row that WHERE CURRENT OF would mean, which is the last one fetched if it came alone; otherwise 0. */
    private long kernelCurrent;

    private long count = UNKNOWN;
    private boolean openInKernel;
    private @Nullable SQLException failure;

    Cursor(
            Session session,
            StatementContext context,
            String name,
            Columns columns,
            CursorOptions options,
            boolean copy,
            boolean mayPrefetch) {
        this.session = session;
        this.context = context;
        this.name = name;
        this.columns = columns;
        this.options = options;
        this.copy = copy;
        // Above READ COMMITTED a row that is read stays locked, so reading ahead would show.
        this.mayPrefetch = mayPrefetch
                && session.prefetches()
                && !columns.hasLongs()
                && session.isolation() <= Connection.TRANSACTION_READ_COMMITTED;
        rowLength = columns.rowLength();
        longs = columns.hasLongs() ? new BlockLongs(session, context, columns, row) : null;
        codecs = columns.codecs(longs);
    }

    /** Takes the first rows from the query's own answer, or from that of a FETCH that went with it. */
    void start(Reply reply, Segment opened, boolean mayHoldRows, @Nullable Segment fetched)
            throws SQLException, IOException {
        openInKernel = !opened.closedCursor() && (fetched == null || !fetched.closedCursor());
        session.cursors.opened(this, openInKernel);
        if (opened.sqlCode() == SqlCode.NO_ROW) {
            count = 0;
        } else if (mayHoldRows && opened.part(PartKind.DATA) != null) {
            following = read(reply, opened, 1, Part.MAX_COUNT);
        } else if (fetched != null) {
            following = read(reply, fetched, 1, Fetch.rowCount(options, 1));
        }
    }

    /** Reads a result that fits one block, and leaves its cursor to the kernel until another query takes the name. */
    void leaveOpen() throws SQLException, IOException {
        if (limit() > 0) {
            enter(take(1));
        }
        if (limit() <= blockRows && openInKernel) {
            openInKernel = false;
            session.cursors.closedByKernel(this);
        }
    }

    public String name() {
        return name;
    }

    /** Whether the kernel has copied the result, so that later changes neither show in it nor shift its rows. */
    public boolean isCopy() {
        return copy;
    }

    /** The rows of the block that the current row lies in. */
    int blockRows() {
        return blockRows;
    }

    void setCount(long rows) {
        count = rows;
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public Codec[] codecs() {
        return codecs;
    }

    @Override
    public Row row() {
        return row;
    }

    @Override
    public void setFetchSize(int rows) {
        options = options.withFetchSize(rows);
    }

    @Override
    public boolean moveTo(long number) throws SQLException {
        long index = number - blockFirst;
        if (index >= 0 && index < blockRows) {
            row.moveTo((int) index * rowLength);
            return true;
        }
        boolean addressable =
                number == kernelNext || !options.scrollable() || options.skippedRows() + number <= Integer.MAX_VALUE;
        return number >= 1
                && number <= limit()
                && addressable
                && session.call(context, () -> load(number))
                && moveTo(number);
    }

    /** Fetches that row alone and afresh, which also makes it the target of WHERE CURRENT OF. Needs a scrollable cursor. */
    public boolean reload(long number) throws SQLException {
        return session.call(context, () -> enter(fetch(number, 1, true))) && moveTo(number);
    }

    /** Makes the current row, which has that number, the target of WHERE CURRENT OF; or refuses if it cannot be sure to. */
    public void makeCurrent(long number) throws SQLException {
        if (kernelCurrent != number && !(copy && options.scrollable() && reload(number))) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    "the cursor " + name
                            + " has read beyond its current row; WHERE CURRENT OF needs a query FOR UPDATE that is read row by row without isLast(), or an updatable result set");
        }
    }

    @Override
    public boolean hasRowAfter(long number) throws SQLException {
        long next = number + 1;
        if (next > limit() || (next >= blockFirst && next < blockFirst + blockRows)) {
            return next <= limit();
        }
        return session.call(context, () -> {
            following = take(next);
            return following != null;
        });
    }

    @Override
    public long count() throws SQLException {
        return session.call(context, () -> {
            if (!copy) {
                // Rows may have come or gone since they were last counted.
                releaseBlocks();
                count = UNKNOWN;
                kernelNext = 0;
            }
            // Doubles until a row is missing, then halves the gap.
            long exists = blockRows > 0 ? blockFirst + blockRows - 1 : 0;
            long missing = options.maxRows() > 0 && options.maxRows() < Integer.MAX_VALUE
                    ? options.maxRows() + 1
                    : (1L << 31) - options.skippedRows();
            while (count == UNKNOWN && missing - exists > 1) {
                long probe = Math.min(2 * exists + 1, (exists + missing) / 2);
                Block found = fetch(probe, Fetch.rowCount(options, probe), false);
                if (found == null) {
                    missing = probe;
                } else {
                    exists = found.end() - 1;
                    found.reply().release();
                }
            }
            count = count == UNKNOWN ? exists : count;
            return limit();
        });
    }

    private long limit() {
        return options.maxRows() == 0 ? count : Math.min(count, Math.max(0, options.maxRows()));
    }

    private boolean load(long number) throws SQLException, IOException {
        // An application that has read a whole block and done nothing else is likely to read another the same way.
        boolean scanning = number == blockFirst + blockRows
                && blockRows > 0
                && session.pipeline.requestCount() == requestsAtLastBlock;
        if (number == blockFirst - 1) {
            // Going backwards, fetch the block that ends at this row.
            int fitting = Math.max(1, (session.pipeline.capacity() - 4 * Session.OVERHEAD) / rowLength);
            long first = Math.max(1, number + 1 - Math.min(fitting, Fetch.rowCount(options, 1)));
            if (enter(fetch(first, (int) (number - first + 1), false)) && number < blockFirst + blockRows) {
                return true;
            }
        }
        boolean found = enter(take(number));
        boolean large = options.fetchSize() == 0 || options.fetchSize() >= MIN_PREFETCH_ROWS;
        if (found && scanning && large && mayPrefetch && openInKernel && kernelNext <= limit()) {
            prefetchedRows = Fetch.rowCount(options, kernelNext);
            int flag = session.commitFlag();
            Fetch.write(
                    session.pipeline.begin(context, Fetch.room(columns)),
                    session,
                    Fetch.NEXT,
                    name,
                    columns,
                    prefetchedRows,
                    flag);
            prefetch = session.pipeline.sendAhead(context, Session.readStake(flag));
        }
        requestsAtLastBlock = session.pipeline.requestCount();
        return found;
    }

    /** The block that starts at that row: one that is here or on its way, or a new one. */
    private @Nullable Block take(long first) throws SQLException, IOException {
        Block ready = following;
        following = null;
        if (ready != null) {
            if (ready.first() == first) {
                return ready;
            }
            ready.reply().release();
        }
        Prefetch sent = prefetch;
        if (sent != null) {
            prefetch = null;
            Reply reply = session.pipeline.await(sent, context);
            if (reply != null) {
                try {
                    return read(reply, reply.segment(0), first, prefetchedRows);
                } finally {
                    reply.release();
                }
            }
            return refetch(first);
        }
        return fetch(first, Fetch.rowCount(options, first), false);
    }

    /** A cancelled FETCH leaves the cursor where it was. The row number in the reply proves that none was skipped. */
    private @Nullable Block refetch(long first) throws SQLException, IOException {
        Block again = fetch(first, Fetch.rowCount(options, first), false);
        if (again != null && ResultCount.read(again.reply().segment(0)) != options.skippedRows() + again.end() - 1) {
            lose("it has lost its place when a FETCH was cancelled");
            throw Objects.requireNonNull(failure);
        }
        return again;
    }

    private @Nullable Block fetch(long first, int rows, boolean absolute) throws SQLException, IOException {
        if (failure != null) {
            throw failure;
        }
        if (!openInKernel) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE, "the kernel has closed the cursor " + name + " before its end");
        }
        int flag = session.commitFlag();
        String direction =
                first == kernelNext && !absolute ? Fetch.NEXT : "ABSOLUTE " + (options.skippedRows() + first);
        Fetch.write(
                session.pipeline.begin(context, Fetch.room(columns)), session, direction, name, columns, rows, flag);
        Reply reply = session.pipeline.exchange(context, Session.readStake(flag));
        return read(reply, reply.segment(0), first, rows);
    }

    /** Null if there is no such row. */
    private @Nullable Block read(Reply reply, Segment answer, long first, int asked) throws SQLException, IOException {
        boolean sequential = first == kernelNext;
        kernelNext = 0;
        kernelCurrent = 0;
        if (answer.closedCursor() && openInKernel) {
            openInKernel = false;
            session.cursors.closedByKernel(this);
        }
        if (answer.hasFailed()) {
            SQLException e = session.errors.failure(answer, context, null, false);
            // Where a forward-only cursor stands after an error is unknown, and reading on could skip rows.
            failure = options.scrollable() ? null : e;
            throw e;
        }
        Part data = answer.part(PartKind.DATA);
        if (answer.sqlCode() == SqlCode.NO_ROW || data == null || data.count() == 0) {
            if (answer.sqlCode() != SqlCode.NO_ROW && (data == null || !data.isLast())) {
                throw new ProtocolException("a FETCH has brought neither rows nor the end");
            }
            count = sequential || first == 1 ? first - 1 : count;
            return null;
        }
        if (data.count() < 0 || data.count() > asked) {
            throw new ProtocolException("a FETCH for " + asked + " rows has brought " + data.count());
        }
        Block read = new Block(reply.keep(), data.require((long) data.count() * rowLength), first);
        kernelNext = read.end();
        kernelCurrent = asked == 1 ? first : 0;
        if (data.isLast()) {
            count = read.end() - 1;
        }
        return read;
    }

    private boolean enter(@Nullable Block next) {
        if (next == null) {
            return false;
        }
        if (block != null) {
            block.reply().release();
        }
        block = next;
        blockFirst = next.first();
        blockRows = (int) Math.min(next.data().count(), limit() - blockFirst + 1);
        row.setBlock(next.data().bytes(), next.data().start(), next.data().length());
        if (longs != null) {
            longs.enterBlock(blockRows);
        }
        return true;
    }

    void lose(String reason) {
        openInKernel = false;
        failure = Errors.of(SqlState.INVALID_CURSOR_STATE, "the cursor " + name + " is gone: " + reason);
    }

    /** Sends nothing; the CLOSE rides with the next request. */
    @Override
    public void close() {
        session.whenFree(() -> {
            releaseBlocks();
            if (openInKernel) {
                openInKernel = false;
                session.cursors.close(this);
            }
        });
    }

    private void releaseBlocks() {
        blockRows = 0;
        blockFirst = 1;
        if (block != null) {
            block.reply().release();
            block = null;
        }
        if (following != null) {
            following.reply().release();
            following = null;
        }
        if (prefetch != null) {
            prefetch.discard();
            prefetch = null;
        }
        if (longs != null) {
            longs.enterBlock(0);
        }
    }
}
