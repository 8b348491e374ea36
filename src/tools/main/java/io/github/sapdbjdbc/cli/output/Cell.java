package io.github.sapdbjdbc.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A value as text.
 *
 * @param text all of it, or the start of a LONG
 * @param rest what follows that start, to be read once and before the next row; null if there is no more
 */
record Cell(Kind kind, String text, @Nullable Reader rest) {
    private static final Cell NULL = new Cell(Kind.NULL, "", null);
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int PIECE = 4096;

    enum Kind {
        NULL,
        NUMBER,
        BOOLEAN,
        /** Also dates and times, and bytes in hex. */
        TEXT
    }

    static Cell ofText(@Nullable String text) {
        return text == null ? NULL : new Cell(Kind.TEXT, text, null);
    }

    static Cell read(ResultSet rows, int column, int type) throws SQLException, IOException {
        return switch (type) {
            case Types.SMALLINT, Types.INTEGER, Types.DECIMAL, Types.DOUBLE -> {
                BigDecimal number = rows.getBigDecimal(column);
                yield number == null ? NULL : new Cell(Kind.NUMBER, number.toPlainString(), null);
            }
            case Types.BIT, Types.BOOLEAN -> {
                boolean truth = rows.getBoolean(column);
                yield rows.wasNull() ? NULL : new Cell(Kind.BOOLEAN, String.valueOf(truth), null);
            }
            case Types.BINARY, Types.VARBINARY -> {
                byte[] bytes = rows.getBytes(column);
                yield bytes == null ? NULL : ofText(HEX.formatHex(bytes));
            }
            case Types.LONGVARBINARY -> {
                InputStream bytes = rows.getBinaryStream(column);
                yield bytes == null ? NULL : start(new HexReader(bytes));
            }
            case Types.LONGVARCHAR -> {
                Reader text = rows.getCharacterStream(column);
                yield text == null ? NULL : start(text);
            }
            default -> ofText(rows.getString(column));
        };
    }

    private static Cell start(Reader value) throws IOException {
        char[] piece = new char[PIECE];
        int length = 0;
        while (length < PIECE) {
            int count = value.read(piece, length, PIECE - length);
            if (count < 0) {
                value.close();
                return ofText(new String(piece, 0, length));
            }
            length += count;
        }
        return new Cell(Kind.TEXT, new String(piece), value);
    }

    /** Writes the whole value piece by piece, each as the function makes it. */
    void writeTo(Writer out, UnaryOperator<String> escape) throws IOException {
        out.write(escape.apply(text));
        if (rest != null) {
            try (rest) {
                char[] piece = new char[PIECE];
                for (int count = rest.read(piece); count >= 0; count = rest.read(piece)) {
                    out.write(escape.apply(new String(piece, 0, count)));
                }
            }
        }
    }

    /** Gives two digits for a byte. It is only ever asked for even counts. */
    private static final class HexReader extends Reader {
        private final InputStream bytes;

        HexReader(InputStream bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            String digits = HEX.formatHex(bytes.readNBytes(length / 2));
            digits.getChars(0, digits.length(), target, offset);
            return digits.isEmpty() ? -1 : digits.length();
        }

        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }
}
