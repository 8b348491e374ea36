package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.transport.Clock;
import io.github.sapdbjdbc.transport.Deadline;
import io.github.sapdbjdbc.transport.Frame;
import io.github.sapdbjdbc.transport.Transport;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.OptionalLong;

/**
 * Finds out whether the listener keeps a request that arrives before the last is answered. It sends two requests in one
 * write and a third after the first reply. The order of the replies tells, with no timeout.
 */
public final class ListenerProbe {
    private ListenerProbe() {}

    /**
     * For a session that has just logged on, and has nothing to commit. A listener that takes offence ends the session.
     *
     * @return the time of a round trip in nanoseconds, or nothing if the early request was dropped
     */
    public static OptionalLong run(PacketChannel channel, Clock clock, Deadline deadline) throws IOException {
        Transport transport = channel.transport();
        MessageWriter out = channel.newRequest().segment(MessageType.HELLO, SegmentMode.SESSION, 0);
        long start = clock.nanos();
        transport.sendTwice(out.bytes(), out.finish());
        boolean inOrder = !isCommit(transport, deadline);
        long first = clock.nanos();

        channel.newRequest()
                .segment(MessageType.DBS, SegmentMode.INTERNAL, 0)
                .part(PartKind.COMMAND)
                .putText("COMMIT WORK");
        transport.send(out.bytes(), out.finish());
        if (inOrder && isCommit(transport, deadline)) {
            transport.forgetDroppedRequest();
            return OptionalLong.empty();
        }
        if (!inOrder || !isCommit(transport, deadline)) {
            throw new ProtocolException("the replies do not come in the order of their requests");
        }
        return OptionalLong.of(Math.min(first - start, clock.nanos() - first));
    }

    private static boolean isCommit(Transport transport, Deadline deadline) throws IOException {
        byte[] bytes = transport.receive(deadline);
        Segment answer = Message.read(bytes, Frame.HEADER_BYTES, transport.receivedLength())
                .segments()
                .get(0);
        if (answer.sqlCode() != SqlCode.OK) {
            throw new ProtocolException("a request was answered with the code " + answer.sqlCode());
        }
        boolean commit = answer.function() == FunctionCode.COMMIT;
        transport.recycle(bytes);
        return commit;
    }
}
