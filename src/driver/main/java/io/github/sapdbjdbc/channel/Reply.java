package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.transport.Transport;
import java.net.ProtocolException;
import java.util.List;

/** The answer to a request. Its buffer is reused for the next answer, unless somebody keeps it. */
public final class Reply {
    private final Transport transport;
    private final Message message;
    private final int deferredSegments;
    private int holders = 1;
    private boolean mayHideCancel;

    Reply(Transport transport, Message message, int deferredSegments) {
        this.transport = transport;
        this.message = message;
        this.deferredSegments = deferredSegments;
    }

    /** The answers to the request's own segments, after those to the deferred commands in front. */
    public int size() {
        return message.segments().size() - deferredSegments;
    }

    public Segment segment(int index) throws ProtocolException {
        if (index >= size()) {
            throw new ProtocolException("a reply has fewer segments than its request");
        }
        return message.segments().get(deferredSegments + index);
    }

    public List<Segment> allSegments() {
        return message.segments();
    }

    /**
     * Whether a cancel may have hit its request without a word. The kernel gives a cancel to the statement within a
     * function or trigger. If that goes on regardless, the request succeeds with wrong rows or half its effect.
     */
    public boolean mayHideCancel() {
        return mayHideCancel;
    }

    void markMayHideCancel() {
        mayHideCancel = true;
    }

    /** Needs a {@link #release()} if the buffer is ever to be reused. */
    public Reply keep() {
        holders++;
        return this;
    }

    public void release() {
        if (--holders == 0) {
            transport.recycle(message.bytes());
        }
    }
}
