package io.github.sapdbjdbc.cli.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTextTest {
    private static final String TEXT = "SELECT\n'Grüße €'\n";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aMarkSaysTheEncoding(Charset charset) throws IOException {
        byte[] bytes = ("\uFEFF" + TEXT).getBytes(charset);
        assertThat(ScriptText.decode(bytes, null)).isEqualTo(TEXT);
        assertThat(ScriptText.decode(bytes, WINDOWS)).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void lineEndsMakeNoDifference(Charset charset) throws IOException {
        assertThat(ScriptText.decode("SELECT\r\n'Grüße €'\r\u001A".getBytes(charset), null))
                .isEqualTo(TEXT);
    }

    @Test
    void aCodePageHasToBeNamed() throws IOException {
        assertThatIOException()
                .isThrownBy(() -> ScriptText.decode(TEXT.getBytes(WINDOWS), null))
                .withMessageContainingAll("line 2", "--encoding");
        assertThat(ScriptText.decode(TEXT.getBytes(WINDOWS), WINDOWS)).isEqualTo(TEXT);
    }

    @Test
    void binaryDataIsRefused() {
        assertThatIOException()
                .isThrownBy(() -> ScriptText.decode("PK\3\4\0\0".getBytes(StandardCharsets.UTF_8), null))
                .withMessageContaining("line 1 has a zero byte");
    }
}
