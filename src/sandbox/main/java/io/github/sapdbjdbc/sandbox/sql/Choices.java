package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Translates the expressions that pick one of their operands: CASE, DECODE, VALUE, GREATEST and LEAST. */
final class Choices {
    private Choices() {}

    static Expr caseExpression(Translation t) {
        Tokens in = t.in;
        Expr subject = in.at("WHEN") ? null : Expressions.value(t);
        List<String> tests = new ArrayList<>();
        List<Expr> results = new ArrayList<>();
        in.expect("WHEN");
        do {
            tests.add(subject == null ? Conditions.condition(t) : equality(t, subject, " = ", Expressions.value(t)));
            in.expect("THEN");
            results.add(Expressions.value(t));
        } while (in.accept("WHEN"));
        if (in.accept("ELSE")) {
            results.add(Expressions.value(t));
        }
        in.expect("END");
        Expr choice = choice(t, tests, results);
        // The kernel takes NOT NULL over from a column that is the first result, whatever the others are.
        Expr first = results.get(0);
        return new Expr(choice.sql, choice.type(), first.form != Expr.Form.COLUMN || first.nullable, choice.form);
    }

    static Expr decode(Translation t, List<Expr> arguments) {
        List<String> tests = new ArrayList<>();
        List<Expr> results = new ArrayList<>();
        for (int i = 1; i < arguments.size(); i += 2) {
            if (i + 1 < arguments.size()) {
                tests.add(equality(t, arguments.get(0), " IS NOT DISTINCT FROM ", arguments.get(i)));
            }
            results.add(arguments.get(Math.min(i + 1, arguments.size() - 1)));
        }
        if (tests.isEmpty()) {
            throw t.in.fail(Problem.TOO_FEW_VALUES);
        }
        return choice(t, tests, results);
    }

    /** A function that HSQLDB has as well, over operands of one family. */
    static Expr among(Translation t, String function, List<Expr> arguments) {
        List<Expr> operands = alike(t, arguments);
        SqlType type = Conversions.union(operands);
        String sql = operands.stream().map(operand -> operand.typedSql(type)).collect(Collectors.joining(", "));
        return Expr.computed(function + "(" + sql + ")", type);
    }

    /** The first operand must have a type of its own, and no marker takes a column's. */
    private static List<Expr> alike(Translation t, List<Expr> operands) {
        operands.forEach(operand -> operand.distrustMarker("as a choice of CASE or its kin, which garbles its value"));
        Expr first = operands.get(0);
        t.requireType(first.marker);
        operands.stream()
                .map(operand -> operand.marker)
                .filter(Objects::nonNull)
                .forEach(marker -> marker.assume(Conversions.usual(first.type())));
        return Conversions.align(t, operands);
    }

    private static String equality(Translation t, Expr left, String operator, Expr right) {
        List<Expr> both = Conditions.compared(t, List.of(left, right));
        SqlType type = Conversions.union(both);
        return both.get(0).typedSql(type) + operator + both.get(1).typedSql(type);
    }

    private static Expr choice(Translation t, List<String> tests, List<Expr> results) {
        List<Expr> values = alike(t, results);
        SqlType type = Conversions.union(values);
        StringBuilder sql = new StringBuilder("CASE");
        for (int i = 0; i < values.size(); i++) {
            sql.append(i < tests.size() ? " WHEN " + tests.get(i) + " THEN " : " ELSE ");
            sql.append(values.get(i).typedSql(type));
        }
        return Expr.computed(sql + " END", type);
    }
}
