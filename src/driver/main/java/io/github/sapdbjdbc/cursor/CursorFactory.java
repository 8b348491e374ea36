package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.longs.LongEngine;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.transaction.CallLock;
import java.net.ProtocolException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Makes the results of a connection, and keeps track of those that the kernel holds. */
public final class CursorFactory {
    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final LongEngine longs;
    private final boolean prefetch;
    private final OpenCursors openCursors;

    public CursorFactory(RequestPipeline pipeline, CallLock calls, LongEngine longs, boolean prefetch) {
        this.pipeline = pipeline;
        this.calls = calls;
        this.longs = longs;
        this.prefetch = prefetch;
        openCursors = new OpenCursors(pipeline.deferred());
    }

    public OpenCursors openCursors() {
        return openCursors;
    }

    /** Whether the connection lets a cursor read ahead. */
    public boolean allowsPrefetch() {
        return prefetch && calls.canLeaveRequest();
    }

    /** It has to be {@link Cursor#start started}. */
    public Cursor newCursor(StatementContext context, CursorSpec spec) {
        return new Cursor(new ServerCursor(pipeline, calls, openCursors, context, spec), calls, longs, context, spec);
    }

    public CopiedRows newCopy(StatementContext context, Columns first) {
        return new CopiedRows(calls, longs, context, first);
    }

    /** The output parameters in that answer; null if it has none. */
    public @Nullable Rows outputs(StatementContext context, Segment answer, @Nullable Columns columns)
            throws ProtocolException {
        return OutputRow.read(longs, context, answer, columns);
    }

    /** Whether the first FETCH can follow the query in the same request. */
    public boolean canAddFetch(MessageWriter out, String name, @Nullable Columns columns) {
        // Should the query fail, its FETCH would read from an open cursor of the same name.
        if (openCursors.isOpen(name)) {
            return false;
        }
        boolean listsColumns = !pipeline.kernel().has(Capability.FETCH_WITHOUT_COLUMN_LIST);
        if (columns == null) {
            return !listsColumns && out.roomLeaving(out.capacity() / 2) > 0;
        }
        return out.roomLeaving(columns.rowLength()) > (listsColumns ? Fetch.room(columns) : 0);
    }

    /** Returns the commit flag that it has set. */
    public int addFetch(MessageWriter out, String name, @Nullable Columns columns, CursorOptions options)
            throws SQLException {
        int commitFlag = calls.commitFlag();
        Fetch.write(out, pipeline, Fetch.NEXT, name, columns, Fetch.rowCount(options, 1), commitFlag);
        return commitFlag;
    }
}
