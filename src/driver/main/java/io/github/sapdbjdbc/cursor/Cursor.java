package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.longs.BlockLongs;
import io.github.sapdbjdbc.longs.LongEngine;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A result in the kernel, read a block at a time. Moving within a block takes neither the lock nor an object. */
public final class Cursor implements Rows {
    /** Whoever asks for smaller blocks wants rows to be read when they are reached, not sooner. */
    private static final int MIN_PREFETCH_ROWS = 100;

    /** How the application has left the current block. */
    private enum Move {
        /** To the row before it. */
        BACK,
        /** To the row behind it, with no other request since it came. The next block is likely to go the same way. */
        SCAN,
        OTHER
    }

    private final ServerCursor server;
    private final CallLock calls;
    private final StatementContext context;
    private final CursorSpec spec;
    private final int rowLength;
    private final Row row = new Row();
    private final @Nullable BlockLongs longs;
    private final Codec[] codecs;
    private @Nullable Block block;
    private long blockFirst = 1;
    private int blockRows;

    /** The block after the current one, if it has been read already. */
    private @Nullable Block following;

    private long requestsAtLastBlock;

    Cursor(ServerCursor server, CallLock calls, LongEngine engine, StatementContext context, CursorSpec spec) {
        this.server = server;
        this.calls = calls;
        this.context = context;
        this.spec = spec;
        rowLength = spec.columns().rowLength();
        longs = spec.columns().newLongReader(engine, context, row);
        codecs = spec.columns().codecs(longs);
    }

    /** Takes the first rows from the query's own answer, or from that of a FETCH that went with it. */
    public void start(Reply reply, Segment opened, boolean mayHoldRows, @Nullable Segment fetched)
            throws SQLException, IOException {
        following = server.start(reply, opened, mayHoldRows, fetched);
    }

    /** Reads a result that fits one block, and leaves its cursor to the kernel until another query takes the name. */
    public void leaveOpen() throws SQLException, IOException {
        if (server.limit() > 0) {
            enter(take(1));
        }
        if (server.limit() <= blockRows) {
            server.disown();
        }
    }

    public String name() {
        return spec.name();
    }

    /** Whether the kernel has copied the result, so that later changes neither show in it nor shift its rows. */
    public boolean isCopy() {
        return spec.copy();
    }

    /** The rows of the block that the current row lies in. */
    int blockRows() {
        return blockRows;
    }

    public void setCount(long rows) {
        server.setCount(rows);
    }

    @Override
    public Columns columns() {
        return spec.columns();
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
        server.setFetchSize(rows);
    }

    @Override
    public boolean moveTo(long number) throws SQLException {
        long index = number - blockFirst;
        if (index >= 0 && index < blockRows) {
            row.moveTo((int) index * rowLength);
            return true;
        }
        return number >= 1
                && number <= server.limit()
                && server.canAddress(number)
                && calls.run(context, () -> load(number))
                && moveTo(number);
    }

    /** Fetches that row alone and afresh, which also makes it the target of WHERE CURRENT OF. Needs a scrollable cursor. */
    public boolean reload(long number) throws SQLException {
        return calls.run(context, () -> enter(server.fetchAfresh(number))) && moveTo(number);
    }

    /** Makes the current row, which has that number, the target of WHERE CURRENT OF; or refuses if it cannot be sure to. */
    public void makeCurrent(long number) throws SQLException {
        if (!server.isCurrent(number) && !(isCopy() && server.options().scrollable() && reload(number))) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    "the cursor " + name()
                            + " has read beyond its current row; WHERE CURRENT OF needs a query FOR UPDATE that is read row by row without isLast(), or an updatable result set");
        }
    }

    @Override
    public boolean hasRowAfter(long number) throws SQLException {
        long next = number + 1;
        if (next > server.limit() || (next >= blockFirst && next < blockFirst + blockRows)) {
            return next <= server.limit();
        }
        return calls.run(context, () -> {
            following = take(next);
            return following != null;
        });
    }

    @Override
    public long count() throws SQLException {
        return calls.run(context, () -> {
            if (!isCopy()) {
                // Rows may have come or gone since they were last counted.
                releaseBlocks();
                server.forgetCountAndPosition();
            }
            searchEnd();
            return server.limit();
        });
    }

    /** Doubles until a row is missing, then halves the gap. */
    private void searchEnd() throws SQLException, IOException {
        CursorOptions options = server.options();
        long exists = blockRows > 0 ? blockFirst + blockRows - 1 : 0;
        long missing = options.maxRows() > 0 && options.maxRows() < Integer.MAX_VALUE
                ? options.maxRows() + 1
                : (1L << 31) - options.skippedRows();
        while (!server.isCountKnown() && missing - exists > 1) {
            long probe = Math.min(2 * exists + 1, (exists + missing) / 2);
            Block found = server.fetch(probe, Fetch.rowCount(options, probe));
            if (found == null) {
                missing = probe;
            } else {
                exists = found.end() - 1;
                found.release();
            }
        }
        if (!server.isCountKnown()) {
            server.setCount(exists);
        }
    }

    private boolean load(long number) throws SQLException, IOException {
        Move move = classify(number);
        if (move == Move.BACK && loadEndingAt(number)) {
            return true;
        }
        if (longs != null && spec.mayPrefetch()) {
            server.setMaxBlockRows(longs.rowsThatLeaveRoom());
        }
        boolean found = enter(take(number));
        if (found && move == Move.SCAN && mayPrefetch()) {
            server.prefetch(blockRows);
        }
        requestsAtLastBlock = server.requestCount();
        return found;
    }

    private Move classify(long number) {
        if (number == blockFirst - 1) {
            return Move.BACK;
        }
        boolean onward = blockRows > 0 && number == blockFirst + blockRows;
        return onward && server.requestCount() == requestsAtLastBlock ? Move.SCAN : Move.OTHER;
    }

    private boolean loadEndingAt(long number) throws SQLException, IOException {
        long first = Math.max(1, number + 1 - server.safeRowCount());
        return enter(server.fetch(first, (int) (number - first + 1))) && number < blockFirst + blockRows;
    }

    private boolean mayPrefetch() {
        int fetchSize = server.options().fetchSize();
        return spec.mayPrefetch() && (fetchSize == 0 || fetchSize >= MIN_PREFETCH_ROWS);
    }

    /** The block that starts at that row; null if there is no such row. */
    private @Nullable Block take(long first) throws SQLException, IOException {
        Block ready = following;
        following = null;
        if (ready != null) {
            if (ready.first() == first) {
                return ready;
            }
            ready.release();
        }
        return server.take(first);
    }

    private boolean enter(@Nullable Block next) {
        if (next == null) {
            return false;
        }
        if (block != null) {
            block.release();
        }
        block = next;
        blockFirst = next.first();
        blockRows = (int) Math.min(next.data().count(), server.limit() - blockFirst + 1);
        row.setBlock(next.data().bytes(), next.data().start(), next.data().length());
        if (longs != null) {
            longs.enterBlock(blockRows);
        }
        return true;
    }

    /** Sends nothing; the CLOSE travels with the next request. */
    @Override
    public void close() {
        calls.whenFree(() -> {
            releaseBlocks();
            server.close();
        });
    }

    private void releaseBlocks() {
        blockRows = 0;
        blockFirst = 1;
        if (block != null) {
            block.release();
            block = null;
        }
        if (following != null) {
            following.release();
            following = null;
        }
        server.discardPrefetches();
        if (longs != null) {
            longs.enterBlock(0);
        }
    }
}
