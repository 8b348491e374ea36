package io.github.sapdbjdbc.testing;

import io.github.sapdbjdbc.transport.Frame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A conversation recorded from a real kernel: frames in hex, with their decoded form in remarks. */
public record Transcript(String name, List<String> lines) {

    public static List<Transcript> all() throws Exception {
        try (Stream<Path> files =
                Files.list(Path.of(Transcript.class.getResource("/transcripts").toURI()))) {
            return files.map(file -> file.getFileName().toString().replace(".txt", ""))
                    .sorted()
                    .map(Transcript::named)
                    .toList();
        }
    }

    public static Transcript named(String name) {
        try (InputStream in = Transcript.class.getResourceAsStream("/transcripts/" + name + ".txt")) {
            return new Transcript(
                    name,
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The frames of the client ({@code >}) or the server ({@code <}). */
    public List<byte[]> frames(char direction) {
        return lines.stream()
                .filter(line -> line.charAt(0) == direction)
                .map(line -> HexFormat.of().parseHex(line.substring(2)))
                .toList();
    }

    /** The messages in one direction, without frame headers, and joined where they were split. */
    public List<byte[]> messages(char direction) {
        List<byte[]> messages = new ArrayList<>();
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (byte[] frame : frames(direction)) {
            if (frame[5] == Frame.DATA || frame[5] == Frame.DATA_REPLY) {
                message.write(frame, Frame.HEADER_BYTES, frame.length - Frame.HEADER_BYTES);
                if (frame[7] == 0) {
                    messages.add(message.toByteArray());
                    message.reset();
                }
            }
        }
        return messages;
    }

    @Override
    public String toString() {
        return name;
    }
}
