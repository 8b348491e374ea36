package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.message.DataType;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;

/** Converts an argument that is to be written as a literal the way its slot would, but neither rounds nor bounds it. */
public record SlotConversion(ValueFormat format, boolean unicodeDatabase) {

    /**
     * The argument itself if it has the slot's kind of type already.
     *
     * @param keepsDates whether a date, time or timestamp, also one given as text, stays that in a slot of the others
     */
    public Argument convert(Argument value, Codec codec, boolean keepsDates) throws SQLException {
        DataType type = codec.slot().type();
        if (!value.hasValue() || value.isStream() || (hasTypeOf(value, type) && !needsRecoding(type))) {
            return value;
        }
        Argument converted = new Argument();
        if (type.isText()) {
            converted.setString(
                    recoded(value.toText(format.codePage(), codec.slot().length()), type));
        } else if (type.isBinary()) {
            byte[] bytes = value.toBytes(format.codePage());
            if (bytes == null) {
                throw codec.notWritableFrom(value);
            }
            converted.setBytes(bytes);
        } else if (type == DataType.BOOLEAN) {
            converted.setBoolean(codec.getBoolean(stored(value, codec)));
        } else if (type == DataType.DATE || type == DataType.TIME || type == DataType.TIMESTAMP) {
            if (keepsDates && value.isDateOrTime()) {
                return value;
            }
            long fields = keepsDates && value.kind() == Argument.Kind.TEXT ? DateTimeFields.parse(value.text()) : 0;
            if (DateTimeFields.hasDate(fields) && DateTimeFields.timePart(fields) != 0) {
                converted.set(Argument.Kind.TIMESTAMP, fields, 0, null);
            } else {
                converted.set(Argument.Kind.valueOf(type.name()), codec.getDateTime(stored(value, codec)), 0, null);
            }
        } else {
            converted.setBigDecimal(value.toBigDecimal());
        }
        return converted;
    }

    /** For a place that takes text, and has no slot. */
    public Argument toText(Argument value) throws SQLException {
        if (!value.hasValue() || value.isStream()) {
            return value;
        }
        Argument converted = new Argument();
        converted.setString(recoded(value.toText(format.codePage()), DataType.CHAR_ASCII));
        return converted;
    }

    /** A row that holds the value as the column would store it. Throws if it cannot. */
    public static Row stored(Argument value, Codec codec) throws SQLException {
        Row row = new Row();
        // The slot alone, wherever it lies in its row.
        row.setBlock(new byte[codec.slot().size()], -codec.slot().offset(), 0);
        codec.put(value, row.bytes(), row.start(), false);
        return row;
    }

    /** The only slot whose type the kernel hides is that of a function's numeric argument. */
    private static boolean hasTypeOf(Argument value, DataType type) {
        return switch (value.kind()) {
            case TEXT -> type.isText();
            case BYTES -> type.isBinary();
            case BOOLEAN -> type == DataType.BOOLEAN;
            case DATE -> type == DataType.DATE;
            case TIME -> type == DataType.TIME;
            case TIMESTAMP -> type == DataType.TIMESTAMP;
            default -> type.isNumber() || type == DataType.UNKNOWN;
        };
    }

    /** Whether it is a text that an ASCII column of a Unicode database holds as other characters. */
    public boolean dependsOnCodePage(Argument value) {
        return value.kind() == Argument.Kind.TEXT
                && needsRecoding(DataType.CHAR_ASCII)
                && value.text().chars().anyMatch(c -> c > 0x7F);
    }

    private boolean needsRecoding(DataType type) {
        return unicodeDatabase
                && type.isText()
                && !type.isUnicode()
                && !format.codePage().isLatin1();
    }

    /** A Unicode kernel takes the bytes of an ASCII column for ISO 8859-1, whatever code page they are in. */
    private String recoded(String text, DataType type) throws SQLException {
        return needsRecoding(type) ? new String(format.codePage().encode(text), StandardCharsets.ISO_8859_1) : text;
    }
}
