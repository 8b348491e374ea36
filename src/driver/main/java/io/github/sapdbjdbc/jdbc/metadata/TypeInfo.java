package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.cursor.MemoryRows;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.value.Vdn;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers getTypeInfo. Of the names for one JDBC type, the first is the one that a tool should write into DDL. */
final class TypeInfo {
    static final int MAX_STRING_BYTES = 8000;

    private static final String LENGTH = "length";
    private static final String DIGITS = "precision, scale";

    private record Entry(
            String name, DeclaredType type, @Nullable String createParameters) {
        DataType wire() {
            return type.wire();
        }

        boolean isString() {
            return type.octetLength() != null;
        }

        boolean isBytes() {
            return type.jdbc().javaClass() == byte[].class;
        }

        @Nullable
        Integer scaleLimit(int limit) {
            return DIGITS.equals(createParameters) ? limit : null;
        }
    }

    private static final Layout<Entry> LAYOUT = new Layout<Entry>()
            .text("TYPE_NAME", Entry::name)
            .integer("DATA_TYPE", entry -> entry.type().code())
            .integer("PRECISION", entry -> entry.type().size())
            .text("LITERAL_PREFIX", entry -> entry.isBytes() ? "X'" : quote(entry))
            .text("LITERAL_SUFFIX", TypeInfo::quote)
            .text("CREATE_PARAMS", Entry::createParameters)
            .smallint("NULLABLE", entry -> DatabaseMetaData.typeNullable)
            .bool("CASE_SENSITIVE", entry -> entry.isString() && !entry.isBytes())
            .smallint("SEARCHABLE", TypeInfo::searchable)
            .bool("UNSIGNED_ATTRIBUTE", entry -> false)
            .bool("FIXED_PREC_SCALE", entry -> entry.type().isExactNumber())
            .bool("AUTO_INCREMENT", entry -> entry.type().isExactNumber())
            .text("LOCAL_TYPE_NAME", Entry::name)
            .smallint("MINIMUM_SCALE", entry -> entry.scaleLimit(0))
            .smallint("MAXIMUM_SCALE", entry -> entry.scaleLimit(Vdn.MAX_DIGITS))
            .integer("SQL_DATA_TYPE")
            .integer("SQL_DATETIME_SUB")
            .integer("NUM_PREC_RADIX", entry -> entry.wire().isNumber() ? DeclaredType.RADIX : null)
            .orderBy(entry -> entry.type().code());

    private final List<Entry> entries = new ArrayList<>();
    private final Catalog catalog;
    private final SqlMode mode;

    private TypeInfo(Catalog catalog, SqlMode mode) {
        this.catalog = catalog;
        this.mode = mode;
    }

    /** The names that CREATE TABLE takes in that mode, and the columns that they make. */
    static MemoryRows list(Catalog catalog, SqlMode mode) {
        TypeInfo types = new TypeInfo(catalog, mode);
        types.addNumbers();
        types.addStrings("CHAR", LENGTH, DataType.CHAR_ASCII, DataType.CHAR_UNICODE, DataType.CHAR_BYTE);
        if (mode != SqlMode.ANSI) {
            types.addStrings(
                    "VARCHAR", LENGTH, DataType.VARCHAR_ASCII, DataType.VARCHAR_UNICODE, DataType.VARCHAR_BYTE);
            types.addDates();
        }
        if (!mode.isStandard()) {
            types.addStrings("LONG", null, DataType.LONG_ASCII, DataType.LONG_UNICODE, DataType.LONG_BYTE);
        }
        if (mode == SqlMode.INTERNAL) {
            types.add("BOOLEAN", DataType.BOOLEAN, 1, null);
        }
        return LAYOUT.rows(types.entries);
    }

    private void addNumbers() {
        if (!mode.isStandard()) {
            add(mode == SqlMode.ORACLE ? "NUMBER" : "FIXED", DataType.FIXED, Vdn.MAX_DIGITS, DIGITS);
        }
        add("DECIMAL", DataType.FIXED, Vdn.MAX_DIGITS, DIGITS);
        add("NUMERIC", DataType.FIXED, Vdn.MAX_DIGITS, DIGITS);
        if (mode == SqlMode.ORACLE) {
            add("INTEGER", DataType.FIXED, 20, null);
            add("SMALLINT", DataType.FIXED, 20, null);
        } else {
            add("INTEGER", DataType.INTEGER, 10, null);
            add("SMALLINT", DataType.SMALLINT, 5, null);
        }
        add("DOUBLE PRECISION", DataType.FLOAT, mode == SqlMode.DB2 ? 16 : 20, null);
        // The other modes count a FLOAT's precision in bits, or ignore it.
        if (mode == SqlMode.INTERNAL) {
            add("FLOAT", DataType.FLOAT, Vdn.MAX_DIGITS, "precision");
            add("REAL", DataType.FLOAT, 16, null);
        }
    }

    private void addDates() {
        add(mode == SqlMode.ORACLE ? "DATE" : "TIMESTAMP", DataType.TIMESTAMP, 26, null);
        if (mode != SqlMode.ORACLE) {
            add("DATE", DataType.DATE, 10, null);
            add("TIME", DataType.TIME, 8, null);
        }
    }

    private void add(String name, DataType wire, int length, @Nullable String createParameters) {
        entries.add(new Entry(name, DeclaredType.of(wire, length, 0, catalog.floatAsDecimal()), createParameters));
    }

    private void addStrings(String plainName, @Nullable String createParameters, DataType... codes) {
        add(plainName, codes[0], maxLength(codes[0]), createParameters);
        for (DataType wire : codes) {
            if (!wire.isUnicode() || catalog.kernel().unicode()) {
                DeclaredType type = DeclaredType.of(wire, maxLength(wire), 0, false);
                entries.add(new Entry(type.name(), type, createParameters));
            }
        }
    }

    private int maxLength(DataType wire) {
        return switch (mode) {
            case ANSI -> 254;
            case DB2 -> 4000;
            case INTERNAL, ORACLE -> MAX_STRING_BYTES / (wire.isUnicode() ? 2 : 1);
        };
    }

    private static @Nullable String quote(Entry entry) {
        return entry.wire().isNumber() || entry.wire() == DataType.BOOLEAN ? null : "'";
    }

    private static int searchable(Entry entry) {
        if (entry.wire().isLong()) {
            return DatabaseMetaData.typePredNone;
        }
        return entry.isString() ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic;
    }
}
