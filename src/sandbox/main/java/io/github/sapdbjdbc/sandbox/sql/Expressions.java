package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Callbacks;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.sandbox.sql.Expr.Form;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** Translates the operators of value expressions. */
final class Expressions {
    private Expressions() {}

    /** An expression that is neither a condition nor a row. */
    static Expr value(Translation t) {
        Expr value = sum(t);
        if (value.form == Form.CONDITION || value.form == Form.ROW) {
            throw t.in.fail(Problem.INVALID_KEYWORD);
        }
        return value;
    }

    static Expr sum(Translation t) {
        Expr left = product(t);
        while (t.in.atOneOf("+", "-", "||", "&")) {
            String operator = t.in.next().text();
            boolean adds = operator.equals("+") || operator.equals("-");
            left = adds ? arithmetic(t, left, operator, product(t)) : concatenation(t, left, product(t));
        }
        return left;
    }

    private static Expr product(Translation t) {
        Expr left = signed(t);
        while (t.in.atOneOf("*", "/", "DIV", "MOD")) {
            String operator = t.in.next().text();
            left = arithmetic(t, left, operator, signed(t));
        }
        return left;
    }

    private static Expr signed(Translation t) {
        String sign = t.in.acceptOneOf("+", "-");
        if (sign.isEmpty()) {
            return Operands.operand(t);
        }
        if (t.in.atOneOf("+", "-", "NULL")) {
            throw t.in.fail(t.in.at("NULL") ? Problem.MISSING_NUMBER : Problem.TOO_MANY_SIGNS);
        }
        Expr operand = number(t, Operands.operand(t));
        if (sign.equals("+")) {
            return operand;
        }
        return operand.value instanceof BigDecimal literal
                ? t.literal(literal.negate(), operand.type())
                : Expr.computed("(-" + operand.typedSql(SqlType.NUMBER) + ")", operand.type());
    }

    static Expr number(Translation t, Expr operand) {
        return Conversions.convert(t, operand, SqlType.NUMBER);
    }

    /** Any string; a BYTE string stays one. */
    static Expr string(Translation t, Expr operand) {
        if (operand.marker != null) {
            operand.marker.assume(SqlType.UNKNOWN);
        }
        SqlType type = operand.type();
        if (type.isNumber()) {
            return t.call(
                    "text of " + type,
                    SqlType.chars(Code.ASCII, type.length() + 6),
                    List.of(operand),
                    number -> number[0] == null ? null : Values.text(new BigDecimal(number[0]), type));
        }
        return type.isString() ? operand : Conversions.convert(t, operand, SqlType.chars(Code.ASCII, 1));
    }

    static Expr arithmetic(Translation t, Expr first, String operator, Expr second) {
        Expr left = number(t, first);
        Expr right = number(t, second);
        SqlType type = resultType(left.type(), operator, right.type());
        // HSQLDB is faster, but would compute with the special NULL as with a number.
        if ("+-*".contains(operator) && !Callbacks.computesNumber(left.sql + right.sql)) {
            String sql = "(" + left.typedSql(type) + " " + operator + " " + right.typedSql(type) + ")";
            return Expr.computed(sql, type);
        }
        return Functions.numeric(t, operator, type, List.of(left, right), values -> switch (operator) {
            case "+" -> values.number(0).add(values.number(1));
            case "-" -> values.number(0).subtract(values.number(1));
            case "*" -> values.number(0).multiply(values.number(1));
            case "/" -> values.number(0).divide(values.number(1), Functions.DIGITS);
            case "DIV" -> values.number(0).divideToIntegralValue(values.number(1));
            default ->
                values.number(1).signum() == 0
                        ? values.number(0)
                        : values.number(0).remainder(values.number(1));
        });
    }

    private static SqlType resultType(SqlType left, String operator, SqlType right) {
        if (!left.isFixed() || !right.isFixed()) {
            return SqlType.NUMBER;
        }
        SqlType both = left.union(right);
        return switch (operator) {
            case "+", "-" -> both.isFixed() ? SqlType.fixed(both.length() + 1, both.scale()) : both;
            case "*" -> SqlType.fixed(left.length() + right.length(), left.scale() + right.scale());
            case "/" ->
                SqlType.fixed(SqlType.MAX_DIGITS, SqlType.MAX_DIGITS - (left.length() - left.scale() + right.scale()));
            default -> both;
        };
    }

    static Expr concatenation(Translation t, Expr first, Expr second) {
        if (Stream.of(first, second)
                .anyMatch(side -> side.form == Form.LITERAL && side.type().isNumber())) {
            throw t.in.fail(Problem.INCOMPATIBLE_TYPES);
        }
        Expr left = padded(t, string(t, first));
        Expr right = second.marker != null && left.type().isString()
                ? Conversions.convert(t, second, left.type())
                : string(t, second);
        right = t.in.atOneOf("||", "&") ? padded(t, right) : right;
        SqlType type = left.type().union(right.type());
        return Expr.computed(
                "(" + left.typedSql(type) + " || " + right.typedSql(type) + ")",
                type.isUnknown()
                        ? type
                        : type.withLength(left.type().length() + right.type().length()));
    }

    /** The kernel appends to the whole slot of a marker, blanks included. A routine's variables have no slots. */
    private static Expr padded(Translation t, Expr operand) {
        SqlType type = operand.type();
        if (!t.catalog.faulty || operand.marker == null || !type.isText() || !t.variables.isEmpty()) {
            return operand;
        }
        return t.call(
                "pad " + type.length(),
                type,
                List.of(operand),
                text -> text[0] == null ? null : text[0] + " ".repeat(Math.max(0, type.length() - text[0].length())));
    }
}
