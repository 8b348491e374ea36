package io.github.sapdbjdbc.hibernate;

import java.util.List;
import org.hibernate.query.sqm.ComparisonOperator;
import org.hibernate.query.sqm.sql.internal.SqmParameterInterpretation;
import org.hibernate.sql.ast.tree.expression.EntityTypeLiteral;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.hibernate.sql.ast.tree.expression.JdbcParameter;
import org.hibernate.sql.ast.tree.expression.Literal;
import org.hibernate.sql.ast.tree.predicate.ComparisonPredicate;
import org.hibernate.sql.ast.tree.predicate.InListPredicate;
import org.hibernate.sql.ast.tree.predicate.Junction;
import org.hibernate.sql.exec.spi.JdbcParameterBinder;
import org.hibernate.sql.exec.spi.JdbcParameterBinding;
import org.hibernate.sql.exec.spi.JdbcParameterBindings;

/** IN lists that may hold a NULL. */
final class InLists {
    private InLists() {}

    static boolean isValue(Expression item) {
        return item instanceof EntityTypeLiteral
                || (item instanceof Literal literal && literal.getLiteralValue() != null);
    }

    static boolean isParameter(Expression item) {
        return item instanceof JdbcParameter || item instanceof SqmParameterInterpretation;
    }

    static Junction asComparisons(InListPredicate in) {
        Junction all = new Junction(in.isNegated() ? Junction.Nature.CONJUNCTION : Junction.Nature.DISJUNCTION);
        ComparisonOperator operator = in.isNegated() ? ComparisonOperator.NOT_EQUAL : ComparisonOperator.EQUAL;
        in.getListExpressions()
                .forEach(item -> all.add(new ComparisonPredicate(in.getTestExpression(), operator, item)));
        return all;
    }

    /** Makes the first of a list's markers repeat a later value in place of a NULL. */
    static void bindValueFirst(List<JdbcParameterBinder> markers) {
        List<JdbcParameterBinder> binders = List.copyOf(markers);
        if (binders.size() > 1) {
            markers.set(
                    0,
                    (statement, position, bindings, context) -> binders.stream()
                            .filter(binder -> !bindsNull(binder, bindings))
                            .findFirst()
                            .orElse(binders.get(0))
                            .bindParameterValue(statement, position, bindings, context));
        }
    }

    private static boolean bindsNull(JdbcParameterBinder binder, JdbcParameterBindings bindings) {
        JdbcParameterBinding binding =
                binder instanceof JdbcParameter parameter ? bindings.getBinding(parameter) : null;
        return binding != null && binding.getBindValue() == null;
    }
}
