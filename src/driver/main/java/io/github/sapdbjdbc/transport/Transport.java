package io.github.sapdbjdbc.transport;

import io.github.sapdbjdbc.config.Settings;
import java.io.Closeable;
import java.io.IOException;

/** The connection to one kernel task. It carries requests and their replies, and knows nothing of what they hold. */
public interface Transport extends Closeable {
    /** How a session gets its connection, and a new one after the kernel has dropped it. */
    @FunctionalInterface
    interface Dialer {
        Transport open(Settings settings, Deadline deadline) throws IOException;
    }

    ConnectBody agreed();

    /** The longest message that can be sent. */
    int maxRequestLength();

    /**
     * Sends the message that lies behind {@link Frame#HEADER_BYTES} free bytes. It does not wait for the server, and the
     * buffer is free again afterwards.
     */
    void send(byte[] frame, int end) throws IOException;

    /** In one write, so that the second arrives before the first is answered. */
    void sendTwice(byte[] frame, int end) throws IOException;

    /** One of the requests that were sent will get no reply. */
    void forgetDroppedRequest();

    /**
     * Returns a buffer with the next message behind {@link Frame#HEADER_BYTES} bytes. The buffer is the caller's until
     * it is given to {@link #recycle}.
     */
    byte[] receive(WaitPolicy wait) throws IOException;

    /** The length of the message that was received last. */
    int receivedLength();

    void recycle(byte[] buffer);

    /**
     * Whether the server, which never speaks unasked, has done so or closed the socket.
     *
     * @param probe whether to spend a millisecond on finding out
     */
    boolean hasHungUp(boolean probe);

    /** Asks the kernel to stop the running request, and returns once it has taken note. One at a time. */
    void cancel(Deadline deadline) throws IOException;

    /** Whether a cancel was sent and never confirmed, so that it could still hit any request. */
    boolean isCancelAtLarge();

    /** Says goodbye to the listener, which does not answer. */
    void release() throws IOException;

    /** May be called from any thread, and makes a blocked read fail. */
    @Override
    void close();
}
