package io.github.sapdbjdbc.channel;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The requests of one call that go out before the earlier ones are answered. The kernel runs them all, also behind one that
 * fails. The call has to take every reply before it ends.
 *
 * @param <T> what a request carries
 */
public final class WriteAhead<T> {
    private record Sent<T>(Request request, T content) {}

    private final RequestPipeline pipeline;
    private final StatementContext context;
    private final Window window;
    private final Deque<Sent<T>> queue = new ArrayDeque<>(1);

    public WriteAhead(RequestPipeline pipeline, StatementContext context, Window window) {
        this.pipeline = pipeline;
        this.context = context;
        this.window = window;
    }

    public boolean isEmpty() {
        return queue.isEmpty();
    }

    public boolean hasRoom() {
        return queue.size() < window.depth();
    }

    /** Whether the next request is likely to go while another is in flight. */
    public boolean overlaps() {
        return !queue.isEmpty() && window.depth() > 1;
    }

    public T first() {
        return queue.getFirst().content();
    }

    /** Sends the request that has been begun, as part of the open transaction. */
    public void send(T content) throws IOException {
        if (queue.isEmpty()) {
            window.resetIfIdle();
        }
        queue.add(new Sent<>(pipeline.send(context, TransactionEffect.WORK), content));
    }

    /** The reply to the first request, valid until the next is read. */
    public Reply take() throws IOException, SQLException {
        Request request = queue.remove().request();
        Reply reply = pipeline.receive(request, context);
        window.answered(request);
        return reply;
    }

    /** Like {@link #take} for a request behind a failed one, which is not worth waiting for a lock. */
    public Reply takeUnwanted() throws IOException, SQLException {
        window.reset();
        Request request = queue.remove().request();
        request.discard();
        return pipeline.withdraw(request, context);
    }
}
