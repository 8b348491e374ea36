package io.github.sapdbjdbc.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Transcript;
import io.github.sapdbjdbc.transport.ConnectBody;
import io.github.sapdbjdbc.transport.Frame;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.ValueFormat;
import io.github.sapdbjdbc.value.Vdn;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the codec against bytes that a real kernel and an independent client have made. */
class TranscriptsTest {
    private static final Pattern DECODED_REPLY =
            Pattern.compile("# -> code=(\\S+) state=(\\S+) function=(\\S+)(?: pos=(\\d+))?.*");

    static List<Transcript> transcripts() throws Exception {
        List<Transcript> all = Transcript.all();
        assertThat(all).hasSize(34);
        return all;
    }

    private static Message read(byte[] bytes) throws ProtocolException {
        return Message.read(bytes, 0, bytes.length);
    }

    @ParameterizedTest
    @MethodSource("transcripts")
    void everyReplyDecodesAsItsRemarkSays(Transcript transcript) throws Exception {
        Iterator<Matcher> remarks = transcript.lines().stream()
                .map(DECODED_REPLY::matcher)
                .filter(Matcher::matches)
                .iterator();
        for (byte[] reply : transcript.messages('<')) {
            for (Segment segment : read(reply).segments()) {
                Matcher remark = remarks.next();
                assertThat(segment.sqlCode()).isEqualTo(Integer.parseInt(remark.group(1)));
                assertThat(segment.sqlState()).isEqualTo(remark.group(2));
                assertThat(segment.function())
                        .isEqualTo(Integer.parseInt(remark.group(3).replaceFirst("^1(...)$", "$1")));
                assertThat(segment.errorPosition())
                        .isEqualTo(remark.group(4) == null ? 0 : Integer.parseInt(remark.group(4)));
                for (Part part : segment.parts()) {
                    assertThat(remark.group())
                            .contains("[" + part.kind() + (part.attributes() == 0 ? "" : "/a" + part.attributes()) + " "
                                    + decoded(part));
                }
            }
        }
        assertThat(remarks).isExhausted();
    }

    /** The start of what a remark shows of the part. */
    private static String decoded(Part part) throws Exception {
        return switch (part.kind()) {
            case PartKind.COLUMN_NAMES ->
                part.names().stream().map(name -> "'" + name + "'").toList().toString();
            case PartKind.SHORT_INFO, PartKind.OUTPUT_COLUMNS ->
                part.slots().stream().map(TranscriptsTest::shown).toList().toString();
            case PartKind.ERROR_TEXT, PartKind.TABLE_NAME, PartKind.CURSOR_NAME ->
                "'" + part.text().replace("\0", "\\x00") + "'";
            case PartKind.RESULT_COUNT -> Vdn.toLong(part.bytes(), part.start() + 1, 6) + "]";
            case PartKind.PARSE_ID -> ParseId.read(part).isMassCommand() ? "info 70" : "info ";
            case PartKind.FEATURES -> HexFormat.of().formatHex(part.copy(0, part.length()));
            case PartKind.VARDATA -> part.fields().size() + " args";
            default -> part.count() + " args, " + part.length() + " bytes]";
        };
    }

    private static String shown(Slot slot) {
        return String.format(
                Locale.ROOT,
                "%s:t%d(%d,%d)m%d@%d+%d",
                List.of("in", "out", "inout").get(slot.direction()),
                slot.type().code(),
                slot.length(),
                slot.scale(),
                slot.mode(),
                slot.offset() + 1,
                slot.size());
    }

    /** One writer serves the whole conversation, so what an earlier request has left in its buffer would show. */
    @ParameterizedTest
    @MethodSource("transcripts")
    void everyRequestIsBuiltByteForByte(Transcript transcript) throws ProtocolException {
        Message first = read(transcript.messages('>').get(0));
        MessageWriter out = new MessageWriter(0, first.capacity(), first.order(), first.application());
        for (byte[] recorded : transcript.messages('>')) {
            Message request = read(recorded);
            out.reset(request.code());
            for (Segment segment : request.segments()) {
                out.segment(segment.messageType(), segment.sqlMode(), segment.flags());
                for (Part part : segment.parts()) {
                    out.part(part.kind()).count(part.count()).attributes(part.attributes());
                    if (part.kind() == PartKind.COMMAND || part.kind() == PartKind.CURSOR_NAME) {
                        out.putText(part.text());
                    } else {
                        out.putBytes(part.bytes(), part.start(), part.length());
                    }
                }
            }
            assertThat(Arrays.copyOf(out.bytes(), out.finish())).isEqualTo(recorded);
        }
    }

