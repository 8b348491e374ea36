package io.github.sapdbjdbc.hibernate;

import java.util.List;
import java.util.function.Function;
import org.hibernate.metamodel.model.domain.ReturnableType;
import org.hibernate.query.sqm.function.AbstractSqmFunctionDescriptor;
import org.hibernate.query.sqm.function.AbstractSqmSelfRenderingFunctionDescriptor;
import org.hibernate.query.sqm.produce.function.internal.PatternRenderer;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.tree.SqlAstNode;
import org.hibernate.sql.ast.tree.expression.Expression;

/** A function with the signature that Hibernate gives it, whose SQL depends on its arguments. */
final class PatternChoice extends AbstractSqmSelfRenderingFunctionDescriptor {
    private final Function<List<Expression>, String> pattern;

    PatternChoice(AbstractSqmFunctionDescriptor standard, Function<List<Expression>, String> pattern) {
        super(
                standard.getName(),
                standard.getArgumentsValidator(),
                standard.getReturnTypeResolver(),
                standard.getArgumentTypeResolver());
        this.pattern = pattern;
    }

    @Override
    public void render(
            SqlAppender sql,
            List<? extends SqlAstNode> arguments,
            ReturnableType<?> result,
            SqlAstTranslator<?> translator) {
        new PatternRenderer(pattern.apply(
                        arguments.stream().map(Expression.class::cast).toList()))
                .render(sql, arguments, translator);
    }
}
