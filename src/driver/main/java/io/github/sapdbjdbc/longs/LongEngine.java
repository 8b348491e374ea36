package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.Window;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.TextEncoding;
import java.sql.SQLException;
import java.util.List;

/** Makes the readers and writers of a connection's LONG values. */
public final class LongEngine {
    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final GetvalRequests getval;
    private final Window putvalWindow;

    public LongEngine(RequestPipeline pipeline, CallLock calls, boolean prefetch) {
        this.pipeline = pipeline;
        this.calls = calls;
        getval = new GetvalRequests(pipeline, calls, prefetch);
        putvalWindow = new Window(pipeline);
    }

    /** For the rows of those slots that the row object will stand on. */
    public BlockLongs newReader(StatementContext context, List<Slot> slots, Row row) {
        return new BlockLongs(getval, calls, context, slots, row);
    }

    public LongWriter newWriter(StatementContext context) {
        return new LongWriter(pipeline, calls, context, putvalWindow);
    }

    public LongFeeder newFeeder(StatementContext context) {
        return new LongFeeder(pipeline, calls, context);
    }

    /** Reads a stream's start, and all of it if it may be reading a LONG through this very connection. */
    public void readAhead(Argument argument, int limit) throws SQLException {
        argument.readAhead(limit);
        if (argument.isStream() && getval.hasReaders()) {
            argument.stream().spool();
        }
    }

    /** A LONG BYTE counts as single-byte text in the code page. */
    static TextEncoding encoding(RequestPipeline pipeline, DataType type) {
        boolean wideAscii = type == DataType.LONG_ASCII
                && pipeline.code() != MessageCode.LATIN1
                && !pipeline.kernel().has(Capability.SINGLE_BYTE_ASCII);
        return new TextEncoding(
                type.isUnicode() || wideAscii, type.isUnicode(), pipeline.text().codePage());
    }
}
