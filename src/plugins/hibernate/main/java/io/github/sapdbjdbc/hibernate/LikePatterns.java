package io.github.sapdbjdbc.hibernate;

import java.util.regex.Pattern;
import org.hibernate.query.sqm.sql.internal.SqmParameterInterpretation;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.hibernate.sql.ast.tree.expression.JdbcParameter;
import org.hibernate.sql.ast.tree.predicate.LikePredicate;
import org.hibernate.sql.exec.spi.JdbcParameterBinder;
import org.hibernate.sql.exec.spi.JdbcParameterBinding;
import org.jspecify.annotations.Nullable;

/** Keeps a pattern such as {@code 'a %'} from matching {@code 'a'}. */
final class LikePatterns {
    private static final Pattern BLANK_AT_END = Pattern.compile(" %+\\z");

    private LikePatterns() {}

    static boolean endsInBlank(@Nullable Object pattern) {
        return pattern instanceof String text && BLANK_AT_END.matcher(text).find();
    }

    /** No stored text ends in a blank, so one more character must follow. The marker stays bound, and can use an index. */
    static JdbcParameterBinder mend(JdbcParameterBinder binder, Expression pattern) {
        Expression marker =
                pattern instanceof SqmParameterInterpretation parameter ? parameter.getResolvedExpression() : pattern;
        if (!(binder instanceof JdbcParameter parameter) || !parameter.equals(marker)) {
            return binder;
        }
        return (statement, position, bindings, context) -> {
            JdbcParameterBinding binding = bindings.getBinding(parameter);
            if (binding != null && binding.getBindValue() instanceof String text && endsInBlank(text)) {
                statement.setString(position, BLANK_AT_END.matcher(text).replaceFirst(" _%"));
            } else {
                binder.bindParameterValue(statement, position, bindings, context);
            }
        };
    }

    static LikePredicate withEndMarks(LikePredicate like) {
        return new LikePredicate(
                new Enclosed("", like.getMatchExpression(), "||'.'"),
                new Enclosed("", like.getPattern(), "||'.'"),
                like.getEscapeCharacter(),
                like.isNegated(),
                like.isCaseSensitive(),
                like.getExpressionType());
    }
}
