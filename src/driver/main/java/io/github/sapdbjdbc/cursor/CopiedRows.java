package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.longs.BlockLongs;
import io.github.sapdbjdbc.longs.LongEngine;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.ByteStore;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import java.io.IOException;
import java.sql.SQLException;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The rows of several results of one query, copied block by block and read as one result. Their columns can differ in
 * type, as their literals did, so each block is read with its own codecs. A large copy lies in a temporary file.
 */
public final class CopiedRows implements Rows {
    private record Block(
            Columns columns, @Nullable BlockLongs longs, long first, int rows, long position, int length) {}

    private final CallLock calls;
    private final LongEngine engine;
    private final StatementContext context;
    private final ByteStore store = new ByteStore();
    private final NavigableMap<Long, Block> blocks = new TreeMap<>();
    private final Row row = new Row();
    private final Codec[] codecs;
    private Columns columns;
    private @Nullable Block current;
    private long count;

    CopiedRows(CallLock calls, LongEngine engine, StatementContext context, Columns first) {
        this.calls = calls;
        this.engine = engine;
        this.context = context;
        columns = first;
        codecs = new Codec[first.size()];
    }

    /** Reads the cursor to its end. */
    public void append(Cursor cursor) throws SQLException {
        Columns next = cursor.columns();
        if (next.size() != codecs.length) {
            throw Errors.of(SqlState.GENERAL, "a table was altered while the query batch was running");
        }
        Columns shared = next.slots().equals(columns.slots()) ? columns : next;
        for (long number = 1; cursor.moveTo(number); number += cursor.blockRows()) {
            Row source = cursor.row();
            // A LONG's descriptor outlives its cursor, but not the session and the locks of this moment.
            BlockLongs longs = shared.newLongReader(engine, context, row);
            Block block = new Block(shared, longs, count + 1, cursor.blockRows(), store.length(), source.blockLength());
            try {
                store.write(block.position(), source.bytes(), source.blockStart(), block.length());
            } catch (IOException e) {
                throw storeFailed(e);
            }
            columns = count == 0 ? shared : columns.widened(shared);
            blocks.put(block.first(), block);
            count += block.rows();
        }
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
    public boolean moveTo(long number) throws SQLException {
        if (number < 1 || number > count) {
            return false;
        }
        Block block = current;
        if (block == null || number < block.first() || number >= block.first() + block.rows()) {
            block = Objects.requireNonNull(blocks.floorEntry(number)).getValue();
            enter(block);
        }
        row.moveTo((int) (number - block.first()) * block.columns().rowLength());
        return true;
    }

    private void enter(Block block) throws SQLException {
        leaveBlock();
        byte[] bytes = new byte[block.length()];
        try {
            store.read(block.position(), bytes, 0, bytes.length);
        } catch (IOException e) {
            throw storeFailed(e);
        }
        row.setBlock(bytes, 0, bytes.length);
        BlockLongs entered = block.longs();
        if (entered != null) {
            entered.enterBlock(block.rows());
        }
        System.arraycopy(block.columns().codecs(entered), 0, codecs, 0, codecs.length);
        current = block;
    }

    private void leaveBlock() {
        BlockLongs left = current == null ? null : current.longs();
        if (left != null) {
            calls.locally(() -> left.enterBlock(0));
        }
        current = null;
    }

    private static SQLException storeFailed(IOException e) {
        return Errors.of(SqlState.GENERAL, "the temporary file of a copied result has failed: " + e.getMessage(), e);
    }

    @Override
    public boolean hasRowAfter(long number) {
        return number < count;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public void setFetchSize(int rows) {}

    @Override
    public void close() {
        leaveBlock();
        store.close();
    }
}
