package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneId;

/** DATE, TIME and TIMESTAMP, which travel as text. Digits are read by position, as separators vary with the version. */
final class DateTimeCodec extends Codec {
    private static final byte[] TEMPLATE = "0000-00-00 00:00:00.000000".getBytes(StandardCharsets.ISO_8859_1);
    private static final int TIME_IN_TIMESTAMP = 11;

    private final DataType type;
    private final int characters;
    /** Bytes for each character. */
    private final int step;

    DateTimeCodec(Slot slot) {
        super(slot);
        type = slot.type();
        characters = characters(type);
        step = size == slot.length() ? 1 : 2;
    }

    static boolean serves(Slot slot) {
        int size = slot.size() - 1;
        int needed = characters(slot.type());
        return needed > 0 && slot.length() >= needed && (size == slot.length() || size == 2 * slot.length());
    }

    static int characters(DataType type) {
        return switch (type) {
            case DATE -> 10;
            case TIME -> 8;
            case TIMESTAMP -> 26;
            default -> 0;
        };
    }

    @Override
    public Object getObject(Row row) throws SQLException {
        long fields = getDateTime(row);
        return switch (type) {
            case DATE -> SqlDates.toDate(fields, row.defaultZone());
            case TIME -> SqlDates.toTime(fields, row.defaultZone());
            default -> SqlDates.toTimestamp(fields, row.defaultZone());
        };
    }

    @Override
    public String getString(Row row) {
        char[] text = row.scratch(characters);
        for (int i = 0, at = row.start + offset + step; i < characters; i++, at += step) {
            text[i] = (char) (row.bytes[at] & 0xFF);
        }
        return new String(text, 0, characters);
    }

    @Override
    public long getDateTime(Row row) throws SQLException {
        byte[] bytes = row.bytes;
        int at = row.start + offset + step;
        if (type == DataType.TIME) {
            return time(bytes, at, 0);
        }
        long date = DateTimeFields.date(
                pair(bytes, at, 0) * 100 + pair(bytes, at, 2), pair(bytes, at, 5), pair(bytes, at, 8));
        if (type == DataType.DATE) {
            return date;
        }
        int micros = pair(bytes, at, 20) * 10_000 + pair(bytes, at, 22) * 100 + pair(bytes, at, 24);
        return date | time(bytes, at + TIME_IN_TIMESTAMP * step, micros);
    }

    private long time(byte[] bytes, int at, int micros) throws SQLException {
        return DateTimeFields.time(pair(bytes, at, 0), pair(bytes, at, 3), pair(bytes, at, 6), micros);
    }

    private int pair(byte[] bytes, int at, int position) throws SQLException {
        int tens = bytes[at + position * step] - '0';
        int ones = bytes[at + (position + 1) * step] - '0';
        if ((tens | ones | 9 - tens | 9 - ones) < 0) {
            throw Errors.data(SqlState.BAD_DATE_FORMAT, "the server sent a malformed " + type);
        }
        return tens * 10 + ones;
    }

    @Override
    protected boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException {
        long fields = switch (argument.kind()) {
            case DATE, TIME, TIMESTAMP -> argument.bits();
            case TEXT -> DateTimeFields.parse(argument.text());
            default -> throw notWritableFrom(argument);
        };
        if ((type == DataType.TIME && argument.kind() == Argument.Kind.DATE)
                || (type == DataType.DATE && !DateTimeFields.hasDate(fields))) {
            throw notWritableFrom(argument);
        }
        if (type == DataType.TIMESTAMP && !DateTimeFields.hasDate(fields)) {
            // The days that the vendor's driver picks.
            fields |= DateTimeFields.of(
                    argument.kind() == Argument.Kind.TEXT ? LocalDate.EPOCH : LocalDate.now(ZoneId.systemDefault()));
        }
        bytes[at] = step == 2 ? DEFINED_WIDE_TEXT : DEFINED_NARROW_TEXT;
        Blanks.pad(bytes, at + 1, at + 1 + size, step == 2);
        format(type, fields, bytes, at + step, step);
        return true;
    }

    /** The JDBC escape form, with no more decimals than the value has and at least one. */
    static String format(DataType type, long fields) {
        byte[] text = new byte[characters(type)];
        format(type, fields, text, 0, 1);
        int length = text.length;
        while (type == DataType.TIMESTAMP && text[length - 1] == '0' && text[length - 2] != '.') {
            length--;
        }
        return new String(text, 0, length, StandardCharsets.ISO_8859_1);
    }

    private static void format(DataType type, long fields, byte[] bytes, int at, int step) {
        int from = type == DataType.TIME ? TIME_IN_TIMESTAMP : 0;
        for (int i = 0, count = characters(type); i < count; i++) {
            bytes[at + i * step] = TEMPLATE[from + i];
        }
        int origin = at - from * step;
        if (type != DataType.TIME) {
            digits(DateTimeFields.year(fields), bytes, origin + 3 * step, step);
            digits(DateTimeFields.month(fields), bytes, origin + 6 * step, step);
            digits(DateTimeFields.day(fields), bytes, origin + 9 * step, step);
        }
        if (type != DataType.DATE) {
            digits(DateTimeFields.hour(fields), bytes, origin + 12 * step, step);
            digits(DateTimeFields.minute(fields), bytes, origin + 15 * step, step);
            digits(DateTimeFields.second(fields), bytes, origin + 18 * step, step);
        }
        if (type == DataType.TIMESTAMP) {
            digits(DateTimeFields.micros(fields), bytes, origin + 25 * step, step);
        }
    }

    /** Writes backwards from the last digit, over the zeros of the template. */
    private static void digits(int value, byte[] bytes, int last, int step) {
        for (; value != 0; value /= 10, last -= step) {
            bytes[last] = (byte) ('0' + value % 10);
        }
    }
}
