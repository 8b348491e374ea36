package io.github.sapdbjdbc.proxy;

import java.io.IOException;

/**
 * Decides what becomes of the frames of one connection. By default all pass. Requests and replies come on a thread each,
 * so a method that blocks holds up its own direction only. An exception ends that direction.
 */
public interface Interceptor {

    default void onRequest(byte[] frame, Tunnel tunnel) throws IOException {
        tunnel.toServer(frame);
    }

    /** A long reply may come as several frames. */
    default void onReply(byte[] frame, Tunnel tunnel) throws IOException {
        tunnel.toClient(frame);
    }

    /** The tunnel is closed when this returns. */
    default void afterLastRequest() {}

    default void afterLastReply(Tunnel tunnel) throws IOException {
        tunnel.shutdownReplies();
    }
}
