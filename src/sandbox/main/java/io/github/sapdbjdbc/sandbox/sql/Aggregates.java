package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.sql.Expr.Form;
import java.util.Set;

/** Translates the functions of a group of rows. */
final class Aggregates {
    static final Set<String> NAMES = Set.of("COUNT", "SUM", "AVG", "MIN", "MAX", "STDDEV", "VARIANCE");

    private Aggregates() {}

    static Expr call(Translation t, String name) {
        Tokens in = t.in;
        t.scope.aggregates = true;
        if (name.equals("COUNT") && in.accept("(", "*", ")")) {
            return new Expr("COUNT(*)", SqlType.COUNT, false, Form.COMPUTED);
        }
        in.expect("(");
        String quantifier = in.acceptOneOf("DISTINCT", "ALL");
        Expr operand = Expressions.value(t);
        in.expect(")");
        if (operand.type().isLong() && !(name.equals("COUNT") && quantifier.isEmpty())) {
            throw in.fail(Problem.LONG_NOT_ALLOWED);
        }
        boolean keepsType = name.equals("MIN") || name.equals("MAX");
        String of = "(" + quantifier + " "
                + (keepsType || name.equals("COUNT") ? operand : Expressions.number(t, operand))
                        .typedSql(SqlType.NUMBER)
                + ")";
        Expr count = new Expr("COUNT" + of, SqlType.COUNT, false, Form.COMPUTED);
        return switch (name) {
            case "COUNT" -> count;
            case "AVG" -> Expressions.arithmetic(t, Expr.computed("SUM" + of, SqlType.NUMBER), "/", count);
            case "STDDEV" -> Expr.computed("STDDEV_SAMP" + of, SqlType.NUMBER);
            case "VARIANCE" -> Expr.computed("VAR_SAMP" + of, SqlType.NUMBER);
            default -> Expr.computed(name + of, keepsType ? operand.type() : SqlType.NUMBER);
        };
    }
}
