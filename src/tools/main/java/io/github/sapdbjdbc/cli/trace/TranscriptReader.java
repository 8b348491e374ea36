package io.github.sapdbjdbc.cli.trace;

import io.github.sapdbjdbc.trace.Redactor;
import io.github.sapdbjdbc.trace.TraceFormat;
import io.github.sapdbjdbc.transport.Frame;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Reads a recorded conversation: a frame in hex on each line after {@code >} or {@code <}, and remarks after # or =. */
final class TranscriptReader implements EntryReader {
    private static final int CLASS_OFFSET = 5;
    private static final int FRAMES_TO_COME_OFFSET = 7;

    private final BufferedReader in;
    private Redactor redactor = new Redactor();
    private final ByteArrayOutputStream message = new ByteArrayOutputStream();
    private int lineNumber;
    private int connection;

    TranscriptReader(InputStream in) {
        this.in = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    }

    @Override
    public Optional<Entry> next() throws IOException {
        for (String read = in.readLine(); read != null; read = in.readLine()) {
            lineNumber++;
            String line = read.replace("\uFEFF", "").strip();
            if (!line.isEmpty() && line.charAt(0) != '#' && line.charAt(0) != '=') {
                Optional<Entry> entry = take(frame(line));
                if (entry.isPresent()) {
                    return entry;
                }
            }
        }
        if (message.size() > 0) {
            throw new IOException("the transcript is cut off within a message; all before that is shown");
        }
        return Optional.empty();
    }

    private byte[] frame(String line) throws IOException {
        if (!line.matches("[<>] *+(?:\\p{XDigit}{2})*+")) {
            throw damaged("is neither a remark nor a whole frame in hex");
        }
        byte[] frame = HexFormat.of().parseHex(line.substring(1).strip());
        // A server writes the length in its own byte order.
        int length =
                frame.length < Frame.HEADER_BYTES ? -1 : ByteBuffer.wrap(frame).getInt();
        if (length != frame.length && Integer.reverseBytes(length) != frame.length) {
            throw damaged("holds a frame that is cut or too long");
        }
        return frame;
    }

    private Optional<Entry> take(byte[] frame) throws IOException {
        int frameClass = frame[CLASS_OFFSET];
        if (frameClass == Frame.CONNECT || frameClass == Frame.RELEASE) {
            if (frameClass == Frame.CONNECT) {
                connection++;
                redactor = new Redactor();
            }
            int kind = frameClass == Frame.CONNECT ? TraceFormat.OPEN : TraceFormat.CLOSE;
            return Optional.of(new Entry(kind, connection, null, new byte[0], false, 0));
        }
        if (frameClass != Frame.DATA && frameClass != Frame.DATA_REPLY) {
            return Optional.empty();
        }
        message.write(frame, Frame.HEADER_BYTES, frame.length - Frame.HEADER_BYTES);
        if (frame[FRAMES_TO_COME_OFFSET] != 0) {
            return Optional.empty();
        }
        byte[] bytes = message.toByteArray();
        message.reset();
        try {
            boolean request = frameClass == Frame.DATA;
            int unanswered = request ? redactor.unanswered() : 0;
            Redactor.Copy copy =
                    request ? redactor.request(bytes, 0, bytes.length) : redactor.reply(bytes, 0, bytes.length);
            return Optional.of(new Entry(
                    request ? TraceFormat.REQUEST : TraceFormat.REPLY,
                    connection,
                    null,
                    copy.message(),
                    copy.redacted(),
                    unanswered));
        } catch (ProtocolException e) {
            throw damaged("holds a request in which " + e.getMessage());
        }
    }

    private IOException damaged(String fault) {
        return new IOException("the transcript is damaged: line " + lineNumber + " " + fault);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
