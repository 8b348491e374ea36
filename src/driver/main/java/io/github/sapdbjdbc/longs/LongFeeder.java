package io.github.sapdbjdbc.longs;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.Reply;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.transaction.CallLock;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a procedure its LONG arguments, which it pulls piece by piece while it runs. */
public final class LongFeeder {
    /** The most that the vendor's driver feeds a procedure at a time. */
    private static final int MAX_FEED = 32766;

    private static final int FEED_FROM_START = -2;

    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final StatementContext context;

    /** By the index in their descriptors. */
    private final Map<Integer, LongSource> sources = new HashMap<>();

    LongFeeder(RequestPipeline pipeline, CallLock calls, StatementContext context) {
        this.pipeline = pipeline;
        this.calls = calls;
        this.context = context;
    }

    /** Fills their slots in the row of the call. */
    public void describe(byte[] bytes, int rowStart, List<LongInput> inputs, Argument[] arguments) throws SQLException {
        for (int i = 0; i < inputs.size(); i++) {
            LongInput input = inputs.get(i);
            if (input.prepareSlot(bytes, rowStart, arguments)) {
                sources.put(
                        i + 1,
                        input.open(
                                arguments,
                                LongEngine.encoding(pipeline, input.slot().type())));
                LongDescriptor descriptor = new LongDescriptor();
                descriptor.asStream();
                input.describe(bytes, rowStart, descriptor.index(i + 1));
            }
        }
    }

    /**
     * The code of the call's message. 7.6.00 takes a procedure's ASCII text as wide as that, even where it has granted
     * single bytes. In a single-byte message a kernel reads the same with that fault or without.
     */
    public MessageCode code(List<LongInput> inputs) {
        boolean singleBytes = pipeline.kernel().has(Capability.SINGLE_BYTE_ASCII)
                && inputs.stream().anyMatch(input -> input.slot().type() == DataType.LONG_ASCII);
        return singleBytes ? MessageCode.LATIN1 : pipeline.code();
    }

    /** Answers the procedure's requests for its input, and returns the reply to the call itself. */
    public Reply feed(Reply first) throws SQLException, IOException {
        if (sources.isEmpty()) {
            return first;
        }
        calls.setStreaming(true);
        try {
            return answerRequests(first);
        } finally {
            calls.setStreaming(false);
        }
    }

    private Reply answerRequests(Reply first) throws SQLException, IOException {
        SQLException failure = null;
        Reply reply = first;
        for (Part request; (request = reply.segment(0).part(PartKind.STREAM_IN)) != null; ) {
            LongSource source = sources.get(request.intAt(0));
            if (source == null) {
                throw new ProtocolException("a procedure asks for a LONG that it was not given");
            }
            if (failure != null) {
                throw new ProtocolException("a procedure goes on after its input has failed");
            }
            if (request.count() == FEED_FROM_START) {
                source.rewind();
            }
            MessageWriter out = beginAnswer(PartKind.DATA);
            try {
                context.checkNotInterrupted();
                source.writeTo(out, Math.min(MAX_FEED, out.room() & ~7));
                out.attributes(source.hasEnded() ? PartKind.LAST_PACKET : 0);
            } catch (SQLException e) {
                failure = e;
                beginAnswer(PartKind.ERROR_TEXT).putText("input failed");
            }
            reply = pipeline.exchange(context, TransactionEffect.WORK_OR_COMMIT);
        }
        if (failure != null) {
            throw failure;
        }
        return reply;
    }

    private MessageWriter beginAnswer(int partKind) {
        return pipeline.beginBare()
                .segment(MessageType.DBS, SegmentMode.SESSION, 0)
                .part(partKind);
    }

    public void release() {
        sources.values().forEach(LongSource::release);
    }
}
