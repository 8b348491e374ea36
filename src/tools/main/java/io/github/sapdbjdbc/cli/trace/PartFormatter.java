package io.github.sapdbjdbc.cli.trace;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.CodePage;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.JdbcType;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.ValueFormat;
import io.github.sapdbjdbc.value.Vdn;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Shows what a part holds. */
final class PartFormatter {
    private static final int MAX_HEX_BYTES = 3 * ParseId.BYTES;
    private static final byte NULL = (byte) 0xFF;
    private static final Map<Byte, String> SPECIAL_VALUES =
            Map.of(NULL, "NULL", (byte) 0xFE, "OVERFLOW", (byte) 0xFD, "DEFAULT");

    private final ValueFormat format;
    private final int maxRows;

    PartFormatter(CodePage codePage, int maxRows) {
        format = new ValueFormat(codePage, false, true);
        this.maxRows = maxRows;
    }

    /** The first line names the part, and any others are indented below it. */
    List<String> format(Part part, Layouts.Layout layout) {
        List<String> content;
        try {
            content = content(part, layout);
        } catch (ProtocolException | SQLException e) {
            content = List.of(hex(part) + " (" + e.getMessage() + ")");
        }
        List<String> lines = new ArrayList<>();
        lines.add((Vocabulary.part(part.kind(), part.attributes()) + ": " + content.get(0)).stripTrailing());
        content.stream().skip(1).forEach(line -> lines.add("  " + line));
        return lines;
    }

    private List<String> content(Part part, Layouts.Layout layout) throws ProtocolException, SQLException {
        return switch (part.kind()) {
            case PartKind.COMMAND, PartKind.ERROR_TEXT, PartKind.CURSOR_NAME, PartKind.TABLE_NAME ->
                List.of(recode(part, part.text()).replace("\0", "").split("\r?\n", -1));
            case PartKind.COLUMN_NAMES -> List.of(recode(part, String.join(", ", part.names())));
            case PartKind.SHORT_INFO, PartKind.OUTPUT_COLUMNS ->
                List.of(String.join(
                        ", ", part.slots().stream().map(PartFormatter::slot).toList()));
            case PartKind.RESULT_COUNT, PartKind.RELATIVE_POSITION -> List.of(number(part, 0, part.length()));
            case PartKind.SERIAL ->
                List.of(number(part, 0, part.length() / 2) + " to "
                        + number(part, part.length() / 2, part.length() / 2));
            case PartKind.DATA -> layout.slots().isEmpty() ? List.of(hex(part)) : rows(part, layout);
            case PartKind.LONG_DATA -> List.of(count(part.count(), "descriptor") + ", " + count(part.length(), "byte"));
            default -> List.of(hex(part));
        };
    }

    private String recode(Part part, String text) {
        return part.message().code() == MessageCode.LATIN1
                ? format.codePage().decode(text.getBytes(StandardCharsets.ISO_8859_1), 0, text.length())
                : text;
    }

    /** With the scale on the wire, not the one that JDBC reports for a floating number or a timestamp. */
    static String slot(Slot slot) {
        String scale = slot.type() == DataType.FIXED && slot.scale() > 0 ? "," + slot.scale() : "";
        return (!slot.isOutput() ? "in " : slot.isInput() ? "inout " : "out ")
                + JdbcType.of(slot, false).name()
                + (slot.type().isLong() ? "" : "(" + slot.length() + scale + ")")
                + (slot.isNullable() ? "" : " not null");
    }

    private static String number(Part part, int offset, int size) throws ProtocolException, SQLException {
        byte[] bytes = part.require(offset + Math.max(size, 2L)).copy(offset, Math.max(size, 2));
        return bytes[0] == NULL
                ? "none"
                : Vdn.toBigDecimal(bytes, 1, bytes.length - 1, 0).toPlainString();
    }

    private List<String> rows(Part part, Layouts.Layout layout) throws ProtocolException {
        List<String> lines = new ArrayList<>(List.of(count(part.count(), "row") + ", " + count(part.length(), "byte")));
        int rowLength = Slot.rowLength(layout.slots());
        int shown = Math.min(part.count(), maxRows);
        Row row = new Row();
        row.setBlock(part.bytes(), part.start(), part.length());
        for (int i = 0, at = 0; i < shown; i++) {
            part.require((long) at + rowLength);
            row.moveTo(at);
            at += rowLength;
            StringJoiner values = new StringJoiner(", ", "[", "]");
            for (Slot slot : layout.slots()) {
                byte defined = part.bytes()[row.start() + slot.offset()];
                if (SPECIAL_VALUES.containsKey(defined)) {
                    values.add(SPECIAL_VALUES.get(defined));
                } else if (slot.type().isLong() && slot.size() == LongDescriptor.SLOT_BYTES) {
                    LongDescriptor piece = new LongDescriptor()
                            .order(part.message().order())
                            .read(part.bytes(), row.start() + slot.offset() + 1);
                    values.add("LONG with " + count(piece.pieceLength(), "byte") + " here");
                    // In a request the data lies between the rows.
                    at = layout.input() ? Math.max(at, piece.pieceStart() - 1 + piece.pieceLength()) : at;
                } else {
                    values.add(value(slot, isSwapped(part, slot) ? swapped(slot, row) : row));
                }
            }
            lines.add(values.toString());
        }
        if (shown < part.count() && shown > 0) {
            lines.add("and " + (part.count() - shown) + " more");
        }
        return lines;
    }

    /** The driver's codecs read big-endian only, but a transcript may be another client's. */
    private static boolean isSwapped(Part part, Slot slot) {
        return part.message().order().equals(ByteOrder.LITTLE_ENDIAN)
                && !slot.type().isNumber()
                && slot.size() - 1 == 2 * slot.length();
    }

    private static Row swapped(Slot slot, Row row) {
        byte[] bytes = Arrays.copyOfRange(row.bytes(), row.start(), row.start() + slot.offset() + slot.size());
        ByteBuffer units = ByteBuffer.wrap(bytes);
        for (int at = slot.offset() + 1; at < bytes.length; at += 2) {
            units.putChar(at, Character.reverseBytes(units.getChar(at)));
        }
        Row copy = new Row();
        copy.setBlock(bytes, 0, bytes.length);
        return copy;
    }

    private String value(Slot slot, Row row) throws ProtocolException {
        Codec codec = Codec.of(slot, format);
        try {
            if (slot.type().isNumber()) {
                return codec.getBigDecimal(row).toPlainString();
            }
            if (slot.type().isBinary()) {
                return "x'" + HexFormat.of().formatHex(codec.getBytes(row)) + "'";
            }
            return slot.type().isText() ? "'" + codec.getString(row).replace("'", "''") + "'" : codec.getString(row);
        } catch (SQLException e) {
            int at = row.start() + slot.offset();
            return "unreadable " + HexFormat.of().formatHex(row.bytes(), at, at + Math.min(slot.size(), MAX_HEX_BYTES));
        }
    }

    private static String hex(Part part) {
        String digits = HexFormat.of().formatHex(part.copy(0, Math.min(part.length(), MAX_HEX_BYTES)));
        return part.length() > MAX_HEX_BYTES ? digits + "... (" + part.length() + " bytes)" : digits;
    }

    static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
