package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.LongStore;
import io.github.sapdbjdbc.sandbox.model.LongValue;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.value.Vdn;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Translates the functions that depend on how a value is stored: as bytes, as a LONG, or as packed digits. */
final class StoredForms {
    private StoredForms() {}

    static Expr hex(Translation t, Expr given) {
        if (given.type().isNumber()) {
            int size = Vdn.size(Vdn.MAX_DIGITS);
            return t.call(
                    "HEX of a number",
                    SqlType.chars(Code.ASCII, 2 * size),
                    List.of(given),
                    Functions.strict(1, values -> {
                        byte[] bytes = new byte[size];
                        Vdn.write(bytes, 0, size, values.number(0));
                        return HexFormat.of().withUpperCase().formatHex(bytes).replaceFirst("(00)+$", "");
                    }));
        }
        Expr operand =
                Conversions.convert(t, given, given.type().isString() ? given.type() : SqlType.chars(Code.ASCII, 1));
        Code code = operand.type().code();
        SqlType type = SqlType.chars(
                Code.ASCII, (code == Code.UNICODE ? 4 : 2) * operand.type().length());
        return t.call(
                "HEX" + code,
                type,
                List.of(operand),
                Functions.strict(
                        1, values -> HexFormat.of().withUpperCase().formatHex(LongValue.encode(values.text(0), code))));
    }

    /** SUBSTR of a BYTE string, whose value has two hex digits for each byte. */
    static Expr byteSlice(Translation t, List<Expr> given) {
        List<Expr> arguments = new ArrayList<>(given.subList(0, 1));
        given.stream().skip(1).forEach(number -> arguments.add(Expressions.number(t, number)));
        SqlType type = SqlType.chars(Code.BYTE, given.get(0).type().length());
        return t.call(
                "bytes" + arguments.size(),
                type,
                arguments,
                Functions.strict(
                        arguments.size(),
                        a -> StringFunctions.slice(
                                a.text(0),
                                2 * a.integer(1, 1) - 1,
                                2 * a.integer(2, a.text(0).length()))));
    }

    static Expr length(Translation t, Expr operand) {
        SqlType type = operand.type();
        LongStore longs = t.session.transaction.database.longs;
        return Functions.numeric(
                t, "LENGTH of " + type.kind() + type.code(), SqlType.COUNT, List.of(operand), values -> {
                    if (type.isNumber()) {
                        BigDecimal number = values.number(0).stripTrailingZeros();
                        return number.signum() == 0 ? 1 : (number.precision() + 3) / 2;
                    }
                    LongValue content =
                            type.isLong() ? longs.find(values.number(0).longValue()) : null;
                    return content == null
                            ? values.text(0).length() / 2
                            : content.length() / (type.code() == Code.UNICODE ? 2 : 1);
                });
    }

    static Expr characters(Translation t, Expr given) {
        if (given.type().kind() == SqlType.Kind.BOOLEAN) {
            return Expr.computed("LEFT(CAST(" + given.sql + " AS CHAR(5)), 1)", SqlType.chars(Code.ASCII, 1));
        }
        Expr string = Expressions.string(t, given);
        return string.type().code() != Code.BYTE
                ? string
                : t.call(
                        "characters",
                        SqlType.chars(Code.ASCII, string.type().length()),
                        List.of(string),
                        Functions.strict(1, a -> new String(Values.bytes(a.text(0)), StandardCharsets.ISO_8859_1)));
    }

    /** SUBSTR of a LONG, which needs a length and is NULL beyond the end. */
    static Expr longSlice(Translation t, List<Expr> given) {
        if (given.size() < 3) {
            throw t.in.fail(Problem.MISSING_OPERAND);
        }
        Code code = given.get(0).type().code();
        int unit = code == Code.UNICODE ? 2 : 1;
        SqlType type = SqlType.chars(code, ScalarFunctions.constant(given, 2, Integer.MAX_VALUE));
        LongStore longs = t.session.transaction.database.longs;
        List<Expr> arguments =
                List.of(given.get(0), Expressions.number(t, given.get(1)), Expressions.number(t, given.get(2)));
        return t.call("slice of a LONG " + type, type, arguments, Functions.strict(3, a -> {
            if (a.integer(1, 0) < 1 || a.integer(2, 0) < 0) {
                throw Problem.INVALID_STRING_POSITION.error();
            }
            LongValue content = longs.find(a.number(0).longValue());
            long from = unit * (a.integer(1, 0) - 1L);
            if (content == null || from >= content.length()) {
                return null;
            }
            byte[] piece = content.read((int) from, (int)
                    Math.min((long) unit * Math.min(a.integer(2, 0), type.length()), content.length() - from));
            return code == Code.BYTE
                    ? Values.hex(piece)
                    : new String(piece, unit == 2 ? StandardCharsets.UTF_16BE : StandardCharsets.ISO_8859_1);
        }));
    }
}
