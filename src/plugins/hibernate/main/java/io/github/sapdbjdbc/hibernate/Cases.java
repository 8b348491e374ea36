package io.github.sapdbjdbc.hibernate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.MappingModelExpressible;
import org.hibernate.persister.internal.SqlFragmentPredicate;
import org.hibernate.query.sqm.ComparisonOperator;
import org.hibernate.sql.ast.spi.AbstractSqlAstWalker;
import org.hibernate.sql.ast.tree.expression.CaseSearchedExpression;
import org.hibernate.sql.ast.tree.expression.CaseSearchedExpression.WhenFragment;
import org.hibernate.sql.ast.tree.expression.CaseSimpleExpression;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.hibernate.sql.ast.tree.expression.FunctionExpression;
import org.hibernate.sql.ast.tree.expression.Literal;
import org.hibernate.sql.ast.tree.expression.QueryLiteral;
import org.hibernate.sql.ast.tree.predicate.ComparisonPredicate;
import org.hibernate.sql.ast.tree.predicate.NegatedPredicate;
import org.hibernate.sql.ast.tree.predicate.Predicate;
import org.hibernate.sql.ast.tree.select.SelectStatement;
import org.hibernate.type.BasicType;

/** CASE expressions in the forms that the kernel takes. */
final class Cases {
    private Cases() {}

    /** Whether it can reach the kernel as the word NULL. */
    static boolean mayBeUntyped(Expression result) {
        if (result instanceof FunctionExpression function
                && function.getFunctionName().equals("cast")) {
            return mayBeUntyped((Expression) function.getArguments().get(0));
        }
        return isNull(result) || InLists.isParameter(result);
    }

    private static boolean isNull(Expression result) {
        return result instanceof Literal literal && literal.getLiteralValue() == null;
    }

    /** Puts a branch in front that is never taken, but has a result of the right type. */
    static CaseSearchedExpression withTypedStart(CaseSearchedExpression choice) {
        List<WhenFragment> branches = new ArrayList<>(choice.getWhenFragments());
        if (!mayBeUntyped(branches.get(0).getResult())) {
            return choice;
        }
        Stream.concat(branches.stream().map(WhenFragment::getResult), Stream.ofNullable(choice.getOtherwise()))
                .skip(1)
                .filter(result -> !isNull(result))
                .min(Comparator.comparing(Cases::mayBeUntyped))
                .ifPresent(typed -> branches.add(0, new WhenFragment(new SqlFragmentPredicate("1=0"), typed)));
        return new CaseSearchedExpression(
                (MappingModelExpressible<?>) choice.getExpressionType(), branches, choice.getOtherwise());
    }

    /** True, false or NULL. A condition with a subquery is true or false, since the kernel errs if a CASE repeats it. */
    static CaseSearchedExpression valueOf(Predicate condition, BasicType<Boolean> type) {
        WhenFragment yes = new WhenFragment(condition, new QueryLiteral<>(true, type));
        Expression no = new QueryLiteral<>(false, type);
        return hasSubquery(condition)
                ? new CaseSearchedExpression(type, List.of(yes), no)
                : new CaseSearchedExpression(
                        type, List.of(yes, new WhenFragment(new NegatedPredicate(condition), no)), null);
    }

    private static boolean hasSubquery(Predicate condition) {
        List<SelectStatement> found = new ArrayList<>();
        condition.accept(new AbstractSqlAstWalker() {
            @Override
            public void visitSelectStatement(SelectStatement subquery) {
                found.add(subquery);
            }
        });
        return !found.isEmpty();
    }

    static CaseSearchedExpression searched(CaseSimpleExpression choice) {
        List<WhenFragment> branches = choice.getWhenFragments().stream()
                .map(branch -> new WhenFragment(
                        new ComparisonPredicate(choice.getFixture(), ComparisonOperator.EQUAL, branch.getCheckValue()),
                        branch.getResult()))
                .toList();
        return new CaseSearchedExpression(
                (MappingModelExpressible<?>) choice.getExpressionType(), branches, choice.getOtherwise());
    }
}
