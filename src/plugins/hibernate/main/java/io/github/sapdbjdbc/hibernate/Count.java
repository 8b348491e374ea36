package io.github.sapdbjdbc.hibernate;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.function.CountFunction;
import org.hibernate.metamodel.model.domain.ReturnableType;
import org.hibernate.query.sqm.produce.function.internal.PatternRenderer;
import org.hibernate.sql.ast.SqlAstNodeRenderingMode;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.tree.SqlAstNode;
import org.hibernate.sql.ast.tree.expression.Distinct;
import org.hibernate.sql.ast.tree.expression.SqlTuple;
import org.hibernate.sql.ast.tree.expression.SqlTupleContainer;
import org.hibernate.sql.ast.tree.predicate.Predicate;
import org.hibernate.type.spi.TypeConfiguration;
import org.jspecify.annotations.Nullable;

/** HQL's {@code count}. Hibernate's own way of counting distinct composite keys has too many function calls for the kernel. */
final class Count extends CountFunction {
    Count(Dialect dialect, TypeConfiguration types) {
        super(dialect, types, SqlAstNodeRenderingMode.DEFAULT, "||");
    }

    @Override
    public void render(
            SqlAppender sql,
            List<? extends SqlAstNode> arguments,
            @Nullable Predicate filter,
            ReturnableType<?> result,
            SqlAstTranslator<?> translator) {
        SqlTuple tuple = arguments.get(0) instanceof Distinct distinct
                ? SqlTupleContainer.getSqlTuple(distinct.getExpression())
                : null;
        if (tuple == null || tuple.getExpressions().size() == 1 || filter != null) {
            super.render(sql, arguments, filter, result, translator);
            return;
        }
        String pattern = IntStream.rangeClosed(1, tuple.getExpressions().size())
                .mapToObj(i -> "value(hex(?" + i + "),'N')")
                .collect(Collectors.joining("||'-'||", "count(distinct ", ")"));
        new PatternRenderer(pattern).render(sql, tuple.getExpressions(), translator);
    }
}
