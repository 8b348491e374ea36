package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.sandbox.sql.Expr.Form;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes types go together: gives markers theirs, converts literals, and refuses the rest. */
final class Conversions {
    private Conversions() {}

    /** The type of a marker that stands next to an expression of this type. */
    static SqlType usual(SqlType type) {
        if (type.isString()) {
            return SqlType.chars(type.code(), type.code() == Code.UNICODE ? 127 : 254);
        }
        return type.isNumber() ? SqlType.of(Kind.FLOAT, SqlType.MAX_DIGITS) : type;
    }

    /** Makes expressions comparable with each other, after the most telling of them. */
    static List<Expr> align(Translation t, List<Expr> operands) {
        Expr model = operands.stream()
                .max(Comparator.comparingInt(Conversions::weight))
                .orElseThrow();
        if (model.type().isUnknown()) {
            model = operands.get(0);
            t.requireType(model.marker);
        }
        for (Expr operand : operands) {
            if (operand.marker != null && model.form == Form.COLUMN) {
                operand.marker.follow(model.type());
            }
        }
        SqlType type = model.type();
        if (type.code() == Code.ASCII && model.form == Form.COLUMN) {
            operands.stream()
                    .filter(operand -> operand.value instanceof String text
                            && operand.form == Form.LITERAL
                            && text.chars().anyMatch(c -> c > 0xFF))
                    .findAny()
                    .ifPresent(operand -> {
                        throw t.in.fail(Problem.CONSTANT_NOT_LATIN_1);
                    });
        }
        return operands.stream().map(operand -> convert(t, operand, type)).toList();
    }

    private static int weight(Expr operand) {
        if (operand.type().isUnknown()) {
            return 0;
        }
        return (operand.form == Form.LITERAL ? 2 : operand.form == Form.COLUMN ? 6 : 4)
                + (operand.type().isString() ? 0 : 1);
    }

    static SqlType union(List<Expr> operands) {
        return operands.stream().map(Expr::type).reduce(SqlType.UNKNOWN, SqlType::union);
    }

    /** Makes an expression one of the wanted family of types, whatever its length. */
    static Expr convert(Translation t, Expr operand, SqlType wanted) {
        if (operand.marker != null) {
            operand.marker.assume(usual(wanted));
        }
        SqlType type = operand.type();
        if (operand.form == Form.CONDITION || operand.form == Form.ROW) {
            throw t.in.fail(Problem.INVALID_KEYWORD);
        }
        if (type.isUnknown() || wanted.isUnknown() || type.isLike(wanted)) {
            return operand;
        }
        if (type.isLong() || wanted.isLong()) {
            throw t.in.fail(Problem.LONG_NOT_ALLOWED);
        }
        if (operand.form == Form.LITERAL && !(type.isNumber() && wanted.isText())) {
            return t.literal(convertValue(Objects.requireNonNull(operand.value), type, wanted), usual(wanted));
        }
        if (type.isTemporal() && wanted.isText()) {
            return Expr.computed(operand.sql, SqlType.chars(Code.ASCII, type.length()));
        }
        if (type.isText() && wanted.isTemporal()) {
            return fitted(t, operand, wanted);
        }
        throw t.in.fail(Problem.INCOMPATIBLE_TYPES);
    }

    private static @Nullable Object convertValue(Object value, SqlType type, SqlType wanted) {
        if (type.isText() && wanted.isNumber()) {
            return Values.number(value);
        }
        if (type.isText() && wanted.isTemporal()) {
            return Values.fit(value, wanted);
        }
        if (type.isText() && wanted.code() == Code.BYTE) {
            return Values.hex(Values.bytes(value.toString()));
        }
        if (type.code() == Code.BYTE && wanted.code() != Code.NONE) {
            return wanted.code() == Code.BYTE
                    ? value
                    : new String(Values.bytes(value.toString()), StandardCharsets.ISO_8859_1);
        }
        if ((type.isNumber() || type.isText()) && (wanted.code() == Code.ASCII || wanted.code() == Code.UNICODE)) {
            return Values.text(value);
        }
        throw Problem.INCOMPATIBLE_CONSTANT.error();
    }

    /** Makes an expression fit for storing in a column. */
    static Expr assign(Translation t, Expr source, Column column) {
        SqlType type = column.type;
        if (source.marker != null && source.type().isUnknown()) {
            source.marker.type = type;
            source.marker.target = column;
            source.marker.notNull = column.notNull;
        }
        if (type.isUnknown()
                || source.isNull()
                || (source.marker != null && source.type().equals(type))) {
            return source;
        }
        if (source.form == Form.LITERAL) {
            Object value = constant(source, type);
            return type.isLong() ? t.bound(type, values -> constant(source, type)) : t.literal(value, type);
        }
        SqlType given = source.type();
        if ((given.isNumber() && type.isText()) || (given.isText() && type.isNumber())) {
            return fitted(t, Expressions.string(t, source), type);
        }
        if (given.kind() == Kind.TIMESTAMP && type.isTemporal()) {
            return t.call(
                    "part " + type,
                    type,
                    List.of(source),
                    moment -> moment[0] == null ? null : Values.format(Values.moment(moment[0]), type.kind()));
        }
        Expr converted = convert(t, source, type);
        if (type.isLong()
                && converted.type().code() != type.code()
                && !converted.type().isUnknown()) {
            throw t.in.fail(Problem.INCOMPATIBLE_TYPES);
        }
        boolean fits =
                type.isLong() || (source.form == Form.COLUMN && source.type().equals(type));
        return fits ? converted : fitted(t, converted, type);
    }

    /** A literal's value as a column of this type stores it. */
    static @Nullable Object constant(Expr literal, SqlType type) {
        Object value = literal.value;
        try {
            return value == null
                    ? null
                    : Values.fit(literal.type().isLike(type) ? value : convertValue(value, literal.type(), type), type);
        } catch (KernelError e) {
            throw e.is(Problem.ASSIGNMENT_TOO_LONG)
                    ? Problem.INCOMPATIBLE_CONSTANT.error()
                    : e.is(Problem.NOT_LATIN_1) ? Problem.CONSTANT_NOT_LATIN_1.error() : e;
        }
    }

    static Expr fitted(Translation t, Expr operand, SqlType type) {
        return t.call("fit " + type, type, List.of(operand), arguments -> Values.fit(arguments[0], type));
    }
}
