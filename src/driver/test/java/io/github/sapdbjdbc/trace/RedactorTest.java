package io.github.sapdbjdbc.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.testing.Transcript;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedactorTest {
    private final Redactor redactor = new Redactor();
    private final MessageWriter out =
            new MessageWriter(0, 4096, ByteOrder.BIG_ENDIAN, "70400ODB").reset(MessageCode.LATIN1);

    private MessageWriter segment(int type, int partKind, String content) {
        return out.segment(type, SegmentMode.SESSION, 0).part(partKind).putText(content);
    }

    private String pass(boolean request) throws ProtocolException {
        int length = out.finish();
        Redactor.Copy copy =
                request ? redactor.request(out.bytes(), 0, length) : redactor.reply(out.bytes(), 0, length);
        out.reset(MessageCode.LATIN1);
        return new String(copy.message(), ISO_8859_1);
    }

    private static List<Part> parts(byte[] message) throws ProtocolException {
        return Message.read(message, 0, message.length).segments().get(0).parts();
    }

    @ParameterizedTest
    @ValueSource(strings = {"logon-crypted", "logon-scram", "logon-little-endian"})
    void ofALogonOnlyTheVerbRemains(String name) throws ProtocolException {
        byte[] request = Transcript.named(name).messages('>').get(0);
        byte[] reply = Transcript.named(name).messages('<').get(0);
        assertThat(parts(redactor.request(request, 0, request.length).message()))
                .extracting(Part::text)
                .containsExactly("CONNECT");
        assertThat(parts(redactor.reply(reply, 0, reply.length).message())).isEmpty();
    }

    @Test
    void onlyTheSecretSegmentAndItsReplyAreCut() throws ProtocolException {
        segment(MessageType.DBS, PartKind.COMMAND, "CLOSE C");
        segment(MessageType.DBS, PartKind.COMMAND, "ALTER PASSWORD geheim TO geheim2");
        segment(MessageType.DBS, PartKind.COMMAND, "COMMIT");
        assertThat(pass(true)).contains("CLOSE C", "ALTER PASSWORD", "COMMIT").doesNotContain("geheim");
        segment(0, PartKind.ERROR_TEXT, "Unknown result table");
        segment(0, PartKind.ERROR_TEXT, "Invalid:geheim");
        assertThat(pass(false)).contains("Unknown result table").doesNotContain("geheim");
    }

    @Test
    void notEvenTheLengthOfAPasswordRemains() throws ProtocolException {
        segment(MessageType.DBS, PartKind.COMMAND, "ALTER PASSWORD a TO b");
        segment(MessageType.DBS, PartKind.COMMAND, "COMMIT");
        String first = pass(true);
        segment(MessageType.DBS, PartKind.COMMAND, "ALTER PASSWORD a TO a_much_longer_one");
        segment(MessageType.DBS, PartKind.COMMAND, "COMMIT");
        assertThat(pass(true)).isEqualTo(first);
    }

    @Test
    void theParametersOfASecretStatementAreLeftOut() throws ProtocolException {
        segment(MessageType.PARSE, PartKind.COMMAND, "ALTER PASSWORD ? TO ?");
        pass(true);
        segment(0, PartKind.PARSE_ID, "secret-id-00");
        pass(false);
        segment(MessageType.EXECUTE, PartKind.PARSE_ID, "another-id00")
                .part(PartKind.DATA)
                .putText("harmless");
        assertThat(pass(true)).contains("harmless");
        segment(MessageType.EXECUTE, PartKind.PARSE_ID, "secret-id-00")
                .part(PartKind.DATA)
                .putText("geheim");
        assertThat(pass(true)).doesNotContain("geheim");
        segment(MessageType.PUTVAL, PartKind.LONG_DATA, "geheim");
        assertThat(pass(true)).doesNotContain("geheim");
        byte[] garbled = "geheim".getBytes(ISO_8859_1);
        // The replies come in the order of the three requests.
        assertThat(redactor.reply(garbled, 0, garbled.length).message()).isEqualTo(garbled);
        assertThat(redactor.reply(garbled, 0, garbled.length).message()).isEmpty();
        assertThat(redactor.reply(garbled, 0, garbled.length).message()).isEmpty();
    }

    @Test
    void paddingIsBlanked() throws ProtocolException {
        segment(0, PartKind.DATA, "x");
        int length = out.finish();
        System.arraycopy("geheim".getBytes(ISO_8859_1), 0, out.bytes(), length - 6, 6);
        assertThat(new String(redactor.reply(out.bytes(), 0, length).message(), ISO_8859_1))
                .endsWith("x\0\0\0\0\0\0\0");
    }
}
