package io.github.sapdbjdbc.hibernate;

import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.JdbcMappingContainer;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.hibernate.sql.ast.tree.expression.SelfRenderingExpression;
import org.jspecify.annotations.Nullable;

/** An expression with some SQL around it. */
record Enclosed(String before, Expression inner, String after) implements SelfRenderingExpression {
    @Override
    public void renderToSql(SqlAppender sql, SqlAstTranslator<?> translator, SessionFactoryImplementor factory) {
        sql.appendSql(before);
        inner.accept(translator);
        sql.appendSql(after);
    }

    @Override
    public @Nullable JdbcMappingContainer getExpressionType() {
        return inner.getExpressionType();
    }
}
