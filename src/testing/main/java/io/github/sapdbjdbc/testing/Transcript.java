package io.github.sapdbjdbc.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A conversation recorded from a real kernel: frames in hex, with their decoded form in remarks. */
public record Transcript(String name, List<String> lines) {
    private static final Path FOLDER = Path.of("src/testing/main/resources/transcripts");
    private static final int HEADER_BYTES = 24;
    private static final byte DATA = 63;
    private static final byte DATA_REPLY = 64;

    public static List<Transcript> all() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString().replace(".txt", ""))
                    .sorted()
                    .map(Transcript::named)
                    .toList();
        }
    }

    public static Transcript named(String name) {
        try {
            return new Transcript(name, Files.readAllLines(file(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path file(String name) {
        return FOLDER.resolve(name + ".txt");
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
            if (frame[5] == DATA || frame[5] == DATA_REPLY) {
                message.write(frame, HEADER_BYTES, frame.length - HEADER_BYTES);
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
