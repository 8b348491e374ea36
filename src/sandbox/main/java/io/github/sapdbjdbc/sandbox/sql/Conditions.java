package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.sql.Expr.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Translates search conditions. Since both can start with a parenthesis, it passes plain expressions through. */
final class Conditions {
    private Conditions() {}

    static String condition(Translation t) {
        return truth(t, conditionOrValue(t));
    }

    static Expr conditionOrValue(Translation t) {
        return chain(t, "OR", () -> chain(t, "AND", () -> negation(t)));
    }

    private static Expr chain(Translation t, String operator, Supplier<Expr> operand) {
        Expr first = operand.get();
        if (!t.in.at(operator)) {
            return first;
        }
        StringBuilder sql = new StringBuilder(truth(t, first));
        while (t.in.accept(operator)) {
            sql.append(' ').append(operator).append(' ').append(truth(t, operand.get()));
        }
        return Expr.condition(sql.toString());
    }

    private static String truth(Translation t, Expr operand) {
        if (operand.type().kind() != Kind.BOOLEAN && !(t.grammarOnly && operand.form == Form.COLUMN)) {
            throw t.in.fail(Problem.INCOMPATIBLE_TYPES);
        }
        return operand.sql;
    }

    private static Expr negation(Translation t) {
        if (t.in.accept("NOT")) {
            return Expr.condition("NOT " + truth(t, negation(t)));
        }
        if (t.in.accept("EXISTS")) {
            return Expr.condition("EXISTS " + Queries.subquery(t).sql());
        }
        return predicate(t, Expressions.sum(t));
    }

    static Expr predicate(Translation t, Expr left) {
        Tokens in = t.in;
        String operator = in.acceptOneOf("=", "<>", "!=", "<=", ">=", "<", ">");
        if (!operator.isEmpty()) {
            String quantifier = in.acceptOneOf("ALL", "ANY", "SOME");
            if (!quantifier.isEmpty() && !Queries.atSubquery(in)) {
                return quantifiedList(t, left, operator, quantifier.equals("ALL") ? " AND " : " OR ");
            }
            if (!quantifier.isEmpty() || (left.form == Form.ROW && Queries.atSubquery(in))) {
                return quantified(t, left, operator + " " + quantifier);
            }
            if (left.form == Form.ROW && (!in.at("(", "(") || operator.matches("[<>]=?"))) {
                throw in.fail(Problem.MISSING_DELIMITER);
            }
            if (left.sql.equals(Operands.ROW_NUMBER) && !operator.equals("<") && !operator.equals("<=")) {
                throw in.fail(Problem.ROWNO_NOT_ALLOWED);
            }
            Expr right = Expressions.sum(t);
            if (left.sql.equals(Operands.ROW_NUMBER)) {
                right.distrustMarker("beside ROWNO, which miscounts with it");
            }
            List<Expr> both = compared(t, List.of(left, right));
            return Expr.condition(both.get(0).sql + " " + operator + " " + both.get(1).sql);
        }
        if (in.accept("IS")) {
            String test = (in.accept("NOT") ? " IS NOT " : " IS ") + in.expectOneOf("NULL", "TRUE", "FALSE");
            return Expr.condition(left.typedSql(SqlType.BOOLEAN) + test);
        }
        String not = in.accept("NOT") ? " NOT" : "";
        if (in.accept("BETWEEN")) {
            Expr low = Expressions.sum(t);
            in.expect("AND");
            List<Expr> all = compared(t, List.of(left, low, Expressions.sum(t)));
            return Expr.condition(all.get(0).sql + not + " BETWEEN " + all.get(1).sql + " AND " + all.get(2).sql);
        }
        if (in.accept("IN")) {
            return Queries.atSubquery(in) ? quantified(t, left, not + " IN") : inList(t, left, not);
        }
        if (in.accept("LIKE")) {
            return like(t, left, not);
        }
        if (!not.isEmpty()) {
            throw in.fail(Problem.MISSING_KEYWORD, "BETWEEN,IN,LIKE");
        }
        return left;
    }