    @ParameterizedTest
    @MethodSource("transcripts")
    void everyFrameOfTheListenerDecodesAndEveryHeaderIsOurs(Transcript transcript) throws ProtocolException {
        for (byte[] frame : transcript.frames('<')) {
            if ((frame[5] == Frame.INFO_REPLY || frame[5] == Frame.CONNECT_REPLY) && frame[16] == 0) {
                ConnectBody body = ConnectBody.read(ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN));
                assertThat(List.of(body.packetSize(), body.maxDataLength(), body.logonMethods()))
                        .containsExactly(131_072, 130_944, List.of("BASIC", "SCRAMMD5"));
            }
        }
        for (byte[] frame : transcript.frames('>')) {
            ByteBuffer recorded = ByteBuffer.wrap(frame);
            // We write no little-endian frames.
            if (recorded.getInt(0) == frame.length) {
                byte[] ours = frame.clone();
                Arrays.fill(ours, 0, Frame.HEADER_BYTES, (byte) -1);
                Frame.writeHeader(ours, ours.length, frame[5], recorded.getInt(8), recorded.getInt(12));
                if (frame[5] != Frame.DATA && frame[5] != Frame.RELEASE) {
                    ours = ConnectBody.read(recorded)
                            .toFrame(
                                    frame[5],
                                    0,
                                    new String(frame, 48, 8, StandardCharsets.ISO_8859_1).trim(),
                                    7210,
                                    recorded.getInt(12));
                }
                assertThat(ours).isEqualTo(frame);
            }
        }
    }

    /** Our codecs make the very rows that the independent client sent, and read what the kernel returned for them. */
    @Test
    void rowsAreEncodedAndDecodedAsRecorded() throws Exception {
        Transcript transcript = Transcript.named("strings-and-dates");
        Object[] values = {
            1,
            "ä ",
            " x  ",
            "日本\uD83D\uDE00",
            new byte[] {1, 2, 3},
            new byte[] {1, 0},
            true,
            LocalDate.of(2024, 2, 29),
            LocalTime.of(13, 5, 9),
            LocalDateTime.parse("2024-03-31T02:30:00.123456")
        };
        List<byte[]> replies = transcript.messages('<');
        List<Slot> inputs = read(replies.get(2))
                .segments()
                .get(0)
                .requirePart(PartKind.SHORT_INFO)
                .slots();
        byte[] encoded = new byte[Slot.rowLength(inputs)];
        Argument argument = new Argument();
        for (int i = 0; i < values.length; i++) {
            ArgumentConversion.set(argument, values[i]);
            Codec.of(inputs.get(i), ValueFormat.DEFAULT).put(argument, encoded, 0, false);
        }
        assertThat(encoded)
                .isEqualTo(read(transcript.messages('>').get(3))
                        .segments()
                        .get(0)
                        .requirePart(PartKind.DATA)
                        .copy(0, encoded.length));

        Segment result = read(replies.get(4)).segments().get(0);
        Part data = result.requirePart(PartKind.DATA);
        Row row = new Row();
        row.setBlock(data.bytes(), data.start(), data.length());
        List<String> decoded = new ArrayList<>();
        for (Slot slot : result.requirePart(PartKind.SHORT_INFO).slots()) {
            decoded.add(Codec.of(slot, ValueFormat.DEFAULT).getString(row));
        }
        assertThat(decoded)
                .containsExactly(
                        "1",
                        "ä",
                        " x",
                        "日本\uD83D\uDE00",
                        "\1\2\3",
                        "\1\0\0",
                        "true",
                        "2024-02-29",
                        "13:05:09",
                        "2024-03-31 02:30:00.123456");
    }
}
