package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.message.MessageWriter;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The requests that one reader has sent before the application has asked for their data. They stay in flight between
 * calls, and their replies wait in the socket unless another request needs the connection.
 *
 * @param <T> what the reader has asked for with a request
 */
public final class ReadAhead<T> {
    private record Sent<T>(Request request, T asked) {}

    private final RequestPipeline pipeline;
    private final StatementContext context;
    private final Window window;
    private final Deque<Sent<T>> queue = new ArrayDeque<>(1);

    public ReadAhead(RequestPipeline pipeline, StatementContext context, Window window) {
        this.pipeline = pipeline;
        this.context = context;
        this.window = window;
    }

    public boolean isEmpty() {
        return queue.isEmpty();
    }

    public int size() {
        return queue.size();
    }

    public boolean hasRoom() {
        return queue.size() < window.depth();
    }

    public T first() {
        return queue.getFirst().asked();
    }

    public T last() {
        return queue.getLast().asked();
    }

    /** Starts a request that needs at least the given room. It waits for those of others, but not for the reader's own. */
    public MessageWriter begin(int room) throws IOException, SQLException {
        if (queue.isEmpty() || !queue.getLast().request().isAhead()) {
            return pipeline.begin(context, room);
        }
        context.checkNotInterrupted();
        return pipeline.beginBare();
    }

    public void send(TransactionEffect effect, T asked) throws IOException {
        queue.add(new Sent<>(pipeline.sendAhead(context, effect), asked));
    }

    /** The reply to the first request, which the caller releases. Null if that was withdrawn. */
    public @Nullable Reply take() throws IOException, SQLException {
        Request request = queue.remove().request();
        Reply reply = pipeline.await(request, context);
        window.answered(request);
        return reply;
    }

    public void discard() {
        if (!queue.isEmpty()) {
            queue.forEach(sent -> sent.request().discard());
            queue.clear();
            window.reset();
        }
    }
}
