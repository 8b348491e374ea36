package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.value.CodePage;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;

/** Statement text and names in a message. In a single-byte message they are in the database's code page. */
public record MessageText(CodePage codePage) {

    public void write(MessageWriter out, int partKind, String text) throws SQLException {
        if (out.code() == MessageCode.LATIN1) {
            byte[] bytes = codePage.encode(text);
            out.part(partKind).putBytes(bytes);
        } else {
            out.part(partKind).putText(text);
        }
    }

    public String decode(Part part) {
        return recode(part, part.text());
    }

    public List<String> names(Part part) throws ProtocolException {
        List<String> names = part.names();
        names.replaceAll(name -> recode(part, name));
        return names;
    }

    private String recode(Part part, String text) {
        if (part.message().code() != MessageCode.LATIN1 || codePage.isLatin1()) {
            return text;
        }
        return codePage.decode(text.getBytes(StandardCharsets.ISO_8859_1), 0, text.length());
    }
}
