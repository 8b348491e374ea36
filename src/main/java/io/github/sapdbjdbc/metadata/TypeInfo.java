package io.github.sapdbjdbc.metadata;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.session.MemoryRows;
import io.github.sapdbjdbc.value.Vdn;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers getTypeInfo. Of the names for one JDBC type, the first is the one that a tool should write into DDL. */
final class TypeInfo {
    static final int MAX_STRING_BYTES = 8000;

    private static final String LENGTH = "length";
    private static final String DIGITS = "precision,scale";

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
            return wire() == DataType.FIXED ? limit : null;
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

    private TypeInfo(Catalog catalog) {
        this.catalog = catalog;
    }

    static MemoryRows list(Catalog catalog) {
        TypeInfo types = new TypeInfo(catalog);
        types.add("FIXED", DataType.FIXED, Vdn.MAX_DIGITS, DIGITS);
        types.add("DECIMAL", DataType.FIXED, Vdn.MAX_DIGITS, DIGITS);
        types.add("NUMERIC", DataType.FIXED, Vdn.MAX_DIGITS, DIGITS);
        types.add("INTEGER", DataType.INTEGER, 10, null);
        types.add("SMALLINT", DataType.SMALLINT, 5, null);
        types.add("DOUBLE PRECISION", DataType.FLOAT, 20, null);
        types.add("FLOAT", DataType.FLOAT, Vdn.MAX_DIGITS, "precision");
        types.add("REAL", DataType.FLOAT, 16, null);
        types.add("BOOLEAN", DataType.BOOLEAN, 1, null);
        types.add("DATE", DataType.DATE, 10, null);
        types.add("TIME", DataType.TIME, 8, null);
        types.add("TIMESTAMP", DataType.TIMESTAMP, 26, null);
        types.addStrings("CHAR", LENGTH, DataType.CHAR_ASCII, DataType.CHAR_UNICODE, DataType.CHAR_BYTE);
        types.addStrings("VARCHAR", LENGTH, DataType.VARCHAR_ASCII, DataType.VARCHAR_UNICODE, DataType.VARCHAR_BYTE);
        types.addStrings("LONG", null, DataType.LONG_ASCII, DataType.LONG_UNICODE, DataType.LONG_BYTE);
        return LAYOUT.rows(types.entries);
    }

    private void add(String name, DataType wire, int length, @Nullable String createParameters) {
        entries.add(new Entry(name, DeclaredType.of(wire, length, 0, catalog.floatAsDecimal()), createParameters));
    }

    private void addStrings(String plainName, @Nullable String createParameters, DataType... codes) {
        add(plainName, codes[0], MAX_STRING_BYTES, createParameters);
        for (DataType wire : codes) {
            if (!wire.isUnicode() || catalog.kernel().unicode()) {
                DeclaredType type = DeclaredType.of(wire, MAX_STRING_BYTES / (wire.isUnicode() ? 2 : 1), 0, false);
                entries.add(new Entry(type.name(), type, createParameters));
            }
        }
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
