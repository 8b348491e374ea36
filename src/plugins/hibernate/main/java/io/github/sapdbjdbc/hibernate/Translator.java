package io.github.sapdbjdbc.hibernate;

import java.util.List;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.IllegalQueryOperationException;
import org.hibernate.query.sqm.BinaryArithmeticOperator;
import org.hibernate.query.sqm.ComparisonOperator;
import org.hibernate.sql.ast.Clause;
import org.hibernate.sql.ast.SqlAstNodeRenderingMode;
import org.hibernate.sql.ast.spi.AbstractSqlAstTranslator;
import org.hibernate.sql.ast.spi.SqlSelection;
import org.hibernate.sql.ast.tree.Statement;
import org.hibernate.sql.ast.tree.expression.Any;
import org.hibernate.sql.ast.tree.expression.BinaryArithmeticExpression;
import org.hibernate.sql.ast.tree.expression.CaseSearchedExpression;
import org.hibernate.sql.ast.tree.expression.CaseSimpleExpression;
import org.hibernate.sql.ast.tree.expression.Every;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.hibernate.sql.ast.tree.expression.Literal;
import org.hibernate.sql.ast.tree.expression.Over;
import org.hibernate.sql.ast.tree.expression.SqlTuple;
import org.hibernate.sql.ast.tree.expression.SqlTupleContainer;
import org.hibernate.sql.ast.tree.expression.Summarization;
import org.hibernate.sql.ast.tree.from.NamedTableReference;
import org.hibernate.sql.ast.tree.from.QueryPartTableReference;
import org.hibernate.sql.ast.tree.from.ValuesTableReference;
import org.hibernate.sql.ast.tree.insert.Values;
import org.hibernate.sql.ast.tree.predicate.BetweenPredicate;
import org.hibernate.sql.ast.tree.predicate.InListPredicate;
import org.hibernate.sql.ast.tree.predicate.LikePredicate;
import org.hibernate.sql.ast.tree.predicate.NegatedPredicate;
import org.hibernate.sql.ast.tree.predicate.Predicate;
import org.hibernate.sql.ast.tree.select.QueryPart;
import org.hibernate.sql.ast.tree.select.QuerySpec;
import org.hibernate.sql.ast.tree.select.SortSpecification;
import org.hibernate.sql.ast.tree.update.Assignment;
import org.hibernate.sql.exec.spi.JdbcOperation;

/** Writes the SQL of one statement. */
final class Translator<T extends JdbcOperation> extends AbstractSqlAstTranslator<T> {

    private int negations;

    Translator(SessionFactoryImplementor factory, Statement statement) {
        super(factory, statement);
    }

    @Override
    public String getSql() {
        String sql = SortKeys.enforce(JoinRewriter.rewrite(super.getSql()));
        DateTimes.refuseGroupingBySums(sql);
        return CorrelatedSubqueries.mend(sql);
    }

    @Override
    public void visitNegatedPredicate(NegatedPredicate predicate) {
        negations++;
        super.visitNegatedPredicate(predicate);
        negations--;
    }

    /** Hibernate's own CASE makes an unknown truth false. */
    @Override
    protected void renderSelectExpression(Expression item) {
        super.renderSelectExpression(item instanceof Predicate truth ? Cases.valueOf(truth, getBooleanType()) : item);
    }

    @Override
    protected void visitSetAssignment(Assignment assignment) {
        super.visitSetAssignment(
                assignment.getAssignedValue() instanceof Predicate truth
                        ? new Assignment(assignment.getAssignable(), Cases.valueOf(truth, getBooleanType()))
                        : assignment);
    }

    @Override
    protected boolean preferUnionQueryForTupleInListPredicate() {
        return false;
    }

    /** With a bound that is NULL, the kernel's NOT BETWEEN is never true. */
    @Override
    public void visitBetweenPredicate(BetweenPredicate between) {
        if (!between.isNegated() && negations == 0) {
            super.visitBetweenPredicate(between);
            return;
        }
        appendSql(between.isNegated() ? "not(" : "(");
        renderComparison(between.getExpression(), ComparisonOperator.GREATER_THAN_OR_EQUAL, between.getLowerBound());
        appendSql(" and ");
        renderComparison(between.getExpression(), ComparisonOperator.LESS_THAN_OR_EQUAL, between.getUpperBound());
        appendSql(')');
    }

    /** The kernel passes over a NULL in the list, and finds no key at all if the list starts with one. */
    @Override
    public void visitInListPredicate(InListPredicate in) {
        List<Expression> items = in.getListExpressions();
        boolean positive = !in.isNegated() && negations == 0;
        SqlTuple tuple = SqlTupleContainer.getSqlTuple(in.getTestExpression());
        if ((tuple != null && tuple.getExpressions().size() > 1)
                || items.stream().allMatch(InLists::isValue)) {
            super.visitInListPredicate(in);
        } else if (positive && items.stream().allMatch(InLists::isParameter)) {
            in.getTestExpression().accept(this);
            int first = getParameterBinders().size();
            appendSql(" in (");
            renderCommaSeparated(items);
            appendSql(')');
            InLists.bindValueFirst(
                    getParameterBinders().subList(first, getParameterBinders().size()));
        } else {
            appendSql('(');
            InLists.asComparisons(in).accept(this);
            appendSql(')');
        }
    }

