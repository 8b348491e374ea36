package io.github.sapdbjdbc.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One JSON object for each row, on a line of its own. */
public final class JsonLinesWriter extends ResultWriter {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .characterEscapes(new TerminalEscapes())
            .rootValueSeparator("")
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private final JsonGenerator json;
    private final List<String> keys = new ArrayList<>();

    public JsonLinesWriter(Writer out) throws IOException {
        json = FACTORY.createGenerator(out);
    }

    /** A repeated name gets a number, since readers of JSON would keep only one of the values. */
    @Override
    void begin(List<String> names, boolean firstResult) {
        keys.clear();
        for (String name : names) {
            String key = name;
            for (int n = 2; keys.contains(key) || (!key.equals(name) && names.contains(key)); n++) {
                key = name + "_" + n;
            }
            keys.add(key);
        }
    }

    @Override
    void row(List<Cell> cells) throws IOException {
        json.writeStartObject();
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            json.writeFieldName(keys.get(i));
            switch (cell.kind()) {
                case NULL -> json.writeNull();
                case NUMBER -> json.writeNumber(cell.text());
                case BOOLEAN -> json.writeBoolean(Boolean.parseBoolean(cell.text()));
                case TEXT -> writeText(cell.text(), cell.rest());
            }
        }
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private void writeText(String start, @Nullable Reader rest) throws IOException {
        if (rest == null) {
            json.writeString(start);
            return;
        }
        try (PushbackReader whole = new PushbackReader(rest, start.length())) {
            whole.unread(start.toCharArray());
            json.writeString(whole, -1);
        }
    }

    /** JSON itself lets DEL and the C1 controls pass. */
    private static final class TerminalEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[0x7F] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int c) {
            return Printable.isUnsafe(c) ? new SerializedString(Printable.escape((char) c)) : null;
        }
    }
}
