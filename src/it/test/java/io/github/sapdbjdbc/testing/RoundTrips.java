package io.github.sapdbjdbc.testing;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.proxy.FrameProxy;
import io.github.sapdbjdbc.proxy.Interceptor;
import io.github.sapdbjdbc.proxy.Tunnel;
import io.github.sapdbjdbc.transport.Frame;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Counts the messages that pass through a proxy to a server. */
public final class RoundTrips implements AutoCloseable {
    private final AtomicInteger requests = new AtomicInteger();
    private final FrameProxy proxy;
    private volatile Consumer<Message> editor = request -> {};

    public RoundTrips(String url) throws IOException, SQLException {
        proxy = new FrameProxy(url, Counter::new);
    }

    /** The server's URL, with the proxy's address in it. */
    public String url() {
        return proxy.url();
    }

    /** The editor sees each request before the server does, and may change its bytes. */
    public void onRequest(Consumer<Message> editor) {
        this.editor = editor;
    }

    /** The requests since the last call. */
    public int take() {
        return requests.getAndSet(0);
    }

    @Override
    public void close() throws IOException {
        proxy.close();
    }

    private final class Counter implements Interceptor {
        @Override
        public void onRequest(byte[] frame, Tunnel tunnel) throws IOException {
            if (frame[5] == Frame.DATA) {
                requests.incrementAndGet();
                editor.accept(Message.read(frame, Frame.HEADER_BYTES, frame.length - Frame.HEADER_BYTES));
            }
            tunnel.toServer(frame);
        }
    }
}
