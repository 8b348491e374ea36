package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.Request;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.TextEncoding;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The GETVAL requests of one connection. */
final class GetvalRequests {
    static final int AS_MUCH_AS_FITS = 0x7FFFFFFE;

    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final boolean prefetch;

    /** Streams that will need further requests. */
    private final Set<Object> readers = Collections.newSetFromMap(new WeakHashMap<>());

    GetvalRequests(RequestPipeline pipeline, CallLock calls, boolean prefetch) {
        this.pipeline = pipeline;
        this.calls = calls;
        this.prefetch = prefetch;
    }

    /** Starts one for so many values, whose descriptors are from that generation of the session. */
    MessageWriter begin(StatementContext context, int generation, int values) throws SQLException, IOException {
        // To a new session the descriptor could mean anything.
        if (generation != pipeline.generation()) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    "the LONG value is gone with the idle session that the kernel dropped");
        }
        return pipeline.begin(context, RequestPipeline.OVERHEAD + values * LongDescriptor.SLOT_BYTES)
                .segment(MessageType.GETVAL, SegmentMode.INTERNAL, calls.commitFlag())
                .part(PartKind.LONG_DATA)
                .count(values);
    }

    static void add(MessageWriter out, LongDescriptor descriptor, int storedPosition, int bytes) {
        descriptor
                .position(storedPosition)
                .piece(LongDescriptor.PART, 0, bytes)
                .write(out.bytes(), out.zeros(LongDescriptor.SLOT_BYTES) + 1);
    }

    Reply exchange(StatementContext context) throws SQLException, IOException {
        return pipeline.exchange(context, TransactionEffect.ofRead(calls.commitFlag()));
    }

    boolean maySendAhead() {
        return prefetch && calls.canLeaveRequest();
    }

    Request sendAhead(StatementContext context) throws IOException {
        return pipeline.sendAhead(context, TransactionEffect.ofRead(calls.commitFlag()));
    }

    @Nullable
    Reply await(Request request, StatementContext context) throws SQLException, IOException {
        return pipeline.await(request, context);
    }

    Part longData(Reply reply, StatementContext context) throws SQLException, ProtocolException {
        Segment answer = reply.segment(0);
        if (answer.sqlCode() == SqlCode.NO_ROW) {
            throw LongPiece.vanished();
        }
        if (answer.sqlCode() != SqlCode.OK) {
            throw pipeline.errors().failure(answer, context, null);
        }
        return answer.requirePart(PartKind.LONG_DATA);
    }

    TextEncoding encoding(DataType type) {
        return LongEngine.encoding(pipeline, type);
    }

    int generation() {
        return pipeline.generation();
    }

    int capacity() {
        return pipeline.capacity();
    }

    /** Of all kinds. Any request can end the lock that came with a row. */
    long requestCount() {
        return pipeline.requestCount();
    }

    void setReading(Object stream, boolean reading) {
        calls.locally(() -> {
            if (reading) {
                readers.add(stream);
            } else {
                readers.remove(stream);
            }
        });
    }

    boolean hasReaders() {
        return !readers.isEmpty();
    }
}