    /** A blank before a pattern's last wildcards matches the padding of any value. */
    @Override
    public void visitLikePredicate(LikePredicate like) {
        Expression pattern = like.getPattern();
        int first = getParameterBinders().size();
        if (pattern instanceof Literal literal && !LikePatterns.endsInBlank(literal.getLiteralValue())) {
            super.visitLikePredicate(like);
        } else if (InLists.isParameter(pattern)) {
            super.visitLikePredicate(like);
            getParameterBinders()
                    .subList(first, getParameterBinders().size())
                    .replaceAll(binder -> LikePatterns.mend(binder, pattern));
        } else {
            super.visitLikePredicate(LikePatterns.withEndMarks(like));
        }
    }

    /** The kernel gives a CASE that starts with NULL the type of its first condition. */
    @Override
    public void visitCaseSearchedExpression(CaseSearchedExpression choice, boolean inSelect) {
        super.visitCaseSearchedExpression(Cases.withTypedStart(choice), inSelect);
    }

    @Override
    public void visitCaseSimpleExpression(CaseSimpleExpression choice, boolean inSelect) {
        if (Cases.mayBeUntyped(choice.getWhenFragments().get(0).getResult())) {
            visitCaseSearchedExpression(Cases.searched(choice), inSelect);
        } else {
            super.visitCaseSimpleExpression(choice, inSelect);
        }
    }

    /** The driver gives a marker in an expression the type of its value. */
    @Override
    protected void renderCasted(Expression expression) {
        render(expression, SqlAstNodeRenderingMode.DEFAULT);
    }

    @Override
    public void visitOffsetFetchClause(QueryPart part) {
        if (part.hasOffsetOrFetchClause() && !isOutermost()) {
            throw new IllegalQueryOperationException("SAP DB cannot limit the rows of a subquery");
        }
        renderLimitOffsetClause(part);
    }

    /** Without a limit the order of a subquery means nothing, and the kernel refuses it. */
    @Override
    protected void visitOrderBy(List<SortSpecification> order) {
        if (isOutermost()) {
            super.visitOrderBy(order);
        }
    }

    private boolean isOutermost() {
        return getQueryPartStack().depth() == 1 && getCurrentDmlStatement() == null;
    }

    @Override
    protected void visitForUpdateClause(QuerySpec query) {
        int before = getSqlBuffer().length();
        super.visitForUpdateClause(query);
        if (getSqlBuffer().length() > before) {
            getParameterBinders().add(Locks.timeLimit());
        }
    }

    @Override
    public void visitOver(Over<?> over) {
        throw new IllegalQueryOperationException("SAP DB has no window functions");
    }

    @Override
    public void visitQueryPartTableReference(QueryPartTableReference table) {
        emulateQueryPartTableReferenceColumnAliasing(table);
    }

    @Override
    public void visitValuesTableReference(ValuesTableReference table) {
        emulateValuesTableReferenceColumnAliasing(table);
    }

    @Override
    protected void visitValuesList(List<Values> rows) {
        if (rows.size() == 1) {
            super.visitValuesList(rows);
        } else {
            visitValuesListEmulateSelectUnion(rows);
        }
    }

    @Override
    protected void renderDmlTargetTableExpression(NamedTableReference table) {
        super.renderDmlTargetTableExpression(table);
        if (getClauseStack().getCurrent() != Clause.INSERT) {
            renderTableReferenceIdentificationVariable(table);
        }
    }

    @Override
    protected void renderComparison(Expression left, ComparisonOperator operator, Expression right) {
        if (negations > 0 && (right instanceof Any || right instanceof Every)) {
            throw new IllegalQueryOperationException(
                    "SAP DB gives wrong results for ANY or ALL within NOT; turn the comparison around");
        }
        renderComparisonEmulateCase(DateTimes.comparable(left, right), operator, DateTimes.comparable(right, left));
    }

    @Override
    protected void renderSelectTupleComparison(List<SqlSelection> left, SqlTuple right, ComparisonOperator operator) {
        emulateSelectTupleComparison(left, right.getExpressions(), operator, true);
    }

    @Override
    protected void renderPartitionItem(Expression item) {
        if (item instanceof Summarization) {
            throw new IllegalQueryOperationException("SAP DB has neither ROLLUP nor CUBE");
        }
        if (item instanceof Literal) {
            appendSql("'0'||'0'");
        } else {
            item.accept(this);
        }
    }

    /**
     * The kernel rounds a quotient of FIXED numbers to the decimals that 38 digits leave, which for a {@code BigDecimal} are none.
     * That of two integers has Hibernate's type for it, an integer.
     */
    @Override
    public void visitBinaryArithmeticExpression(BinaryArithmeticExpression arithmetic) {
        if (!arithmetic.getOperator().getOperatorSqlTextString().equals("/")) {
            super.visitBinaryArithmeticExpression(arithmetic);
            return;
        }
        boolean whole = arithmetic.getOperator() != BinaryArithmeticOperator.QUOT
                && isInteger(arithmetic)
                && isInteger(arithmetic.getLeftHandOperand())
                && isInteger(arithmetic.getRightHandOperand());
        appendSql(whole ? "trunc(float(" : "(float(");
        arithmetic.getLeftHandOperand().accept(this);
        appendSql(",38)/");
        arithmetic.getRightHandOperand().accept(this);
        appendSql(')');
    }

    private static boolean isInteger(Expression operand) {
        return operand.getExpressionType() != null
                && operand.getExpressionType()
                        .getSingleJdbcMapping()
                        .getJdbcType()
                        .isInteger();
    }
}
