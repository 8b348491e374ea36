package io.github.sapdbjdbc.hibernate;

import org.jspecify.annotations.Nullable;
import org.hibernate.metamodel.mapping.MappingModelExpressible;
import org.hibernate.query.sqm.ComparisonOperator;
import org.hibernate.persister.internal.SqlFragmentPredicate;
import org.hibernate.sql.ast.tree.predicate.ComparisonPredicate;
import org.hibernate.sql.ast.tree.expression.CaseSimpleExpression;
import org.hibernate.sql.ast.tree.expression.CaseSearchedExpression.WhenFragment;
import org.hibernate.sql.ast.tree.expression.CaseSearchedExpression;
import org.hibernate.sql.ast.tree.expression.Literal;
import org.hibernate.sql.ast.tree.expression.Expression;
import java.util.stream.Stream;
import java.util.ArrayList;
import java.util.List;
/** CASE expressions whose first result is NULL. */
final class Cases {
    private Cases() {}

    static boolean isNull(@Nullable Expression result) {
        return result == null || (result instanceof Literal literal && literal.getLiteralValue() == null);
    }

    /** Puts a branch in front that is never taken, but has a result of the right type. */
    static CaseSearchedExpression withTypedStart(CaseSearchedExpression choice) {
        List<WhenFragment> branches = new ArrayList<>(choice.getWhenFragments());
        if (!isNull(branches.get(0).getResult())) {
            return choice;
        }
        Stream.concat(branches.stream().map(WhenFragment::getResult), Stream.ofNullable(choice.getOtherwise()))
                .filter(result -> !isNull(result))
                .findFirst()
                .ifPresent(typed -> branches.add(0, new WhenFragment(new SqlFragmentPredicate("1=0"), typed)));
        return new CaseSearchedExpression((MappingModelExpressible<?>) choice.getExpressionType(), branches, choice.getOtherwise());
    }

    static CaseSearchedExpression searched(CaseSimpleExpression choice) {
        List<WhenFragment> branches = choice.getWhenFragments().stream()
                .map(branch -> new WhenFragment(new ComparisonPredicate(choice.getFixture(), ComparisonOperator.EQUAL, branch.getCheckValue()), branch.getResult()))
                .toList();
        return new CaseSearchedExpression((MappingModelExpressible<?>) choice.getExpressionType(), branches, choice.getOtherwise());
    }
}