    /** Aligns values, or rows column by column. */
    static List<Expr> compared(Translation t, List<Expr> operands) {
        int width = operands.get(0).items.size();
        if (operands.stream().anyMatch(operand -> operand.items.size() != width)) {
            throw t.in.fail(Problem.TOO_MANY_VALUES);
        }
        List<List<Expr>> columns = IntStream.range(0, width)
                .mapToObj(i -> Conversions.align(
                        t, operands.stream().map(row -> row.items.get(i)).toList()))
                .toList();
        if (columns.stream().anyMatch(column -> Conversions.union(column).isLong())) {
            throw t.in.fail(Problem.LONG_NOT_ALLOWED);
        }
        return IntStream.range(0, operands.size())
                .mapToObj(i -> Expr.row(columns.stream()
                        .map(column -> Functions.withoutOverflow(t, column.get(i)))
                        .toList()))
                .toList();
    }

    private static Expr quantified(Translation t, Expr left, String operator) {
        Queries.Result query = Queries.subquery(t);
        Expr right = Expr.row(query.fields().stream().map(Expr::column).toList());
        return Expr.condition((t.grammarOnly
                                ? left
                                : compared(t, List.of(left, right)).get(0))
                        .sql + " " + operator + " " + query.sql());
    }

    private static Expr quantifiedList(Translation t, Expr left, String operator, String connective) {
        List<Expr> operands = new ArrayList<>(List.of(left));
        operands.addAll(t.in.enclosedList(() -> Expressions.sum(t)));
        operands.forEach(
                operand -> operand.distrustMarker("in the list of ANY or ALL, which can end in a system error"));
        List<Expr> all = compared(t, operands);
        return Expr.condition(all.stream()
                .skip(1)
                .map(item -> all.get(0).sql + " " + operator + " " + item.sql)
                .collect(Collectors.joining(connective)));
    }

    private static Expr inList(Translation t, Expr left, String not) {
        List<Expr> operands = new ArrayList<>(List.of(left));
        operands.addAll(t.in.at("(") ? t.in.enclosedList(() -> Expressions.sum(t)) : List.of(Expressions.sum(t)));
        boolean hasLiteral = operands.stream().anyMatch(item -> item.form == Form.LITERAL);
        for (Expr operand : operands) {
            if (operand.marker != null) {
                operand.marker.spoilsListIfNull = hasLiteral;
            }
        }
        List<Expr> all = compared(t, operands);
        return Expr.condition(all.get(0).sql + not + " IN (" + Expr.join(all.subList(1, all.size())) + ")");
    }

    private static Expr like(Translation t, Expr left, String not) {
        Expr text = left.type().isNumber()
                ? Conversions.convert(t, left, SqlType.chars(Code.ASCII, 1))
                : Expressions.string(t, left);
        SqlType type = text.type();
        Expr pattern = Expressions.value(t);
        if (pattern.marker != null && text.form == Form.COLUMN && type.isString()) {
            SqlType hint = pattern.marker.hint;
            if (pattern.type().isUnknown()) {
                pattern.marker.type =
                        type.withLength(hint != null && hint.isString() ? hint.length() : 2 * type.length());
            }
        }
        Expr converted = Conversions.convert(t, pattern, type);
        if (pattern.form == Form.COMPUTED && pattern.marker == null) {
            // Keeps HSQLDB from folding it: at a constant NULL it would read the row while it compiles.
            converted = t.call("pattern", converted.type(), List.of(converted), value -> value[0]);
        }
        String sql = text.sql + not + " LIKE " + converted.typedSql(type);
        if (t.in.accept("ESCAPE")) {
            Expr escape = Expressions.value(t);
            if (escape.isNull() || escape.type().isNumber()) {
                throw t.in.fail(Problem.MISSING_STRING);
            }
            if (escape.marker != null) {
                escape.marker.assume(SqlType.chars(type.code(), 1));
                escape.marker.escapeCharacter = true;
                escape.distrustMarker("for the escape character, which can be ignored");
            }
            sql += " ESCAPE " + escape.sql;
        }
        // HSQLDB would evaluate the other side while it compiles.
        return Expr.condition(text.isNull() || pattern.isNull() ? "CAST(NULL AS BOOLEAN)" : sql);
    }
}
