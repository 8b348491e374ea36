package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.JdbcType;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The type of a column or parameter. Code and size come from the same place as those of ResultSetMetaData. */
record DeclaredType(DataType wire, JdbcType jdbc) {
    static final int RADIX = 10;

    static DeclaredType of(DataType wire, int length, int scale, boolean floatAsDecimal) {
        Slot slot = new Slot(Slot.NULLABLE, Slot.OUT, wire, scale, length, 1, 0);
        return new DeclaredType(wire, JdbcType.of(slot, floatAsDecimal));
    }

    /** From a row of COLUMNS or DBPROCPARAMS. */
    static DeclaredType read(ViewRow row, boolean floatAsDecimal) throws SQLException {
        DataType wire = wireType(row.name("DATATYPE"), row.name("CODETYPE"));
        return of(wire, row.number("LEN"), row.number("DEC"), floatAsDecimal);
    }

    private static DataType wireType(String name, String code) {
        return switch (name) {
            case "FIXED" -> DataType.FIXED;
            case "FLOAT" -> DataType.FLOAT;
            case "SMALLINT" -> DataType.SMALLINT;
            case "INTEGER" -> DataType.INTEGER;
            case "BOOLEAN" -> DataType.BOOLEAN;
            case "DATE" -> DataType.DATE;
            case "TIME" -> DataType.TIME;
            case "TIMESTAMP" -> DataType.TIMESTAMP;
            case "CHAR" -> byCode(code, DataType.CHAR_ASCII, DataType.CHAR_UNICODE, DataType.CHAR_BYTE);
            case "VARCHAR" -> byCode(code, DataType.VARCHAR_ASCII, DataType.VARCHAR_UNICODE, DataType.VARCHAR_BYTE);
            case "LONG", "LONGFILE", "CLOB" ->
                byCode(code, DataType.LONG_ASCII, DataType.LONG_UNICODE, DataType.LONG_BYTE);
            case "BLOB" -> DataType.LONG_BYTE;
            default -> DataType.UNKNOWN;
        };
    }

    private static DataType byCode(String code, DataType ascii, DataType unicode, DataType bytes) {
        return switch (code) {
            case "UNICODE" -> unicode;
            case "BYTE" -> bytes;
            default -> ascii;
        };
    }

    boolean hasLength() {
        return wire.isText() || wire.isBinary();
    }

    boolean isExactNumber() {
        return wire.isNumber() && !wire.isFloating();
    }

    int code() {
        return jdbc.code();
    }

    /** As in the vendor's driver, brackets show where the length goes: CHAR() ASCII. */
    String name() {
        return hasLength() ? jdbc.name().replace(" ", "() ") : jdbc.name();
    }

    int size() {
        return jdbc.precision();
    }

    @Nullable
    Integer decimalDigits() {
        return isExactNumber() || jdbc.scale() > 0 ? jdbc.scale() : null;
    }

    @Nullable
    Integer octetLength() {
        if (wire.isLong()) {
            return size();
        }
        return hasLength() ? size() * (wire.isUnicode() ? 2 : 1) : null;
    }
}
