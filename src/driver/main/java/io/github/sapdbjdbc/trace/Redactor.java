package io.github.sapdbjdbc.trace;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sql.Secrets;
import io.github.sapdbjdbc.sql.Tokens;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies the messages of one connection without their credentials. Of a segment that may hold one, and of the reply to
 * it, there remain the header and the statement up to the word that announces the password.
 */
public final class Redactor {
    /** The last two bytes of a parse id can differ between its PARSE and an EXECUTE. */
    private static final int ID_BYTES = 10;

    /** A message fit to be stored or shown. */
    @SuppressWarnings("ArrayRecordComponent") // it is a copy, and has one reader
    public record Copy(byte[] message, boolean redacted) {}

    private final Set<String> secretIds = new HashSet<>();

    /** For each request in flight, the segments that were cut. */
    private final Queue<BitSet> unanswered = new ArrayDeque<>();

    private boolean afterSecret;

    public int unanswered() {
        return unanswered.size();
    }

    public Copy request(byte[] bytes, int start, int length) throws ProtocolException {
        Message message = Message.read(bytes, start, length);
        List<Segment> segments = message.segments();
        BitSet secret = new BitSet();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            String id = parseId(segment);
            boolean continues = segment.messageType() == MessageType.PUTVAL && afterSecret;
            boolean executes = segment.messageType() == MessageType.EXECUTE && secretIds.contains(id);
            secret.set(i, continues || executes || harmlessStart(segment) != null);
        }
        afterSecret = !secret.isEmpty();
        unanswered.add(secret);
        return copy(message, start, length, secret);
    }

    /** A reply that breaks the protocol is kept as it came, unless it answers a secret. */
    public Copy reply(byte[] bytes, int start, int length) {
        BitSet secret = Objects.requireNonNullElseGet(unanswered.poll(), BitSet::new);
        Message message;
        try {
            message = Message.read(bytes, start, length);
        } catch (ProtocolException e) {
            return new Copy(
                    Arrays.copyOfRange(bytes, start, secret.isEmpty() ? start + length : start), !secret.isEmpty());
        }
        List<Segment> segments = message.segments();
        secret.stream()
                .filter(i -> i < segments.size())
                .mapToObj(i -> parseId(segments.get(i)))
                .filter(id -> !id.isEmpty())
                .forEach(secretIds::add);
        return copy(message, start, length, secret);
    }

    /** Identifies the statement that a segment names or returns; empty if there is none. */
    public static String parseId(Segment segment) {
        Part id = segment.part(PartKind.PARSE_ID);
        return id == null ? "" : HexFormat.of().formatHex(id.copy(0, Math.min(id.length(), ID_BYTES)));
    }

    /** Null unless the segment has a statement that may hold credentials. */
    private static @Nullable String harmlessStart(Segment segment) {
        Part command = segment.part(PartKind.COMMAND);
        if (command == null) {
            return null;
        }
        Tokens tokens = new Tokens(command.text());
        int end = tokens.get(0).is("CONNECT") ? tokens.get(0).end() : Secrets.start(tokens);
        return end < 0 ? null : tokens.text().substring(0, end);
    }

    /** Part by part, because the padding between them can hold what an earlier message left in the buffer. */
    private static Copy copy(Message message, int start, int length, BitSet secret) {
        byte[] bytes = message.bytes();
        ByteBuffer in = ByteBuffer.wrap(bytes).order(message.order());
        ByteBuffer out =
                ByteBuffer.allocate(length + 8 * message.segments().size()).order(message.order());
        out.put(bytes, start, Message.HEADER_BYTES);
        for (int i = 0, at = start + Message.HEADER_BYTES;
                i < message.segments().size();
                i++) {
            Segment segment = message.segments().get(i);
            int segmentStart = out.position();
            out.put(bytes, at, Segment.HEADER_BYTES);
            int parts = 0;
            for (Part part : segment.parts()) {
                int kept = secret.get(i) ? harmlessLength(segment, part) : part.length();
                if (kept >= 0) {
                    int partStart = out.position();
                    out.put(bytes, part.start() - Part.HEADER_BYTES, Part.HEADER_BYTES + kept)
                            .position(Message.aligned(out.position()))
                            .putInt(partStart + 8, kept);
                    if (!secret.isEmpty()) {
                        // The offset and the room would tell how long the password was.
                        out.putInt(partStart + 4, 0).putInt(partStart + 12, 0);
                    }
                    parts++;
                }
            }
            out.putInt(segmentStart, out.position() - segmentStart)
                    .putInt(segmentStart + 4, segmentStart - Message.HEADER_BYTES)
                    .putShort(segmentStart + 8, (short) parts);
            at += Message.aligned(in.getInt(at));
        }
        byte[] copy = new byte[out.position()];
        out.putInt(16, copy.length - Message.HEADER_BYTES).get(0, copy);
        return new Copy(copy, !secret.isEmpty());
    }

    /** -1 if nothing of the part is to remain. */
    private static int harmlessLength(Segment segment, Part part) {
        if (part.kind() == PartKind.PARSE_ID) {
            return part.length();
        }
        String text = part.equals(segment.part(PartKind.COMMAND)) ? harmlessStart(segment) : null;
        return text == null ? -1 : text.length() * segment.message().code().bytesPerCharacter();
    }
}
