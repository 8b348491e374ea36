package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.Window;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.TextEncoding;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

/** The LONG values of a block of rows. */
public final class BlockLongs {
    private final GetvalRequests getval;
    private final CallLock calls;
    private final StatementContext context;
    private final Row row;
    private final int generation;
    /** The session's count of requests when the query was answered, if that left its locks in place. */
    private final long lockedAt;

    private final BlockFetcher fetcher;
    private final RowSizes rowSizes;
    /** For the pieces of large values. What one has learned of the line and the application serves the next. */
    private final Window window;

    BlockLongs(GetvalRequests getval, CallLock calls, StatementContext context, List<Slot> columns, Row row) {
        this.getval = getval;
        this.calls = calls;
        this.context = context;
        this.row = row;
        generation = getval.generation();
        lockedAt = calls.isAutoCommit() ? LongFetcher.NO_LOCK : getval.requestCount();
        fetcher = new BlockFetcher(getval, context, columns, row);
        rowSizes = new RowSizes(Slot.rowLength(columns));
        window = getval.newWindow();
    }

    TextEncoding encoding(DataType type) {
        return getval.encoding(type);
    }

    public Codec codec(Slot slot) {
        return new LongCodec(slot, this);
    }

    public void enterBlock(int rows) {
        fetcher.enterBlock(rows);
        rowSizes.enterBlock(rows);
    }

    /** For one who has gone through the block: how many rows leave room in a reply for the values that will be read. */
    public int rowsThatLeaveRoom() {
        return rowSizes.fitting(getval.replyRoom());
    }

    /** The value in the current row. Its first piece is borrowed, and valid only until another value is opened. */
    LongValue open(Slot slot, TextEncoding encoding) throws SQLException {
        int at = row.start() + slot.offset();
        return calls.run(context, () -> {
            LongDescriptor descriptor = new LongDescriptor().read(row.bytes(), at + 1);
            getval.checkExists(descriptor);
            boolean locked = descriptor.isLocked() && lockedAt == getval.requestCount();
            LongPiece withRow = LongPiece.of(descriptor, encoding, 0, row.bytes(), row.blockStart(), row.blockLength());
            LongPiece piece = withRow;
            if (piece == null || isCutNeedlessly(piece, encoding)) {
                BlockFetcher.Fetched found = fetcher.get(at);
                // A value changes its descriptor as it is read, and can be opened again.
                descriptor = found.descriptor().copy();
                getval.checkExists(descriptor);
                Part part = found.part();
                piece = Objects.requireNonNull(
                        LongPiece.of(descriptor, encoding, 0, part.bytes(), part.start(), part.length()));
                if (withRow != null && !piece.agreesWith(withRow, encoding)) {
                    throw LongPiece.vanished();
                }
            }
            rowSizes.addValue(row.start() - row.blockStart(), piece.total() * encoding.bytesPerCharacter());
            return new LongValue(
                    new LongFetcher.Source(getval, calls, context, generation, window, descriptor, encoding),
                    piece,
                    locked && descriptor.mode() == LongDescriptor.PART ? getval.requestCount() : LongFetcher.NO_LOCK);
        });
    }

    /** Such a value is better asked for anew, since one that comes in one piece need not be read twice. */
    private boolean isCutNeedlessly(LongPiece piece, TextEncoding encoding) {
        return piece.end() < piece.total() && piece.total() * encoding.bytesPerCharacter() < getval.replyRoom();
    }
}
