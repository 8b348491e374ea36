package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;

/** Reads the spellings of data types. */
final class TypeNames {
    /** FLOAT takes a precision that is meant in bits, too. */
    private static final int MAX_FLOAT_LENGTH = 64;

    private TypeNames() {}

    /** The code is that of strings which name none. */
    static SqlType parse(Translation t, Code usual) {
        Tokens in = t.in;
        KernelError invalid = in.fail(Problem.INVALID_TYPE);
        boolean oracle = in.mode == SqlMode.ORACLE;
        String word = in.at(Token.Type.WORD) ? in.next().text() : "";
        SqlType type = switch (word) {
            case "SMALLINT" -> SqlType.SMALLINT;
            case "INT", "INTEGER" -> SqlType.INTEGER;
            case "FIXED", "DEC", "DECIMAL", "NUMERIC" -> fixed(in, SqlType.fixed(5, 0));
            case "NUMBER" -> oracle ? fixed(in, SqlType.of(Kind.FLOAT, 20)) : SqlType.UNKNOWN;
            case "FLOAT" -> {
                int digits = length(in, 16);
                yield SqlType.of(Kind.FLOAT, digits > MAX_FLOAT_LENGTH ? digits : Math.min(digits, SqlType.MAX_DIGITS));
            }
            case "REAL" -> SqlType.of(Kind.FLOAT, length(in, 16));
            case "DOUBLE" -> in.accept("PRECISION") ? SqlType.of(Kind.FLOAT, 20) : SqlType.UNKNOWN;
            case "BOOLEAN" -> SqlType.BOOLEAN;
            case "DATE" -> oracle ? SqlType.TIMESTAMP : SqlType.DATE;
            case "TIME" -> SqlType.TIME;
            case "TIMESTAMP" -> SqlType.TIMESTAMP;
            case "CHAR", "CHARACTER" -> string(in, in.accept("VARYING") ? Kind.VARCHAR : Kind.CHAR, usual);
            case "NCHAR" -> string(in, Kind.CHAR, Code.UNICODE);
            case "VARCHAR" -> string(in, Kind.VARCHAR, usual);
            case "VARCHAR2" -> oracle ? string(in, Kind.VARCHAR, usual) : SqlType.UNKNOWN;
            case "RAW" -> oracle ? string(in, Kind.CHAR, Code.BYTE) : SqlType.UNKNOWN;
            case "LONG" -> SqlType.longOf(in.acceptOneOf("VARCHAR", "RAW").equals("RAW") ? Code.BYTE : code(in, usual));
            case "" -> SqlType.UNKNOWN;
            default -> throw Problem.UNKNOWN_DOMAIN.error(word).at(invalid.position());
        };
        int most = type.isNumber() ? SqlType.MAX_DIGITS : SqlType.maxLength(type.code());
        if (type.isUnknown() || (type.code() == Code.UNICODE && !t.catalog.unicode)) {
            throw invalid;
        }
        if (type.length() < 1 || type.length() > most || type.scale() < 0 || type.scale() > type.length()) {
            throw Problem.INVALID_LENGTH.error().at(invalid.position());
        }
        return type;
    }

    private static SqlType fixed(Tokens in, SqlType bare) {
        if (!in.accept("(")) {
            return bare;
        }
        SqlType type = new SqlType(Kind.FIXED, Code.NONE, in.integer(), in.accept(",") ? in.integer() : 0);
        in.expect(")");
        return type;
    }

    private static SqlType string(Tokens in, Kind kind, Code usual) {
        int length = length(in, 1);
        return new SqlType(kind, code(in, usual), length, 0);
    }

    private static int length(Tokens in, int bare) {
        if (!in.accept("(")) {
            return bare;
        }
        int length = in.integer();
        in.expect(")");
        return length;
    }

    private static Code code(Tokens in, Code usual) {
        String word = in.acceptOneOf("ASCII", "UNICODE", "BYTE");
        return word.isEmpty() ? usual : Code.valueOf(word);
    }
}
