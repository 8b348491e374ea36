package io.github.sapdbjdbc.cli.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptDecoderTest {
    private static final String TEXT = "SELECT\n'Grüße €'\n";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private static String decode(byte[] bytes, Charset given) throws IOException {
        TextSource decoder = new ScriptDecoder(new ByteArrayInputStream(bytes), given);
        StringBuilder text = new StringBuilder();
        for (String piece = decoder.read(); !piece.isEmpty(); piece = decoder.read()) {
            text.append(piece);
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aMarkSaysTheEncoding(Charset charset) throws IOException {
        byte[] bytes = ("\uFEFF" + TEXT).getBytes(charset);
        assertThat(decode(bytes, null)).isEqualTo(TEXT);
        assertThat(decode(bytes, WINDOWS)).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void lineEndsMakeNoDifference(Charset charset) throws IOException {
        assertThat(decode("SELECT\r\n'Grüße €'\r\u001A".getBytes(charset), null))
                .isEqualTo(TEXT);
    }

    @Test
    void aCodePageHasToBeNamed() throws IOException {
        assertThatIOException()
                .isThrownBy(() -> decode(TEXT.getBytes(WINDOWS), null))
                .withMessageContainingAll("line 2", "--encoding");
        assertThat(decode(TEXT.getBytes(WINDOWS), WINDOWS)).isEqualTo(TEXT);
    }

    @Test
    void theEndOfAPieceMakesNoDifference() throws IOException {
        for (int length = ScriptDecoder.PIECE_BYTES - 16; length <= ScriptDecoder.PIECE_BYTES; length++) {
            String start = "x".repeat(length);
            assertThat(decode((start + "€\r\n\u001A\uD83D\uDE00\r\r\u001A").getBytes(StandardCharsets.UTF_8), null))
                    .isEqualTo(start + "€\n\u001A\uD83D\uDE00\n\n");
            assertThatIOException()
                    .isThrownBy(() -> decode(("\n" + start + "\r\n\rü").getBytes(WINDOWS), null))
                    .withMessageStartingWith("line 4 is not UTF-8");
        }
    }

    @Test
    void binaryDataIsRefused() {
        assertThatIOException()
                .isThrownBy(() -> decode("PK\3\4\0\0".getBytes(StandardCharsets.UTF_8), null))
                .withMessageContaining("line 1 has a zero byte");
    }
}
