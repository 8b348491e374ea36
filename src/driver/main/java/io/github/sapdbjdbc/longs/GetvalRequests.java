package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.Fault;
import io.github.sapdbjdbc.channel.ReadAhead;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.channel.Window;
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

/** The GETVAL requests of one connection. */
final class GetvalRequests {
    static final int AS_MUCH_AS_FITS = 0x7FFFFFFE;

    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final boolean prefetch;

    /** Streams that will need further requests. */
    private final Set<Object> readers = Collections.newSetFromMap(new WeakHashMap<>());

    /** Whether the kernel has called a whole value "last", as one does that keeps "all" for those that are gone. */
    private boolean wholeIsLast;

    GetvalRequests(RequestPipeline pipeline, CallLock calls, boolean prefetch) {
        this.pipeline = pipeline;
        this.calls = calls;
        this.prefetch = prefetch;
    }

    /** Starts one for so many values, whose descriptors are from that generation of the session. */
    MessageWriter begin(StatementContext context, int generation, int values) throws SQLException, IOException {
        checkGeneration(generation);
        return start(pipeline.begin(context, room(values)), values);
    }

    /** Likewise, for one that is to be sent ahead. */
    MessageWriter begin(ReadAhead<?> ahead, int generation, int values) throws SQLException, IOException {
        checkGeneration(generation);
        return start(ahead.begin(room(values)), values);
    }

    /** To a new session a descriptor could mean anything. */
    private void checkGeneration(int generation) throws SQLException {
        if (generation != pipeline.generation()) {
            throw Errors.of(
                    SqlState.INVALID_CURSOR_STATE,
                    "the LONG value is gone with the idle session that the kernel dropped");
        }
    }

    private static int room(int values) {
        return RequestPipeline.OVERHEAD + values * LongDescriptor.SLOT_BYTES;
    }

    private MessageWriter start(MessageWriter out, int values) {
        return out.segment(MessageType.GETVAL, SegmentMode.INTERNAL, calls.commitFlag())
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

    <T> void sendAhead(ReadAhead<T> ahead, T asked) throws IOException {
        ahead.send(TransactionEffect.ofRead(calls.commitFlag()), asked);
    }

    Window newWindow() {
        return new Window(pipeline);
    }

    <T> ReadAhead<T> newReadAhead(StatementContext context, Window window) {
        return new ReadAhead<>(pipeline, context, window);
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

    /** Throws if the descriptor of a value's first piece says that the value is gone. */
    void checkExists(LongDescriptor first) throws SQLException {
        wholeIsLast |= first.mode() == LongDescriptor.LAST;
        if (first.mode() == LongDescriptor.ALL
                && first.pieceLength() == 0
                && (wholeIsLast || pipeline.kernel().has(Fault.DELETED_LONG_READS_EMPTY))) {
            throw LongPiece.vanished();
        }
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

    /** The bytes of descriptors and data that surely fit a reply. */
    int replyRoom() {
        return pipeline.capacity() - RequestPipeline.OVERHEAD;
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
