package io.github.sapdbjdbc.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.value.Vdn;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sends the requests that were recorded with a real kernel, and expects its codes and rows. Left out are the recordings
 * that lack their set-up or a second session, those with a random challenge, and the text of a query plan.
 */
class RecordedConversationsIT {
    private static final HexFormat HEX = HexFormat.of();
    private static final int FRAME_HEADER = 24;
    private static final int DATA_REPLY = 64;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ascii-in-and-out",
                "batches",
                "errors",
                "generated-keys",
                "in-flight-batches",
                "in-flight-fetches",
                "in-flight-longs",
                "limit-fault",
                "limits",
                "logon-crypted",
                "logon-little-endian",
                "long-commit-fault",
                "long-small",
                "long-streamed",
                "mass-query",
                "non-unicode-database",
                "numbers",
                "oracle-mode",
                "parse-again",
                "prepared",
                "procedure-longs",
                "procedures",
                "scrolling",
                "split-reply",
                "strings-and-dates",
                "transactions",
                "untyped-markers",
                "updatable"
            })
    void answersAsTheKernelDid(String name) throws Exception {
        compare("/transcripts/" + name + ".txt");
    }

    @Test
    void dropsSerialsAndDescribesLongLiteralsAsTheKernelDid() throws Exception {
        assertThat(compare("/sandbox/expressions.txt")).contains("a number of 39 digits");
    }

    /** Returns what both have answered. */
    private List<String> compare(String resource) throws Exception {
        String transcript;
        try (InputStream in = getClass().getResourceAsStream(resource)) {
            transcript = new String(in.readAllBytes(), UTF_8);
        }
        Observer kernel = new Observer();
        Observer ours = new Observer();
        try (Sandbox sandbox = Sandbox.start()) {
            for (String connection : transcript.split("= new socket\n", -1)) {
                try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), sandbox.port())) {
                    socket.setSoTimeout(30_000);
                    replay(connection.lines().toList(), socket, kernel, ours);
                }
            }
        }
        assertThat(kernel.seen).hasSizeGreaterThan(2);
        assertThat(ours.seen).containsExactlyElementsOf(kernel.seen);
        return ours.seen;
    }

    private static void replay(List<String> lines, Socket socket, Observer kernel, Observer ours) throws Exception {
        StringBuilder replies = new StringBuilder();
        lines.stream().filter(line -> line.startsWith("< ")).forEach(line -> replies.append(line.substring(2)));
        InputStream recorded = new ByteArrayInputStream(HEX.parseHex(replies));
        for (String line : lines.stream().filter(line -> line.startsWith("> ")).toList()) {
            String request = line.substring(2);
            Map<String, String> liveIds = new HashMap<>();
            for (int i = 0; i < Math.min(kernel.ids.size(), ours.ids.size()); i++) {
                liveIds.put(kernel.ids.get(i), ours.ids.get(i));
            }
            for (Map.Entry<String, String> id : liveIds.entrySet()) {
                request = request.replace(id.getKey(), id.getValue());
            }
            socket.getOutputStream().write(HEX.parseHex(request));
            if (recorded.available() > 0) {
                kernel.read(recorded);
                ours.read(socket.getInputStream());
            }
        }
    }

    /** Notes what a client relies on in one server's replies, and the ids that later requests quote. */
    private static final class Observer {
        final List<String> seen = new ArrayList<>();
        final List<String> ids = new ArrayList<>();
        private List<Slot> columns = List.of();

        void read(InputStream stream) throws IOException, SQLException {
            DataInputStream in = new DataInputStream(stream);
            ByteArrayOutputStream payload = new ByteArrayOutputStream();
            ByteBuffer header;
            do {
                header = ByteBuffer.wrap(in.readNBytes(FRAME_HEADER)).order(ByteOrder.LITTLE_ENDIAN);
                payload.writeBytes(in.readNBytes(header.getInt(0) - FRAME_HEADER));
            } while (payload.size() < header.getInt(20) - FRAME_HEADER);
            if (header.get(5) == DATA_REPLY) {
                for (Segment segment :
                        Message.read(payload.toByteArray(), 0, payload.size()).segments()) {
                    note(segment);
                }
            }
        }

        private void note(Segment segment) throws IOException, SQLException {
            seen.add("code " + segment.sqlCode() + ", state " + segment.sqlState() + ", function " + segment.function()
                    + ", closed " + segment.closedCursor());
            Part description = segment.part(PartKind.SHORT_INFO);
            if (description != null && description.slots().stream().anyMatch(Slot::isOutput)) {
                columns = description.slots().stream().filter(Slot::isOutput).toList();
                columns.stream()
                        .filter(column -> column.type().isNumber() && column.length() > SqlType.MAX_DIGITS)
                        .forEach(column -> seen.add("a number of " + column.length() + " digits"));
            }
            Part serials = segment.part(PartKind.SERIAL);
            if (serials != null) {
                seen.add("serials " + HEX.formatHex(serials.copy(0, serials.length())));
            }
            Part id = segment.part(PartKind.PARSE_ID);
            if (id != null && id.copy(10, 1)[0] != 1) {
                ids.add(HEX.formatHex(id.copy(0, 10)));
            }
            Part longs = segment.part(PartKind.LONG_DATA);
            for (int i = 0; longs != null && i < longs.count(); i++) {
                seen.add(descriptor(longs, i * LongDescriptor.SLOT_BYTES));
            }
            Part data = segment.part(PartKind.DATA);
            if (data != null && data.length() < data.count() * Slot.rowLength(columns)) {
                // The rows are those of another cursor than the one described last.
                seen.add("rows " + HEX.formatHex(data.copy(0, data.length())));
                return;
            }
            for (int row = 0; data != null && row < data.count(); row++) {
                for (Slot column : columns) {
                    seen.add(value(data, row * Slot.rowLength(columns) + column.offset(), column));
                }
            }
        }

        private String value(Part data, int at, Slot slot) throws SQLException {
            byte[] bytes = data.copy(at, slot.size());
            if (bytes[0] < 0) {
                return "defined byte " + bytes[0];
            }
            if (slot.type().isLong()) {
                return descriptor(data, at);
            }
            return slot.type().isNumber()
                    ? Vdn.toBigDecimal(bytes, 1, bytes.length - 1, 0).toPlainString()
                    : HEX.formatHex(bytes, 1, bytes.length).replaceFirst("(00)?20((00)?20)*$", "");
        }

        private String descriptor(Part part, int at) {
            ids.add(HEX.formatHex(part.copy(at + 1, 16)));
            LongDescriptor descriptor = new LongDescriptor().read(part.bytes(), part.start() + at + 1);
            boolean hasData = descriptor.mode() == LongDescriptor.LAST || descriptor.mode() == LongDescriptor.TRUNCATED;
            return "mode " + descriptor.mode()
                    + (hasData
                            ? " " + HEX.formatHex(part.copy(descriptor.pieceStart() - 1, descriptor.pieceLength()))
                            : "");
        }
    }
}
