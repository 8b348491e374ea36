package io.github.sapdbjdbc.reliability;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.proxy.FrameProxy;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import io.github.sapdbjdbc.transport.Frame;
import java.io.IOException;
import java.net.ProtocolException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ServerSocketFactory;

/** A {@link FrameProxy} that does to each request and its reply what a test tells it. */
public final class FaultProxy implements AutoCloseable {
    /** Runs before a frame is passed on, which it may delay. What it throws fails the test when the proxy is closed. */
    interface Plan {
        Fault faultFor(Request request) throws Exception;
    }

    /** @param turn counts the requests since the plan was given, from 0 */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Request(int turn, byte[] frame) {

        /** Of the last segment; -1 before the logon. */
        int messageType() throws ProtocolException {
            return frame[5] == Frame.DATA ? lastSegment().messageType() : -1;
        }

        /** Empty if the last segment has no text. */
        String command() throws ProtocolException {
            Part text = frame[5] == Frame.DATA ? lastSegment().part(PartKind.COMMAND) : null;
            return text == null ? "" : text.text();
        }

        boolean has(int partKind) throws ProtocolException {
            return lastSegment().part(partKind) != null;
        }

        List<Segment> segments() throws ProtocolException {
            return Message.read(frame, Frame.HEADER_BYTES, frame.length - Frame.HEADER_BYTES)
                    .segments();
        }

        private Segment lastSegment() throws ProtocolException {
            List<Segment> segments = segments();
            return segments.get(segments.size() - 1);
        }
    }

    private final FrameProxy proxy;
    private final AtomicInteger turns = new AtomicInteger();
    private final AtomicInteger breaks = new AtomicInteger();
    private final AtomicInteger cancels = new AtomicInteger();
    private final AtomicInteger confirmations = new AtomicInteger();
    private volatile Plan plan = request -> Fault.NONE;
    private volatile Plan cancelPlan = request -> Fault.NONE;
    private volatile Plan confirmationPlan = request -> Fault.NONE;
    private final Queue<Throwable> planFailures = new ConcurrentLinkedQueue<>();

    public FaultProxy() throws IOException, SQLException {
        this(TestServer.url());
    }

    FaultProxy(String target) throws IOException, SQLException {
        this(target, ServerSocketFactory.getDefault());
    }

    FaultProxy(String target, ServerSocketFactory sockets) throws IOException, SQLException {
        proxy = new FrameProxy(target, () -> new FaultInjector(this::faultFor), sockets);
    }

    private Fault faultFor(byte[] frame) {
        try {
            Fault fault = askPlan(frame);
            breaks.addAndGet(fault.equals(Fault.NONE) ? 0 : 1);
            return fault;
        } catch (Exception | AssertionError e) {
            planFailures.add(e);
            return Fault.of(Fault.Kind.RESET, Fault.Point.BEFORE_REQUEST);
        }
    }

    private Fault askPlan(byte[] frame) throws Exception {
        if (frame[5] == Frame.INFO && cancels() > 0) {
            return confirmationPlan.faultFor(new Request(confirmations.getAndIncrement(), frame));
        }
        return switch (frame[5]) {
            case Frame.CANCEL -> cancelPlan.faultFor(new Request(cancels.getAndIncrement(), frame));
            case Frame.RELEASE -> Fault.NONE;
            default -> plan.faultFor(new Request(turns.getAndIncrement(), frame));
        };
    }

    /** The server's URL, with the proxy's address and further options in it. */
    public String url(String... options) {
        return proxy.url() + "&" + String.join("&", options);
    }

    Connection connect(String... options) throws SQLException {
        return DriverManager.getConnection(url(options));
    }

    void onRequests(Plan next) {
        turns.set(0);
        plan = next;
    }

    void onTurn(int turn, Fault fault) {
        onRequests(request -> request.turn() == turn ? fault : Fault.NONE);
    }

    void onCancels(Plan next) {
        cancelPlan = next;
    }

    void onConfirmations(Plan next) {
        confirmationPlan = next;
    }

    /** The requests since the plan was given. */
    int turns() {
        return turns.get();
    }

    /** The requests that have met a fault. */
    int breaks() {
        return breaks.get();
    }

    int cancels() {
        return cancels.get();
    }

    /** The inquiries with which the driver makes sure that a cancel has arrived. */
    int confirmations() {
        return confirmations.get();
    }

    /** As a firewall does to connections that have been quiet. */
    public void cutAll() {
        proxy.closeTunnels();
    }

    /** Fails unless the driver closes every socket that the proxy has not reset. */
    void awaitAllClosed() {
        Threads.await("the driver has closed its sockets").until(() -> proxy.openTunnels() == 0);
    }

    @Override
    public void close() throws IOException {
        // Taken first, because the cut may fail a plan that is still running.
        Throwable failure = planFailures.peek();
        proxy.close();
        if (failure != null) {
            throw new AssertionError("a plan of the proxy has failed", failure);
        }
    }
}
