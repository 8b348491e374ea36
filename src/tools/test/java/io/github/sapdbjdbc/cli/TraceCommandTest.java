package io.github.sapdbjdbc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.cli.trace.Entry;
import io.github.sapdbjdbc.cli.trace.TraceFormatter;
import io.github.sapdbjdbc.testing.Transcript;
import io.github.sapdbjdbc.trace.TraceFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TraceCommandTest {
    private static final String ALL_TRANSCRIPTS = "io.github.sapdbjdbc.testing.Transcript#all";

    @TempDir
    Path folder;

    private static Path resource(String name) throws Exception {
        return Path.of(TraceCommandTest.class.getResource(name).toURI());
    }

    private static String show(String transcript) throws Exception {
        Run run = Run.of("trace", Transcript.file(transcript).toString());
        assertThat(run.stderr()).isEmpty();
        return run.stdout();
    }

    private Run showBroken(byte[] content) throws IOException {
        Run run = Run.of("trace", Files.write(folder.resolve("broken"), content).toString());
        assertThat(run.code()).isEqualTo(Exit.BAD_FILE);
        return run;
    }

    /** The sample was written by the driver against a 7.6 kernel. Every later release has to read it. */
    @Test
    void readsAStoredTraceOfVersion1() throws Exception {
        assertThat(Run.of("trace", resource("/traces/version-1.trace").toString())
                        .stdout())
                .isEqualTo(Files.readString(resource("/traces/version-1.txt")));
    }

    @Test
    void aCutOrDamagedTraceIsShownUpToTheFault() throws Exception {
        byte[] whole = Files.readAllBytes(resource("/traces/version-1.trace"));
        Run cut = showBroken(Arrays.copyOf(whole, whole.length - 3));
        assertThat(cut.stdout()).contains("ROLLBACK WORK RELEASE");
        assertThat(cut.stderr()).contains("cut off after byte " + (whole.length - 22));
        assertThat(showBroken(Arrays.copyOf(whole, 5)).stderr()).contains("cut off");

        whole[whole.length - 30] ^= 1;
        assertThat(showBroken(whole).stderr()).contains("damaged", "a wrong checksum");
        whole[TraceFormat.FILE_HEADER_BYTES] = 0x7F;
        assertThat(showBroken(whole).stderr()).contains("the record at byte 12 has an impossible length");
        whole[TraceFormat.FILE_HEADER_BYTES - 1] = 2;
        assertThat(showBroken(whole).stderr()).contains("format version 2");
    }

    @Test
    void otherFilesAreNamedForWhatTheyAre() throws Exception {
        assertThat(showBroken(new byte[0]).stderr()).contains("empty");
        assertThat(showBroken("SELECT 1".getBytes(StandardCharsets.UTF_8)).stderr())
                .contains("neither a trace");
        byte[] transcript = Files.readAllBytes(Transcript.file("logon-scram"));
        assertThat(showBroken(Arrays.copyOf(transcript, transcript.length - 5)).stderr())
                .contains("the transcript is damaged: line 23");
    }

    @ParameterizedTest
    @MethodSource(ALL_TRANSCRIPTS)
    void readsEveryTranscript(Transcript transcript) throws Exception {
        assertThat(show(transcript.name()))
                .endsWith("\n" + transcript.messages('<').size() + " round trips\n")
                .doesNotContain("breaks the protocol", "IDENTIFIED BY");
    }

    @Test
    void decodesRows() throws Exception {
        assertThat(show("logon-little-endian")).contains("['Grüße', 4711]");
        assertThat(show("long-small")).contains("[1, LONG with 3 bytes here, LONG with 4 bytes here,");
        assertThat(show("split-reply"))
                .containsSubsequence("EXECUTE", "[1, 'n1']", "and 390 more", "SELECT *", "[10, 'n10']", "and 390 more");
        assertThat(show("scrolling")).containsPattern("(?s)FETCH LAST[^#]*#[^#]*\\[\\d+, 'n\\d+']");
    }

    /** A trace keeps what a faulty server has sent. */
    @ParameterizedTest
    @MethodSource(ALL_TRANSCRIPTS)
    void garbledRepliesAreShownToo(Transcript transcript) {
        List<byte[]> requests = transcript.messages('>');
        List<byte[]> replies = transcript.messages('<');
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            TraceFormatter formatter = new TraceFormatter(3);
            for (int i = 0; i < replies.size(); i++) {
                byte[] reply = replies.get(i).clone();
                reply[random.nextInt(Math.min(reply.length, 300))] = (byte) random.nextInt();
                formatter.format(new Entry(TraceFormat.REQUEST, 1, null, requests.get(i), false, 0));
                assertThat(formatter.format(new Entry(TraceFormat.REPLY, 1, null, reply, false, 0)))
                        .hasSizeGreaterThan(1);
            }
        }
    }
}
