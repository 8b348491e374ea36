package io.github.sapdbjdbc.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameReaderTest {
    private static final int MAX_MESSAGE = 20_000;

    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    @ParameterizedTest
    @ValueSource(ints = {1, 23, 24, 25, 300, 4096, 100_000})
    void repliesInARowComeWholeHoweverTheyAreCut(int maxRead) throws IOException {
        Random random = new Random(maxRead);
        List<byte[]> messages = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            byte[] message = new byte[1 + random.nextInt(random.nextInt(4) == 0 ? MAX_MESSAGE : 200)];
            random.nextBytes(message);
            messages.add(message);
            send(message, random.nextBoolean() ? message.length : 1 + random.nextInt(message.length));
        }
        FrameReader reader = reader(() -> random.nextInt(maxRead + 1));

        for (byte[] message : messages) {
            byte[] buffer = reader.read(Deadline.NEVER);
            assertThat(Arrays.copyOfRange(buffer, Frame.HEADER_BYTES, Frame.HEADER_BYTES + reader.messageLength()))
                    .isEqualTo(message);
            reader.recycle(buffer);
        }
        assertThat(reader.hasSurplus()).isFalse();
        assertThatThrownBy(() -> reader.read(Deadline.NEVER)).isInstanceOf(EOFException.class);
    }

    @Test
    void aGoodbyeBehindAReplyIsKept() throws IOException {
        send(new byte[8], 8);
        line.writeBytes(header(Frame.RELEASE, 0, 0));
        FrameReader reader = reader(() -> MAX_MESSAGE);

        reader.read(Deadline.NEVER);
        assertThat(reader.hasSurplus() && reader.surplusIsRelease()).isTrue();
        assertThatThrownBy(() -> reader.read(Deadline.NEVER)).isInstanceOf(ServerHangUp.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7})
    void piecesThatDoNotAddUpAreRefused(int second) {
        line.writeBytes(header(Frame.DATA_REPLY, 4, 10));
        line.writeBytes(new byte[4]);
        line.writeBytes(header(Frame.DATA_REPLY, second, 10));
        line.writeBytes(new byte[second]);

        assertThatThrownBy(() -> reader(() -> MAX_MESSAGE).read(Deadline.NEVER)).isInstanceOf(ProtocolException.class);
    }

    private void send(byte[] message, int pieceLength) {
        for (int at = 0; at < message.length; at += pieceLength) {
            int length = Math.min(pieceLength, message.length - at);
            line.writeBytes(header(Frame.DATA_REPLY, length, message.length));
            line.write(message, at, length);
        }
    }

    private static byte[] header(int messageClass, int length, int total) {
        byte[] header = new byte[Frame.HEADER_BYTES];
        Frame.writeHeader(header, Frame.HEADER_BYTES + length, messageClass, 0, 0);
        return ByteBuffer.wrap(header).putInt(20, Frame.HEADER_BYTES + total).array();
    }

    /** A read of 0 bytes is one that has timed out. */
    private FrameReader reader(IntSupplier available) {
        ByteArrayInputStream in = new ByteArrayInputStream(line.toByteArray());
        return new FrameReader(
                (buffer, offset, length, millis) -> in.read(buffer, offset, Math.min(length, available.getAsInt())),
                ByteOrder.BIG_ENDIAN,
                Frame.HEADER_BYTES + MAX_MESSAGE);
    }
}
