package io.github.sapdbjdbc.cli.trace;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.trace.TraceFormat;
import io.github.sapdbjdbc.value.CodePage;
import java.net.ProtocolException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes lines of the entries of a trace, which it has to see in their order. The lines may hold control characters. */
public final class TraceFormatter {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSSX ", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private record Request(List<Segment> segments, @Nullable Instant sentAt) {
        /** One that lies in an older file. */
        static final Request UNSEEN = new Request(List.of(), null);
    }

    /** What a reply needs to know of its connection. */
    private static final class Connection {
        final Layouts layouts = new Layouts();
        final PartFormatter parts;
        final Deque<Request> inFlight = new ArrayDeque<>();
        Instant lastReplyAt = Instant.MIN;

        Connection(CodePage codePage, int maxRows) {
            parts = new PartFormatter(codePage, maxRows);
        }
    }

    private final Map<Integer, Connection> connections = new HashMap<>();
    private final int maxRows;
    private long roundTrips;
    private Duration waited = Duration.ZERO;

    public TraceFormatter(int maxRows) {
        this.maxRows = maxRows;
    }

    public List<String> format(Entry entry) {
        String head = (entry.time() == null ? "" : TIME.format(entry.time())) + "#" + entry.connection() + " ";
        return switch (entry.kind()) {
            case TraceFormat.OPEN -> List.of((head + "open " + open(entry)).strip());
            case TraceFormat.REQUEST -> message(head + "> request", entry);
            case TraceFormat.REPLY -> message(head + "< reply", entry);
            case TraceFormat.CLOSE -> {
                connections.remove(entry.connection());
                yield List.of(head + "close");
            }
            default -> List.of(head + "record of the unknown kind " + entry.kind());
        };
    }

    public String summary() {
        return PartFormatter.count(roundTrips, "round trip")
                + (waited.isZero() ? "" : ", " + millis(waited) + " in all");
    }

    /** Returns the URL. */
    private String open(Entry entry) {
        String[] codePageAndUrl = new String(entry.payload(), StandardCharsets.UTF_8).split(" ", 2);
        CodePage codePage;
        try {
            codePage = CodePage.of(Charset.forName(codePageAndUrl[0]));
        } catch (IllegalArgumentException | UnsupportedOperationException e) {
            codePage = CodePage.LATIN1;
        }
        connections.put(entry.connection(), new Connection(codePage, maxRows));
        return codePageAndUrl[codePageAndUrl.length - 1];
    }

    private List<String> message(String head, Entry entry) {
        // The start of a connection may lie in an older file.
        Connection connection =
                connections.computeIfAbsent(entry.connection(), number -> new Connection(CodePage.LATIN1, maxRows));
        boolean request = entry.kind() == TraceFormat.REQUEST;
        if (request) {
            enqueue(connection.inFlight, entry);
        }
        int inFlight = connection.inFlight.size();
        Request asked = request || inFlight == 0 ? Request.UNSEEN : connection.inFlight.remove();
        List<String> lines = new ArrayList<>();
        lines.add(head
                + (request ? "" : latency(connection, asked.sentAt(), entry.time()))
                + (entry.redacted() ? ", credentials left out" : ", " + entry.payload().length + " bytes")
                + (inFlight < 2 ? "" : (request ? ", last of " : ", to the first of ") + inFlight + " in flight"));
        try {
            List<Segment> segments =
                    Message.read(entry.payload(), 0, entry.payload().length).segments();
            if (request) {
                connection.inFlight.removeLast();
                connection.inFlight.add(new Request(segments, entry.time()));
            }
            for (int i = 0; i < segments.size(); i++) {
                Segment segment = segments.get(i);
                lines.add("  " + (i + 1) + ". " + (request ? Vocabulary.request(segment) : Vocabulary.reply(segment)));
                Layouts.Layout layout = request
                        ? connection.layouts.ofRequest(segment)
                        : connection.layouts.ofReply(
                                i < asked.segments().size() ? asked.segments().get(i) : null, segment);
                segment.parts().stream()
                        .flatMap(part -> connection.parts.format(part, layout).stream())
                        .forEach(line -> lines.add("     " + line));
            }
        } catch (ProtocolException e) {
            lines.add("  breaks the protocol: " + e.getMessage());
        }
        return lines;
    }

    private static void enqueue(Deque<Request> inFlight, Entry request) {
        while (inFlight.size() > request.unanswered()) {
            inFlight.removeFirst();
        }
        while (inFlight.size() < request.unanswered()) {
            inFlight.addFirst(Request.UNSEEN);
        }
        inFlight.add(new Request(List.of(), request.time()));
    }

    /** Time in which several requests were in flight counts once in the total. */
    private String latency(Connection connection, @Nullable Instant sent, @Nullable Instant received) {
        roundTrips++;
        if (sent == null || received == null) {
            return "";
        }
        waited = waited.plus(
                Duration.between(sent.isAfter(connection.lastReplyAt) ? sent : connection.lastReplyAt, received));
        connection.lastReplyAt = received;
        return " after " + millis(Duration.between(sent, received));
    }

    private static String millis(Duration time) {
        return String.format(Locale.ROOT, "%.3f ms", time.toSeconds() * 1e3 + time.toNanosPart() / 1e6);
    }
}
