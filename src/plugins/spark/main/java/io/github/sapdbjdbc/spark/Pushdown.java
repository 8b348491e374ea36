package io.github.sapdbjdbc.spark;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.NullOrdering;
import org.apache.spark.sql.connector.expressions.SortDirection;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.jdbc.JdbcDialect;
import org.jspecify.annotations.Nullable;

/** Writes the filters and sort orders that the kernel evaluates exactly as Spark would. Null leaves one to Spark. */
final class Pushdown {
    /** A statement of the kernel holds about a thousand literals. */
    private static final int MAX_LIST = 500;

    private final JdbcDialect dialect;
    private final Function<String, ColumnKind> kinds;

    Pushdown(JdbcDialect dialect, Function<String, ColumnKind> kinds) {
        this.dialect = dialect;
        this.kinds = kinds;
    }

    @Nullable
    String compile(Expression expression) {
        if (expression instanceof SortOrder order) {
            return sortOrder(order);
        }
        return expression instanceof Predicate predicate ? predicate(predicate) : null;
    }

    /** To the kernel NULL is the greatest value. */
    private @Nullable String sortOrder(SortOrder order) {
        String column = columnName(order.expression());
        if (column == null || kinds.apply(column) != ColumnKind.EXACT) {
            return null;
        }
        String name = dialect.quoteIdentifier(column);
        boolean descending = order.direction() == SortDirection.DESCENDING;
        String direction = descending ? " DESC" : "";
        return (order.nullOrdering() == NullOrdering.NULLS_FIRST) == descending
                ? name + direction
                : "CASE WHEN " + name + " IS NULL THEN 0 ELSE 1 END" + direction + ", " + name + direction;
    }

    private @Nullable String predicate(Predicate predicate) {
        String operator = predicate.name();
        List<Expression> operands = List.of(predicate.children());
        return switch (operator) {
            case "ALWAYS_TRUE" -> "1 = 1";
            case "ALWAYS_FALSE" -> "1 = 0";
            case "AND", "OR" -> join(operands, this::compile, "(", ") " + operator + " (", ")");
            case "NOT" -> join(operands, this::compile, "NOT (", "", ")");
            default -> {
                String column = operands.isEmpty() ? null : columnName(operands.get(0));
                yield column == null ? null : onColumn(operator, column, operands.subList(1, operands.size()));
            }
        };
    }

    private @Nullable String onColumn(String operator, String column, List<Expression> values) {
        String name = dialect.quoteIdentifier(column);
        ColumnKind kind = kinds.apply(column);
        Function<Expression, @Nullable String> literal =
                value -> value instanceof Literal<?> given ? Literals.of(given, kind) : null;
        return switch (operator) {
            case "IS_NULL" -> name + " IS NULL";
            case "IS_NOT_NULL" -> name + " IS NOT NULL";
            case "=", "<>" -> join(values, literal, name + " " + operator + " ", "", "");
            case "<=>" -> join(values, literal, name + " IS NOT NULL AND " + name + " = ", "", "");
            case "IN" -> values.size() > MAX_LIST ? null : join(values, literal, name + " IN (", ", ", ")");
            case "<", "<=", ">", ">=" ->
                kind == ColumnKind.EXACT ? join(values, literal, name + " " + operator + " ", "", "") : null;
            case "STARTS_WITH" -> like(name, values, literal, "", "%");
            case "ENDS_WITH" -> like(name, values, literal, "%", "");
            case "CONTAINS" -> like(name, values, literal, "%", "%");
            default -> null;
        };
    }

    private static @Nullable String like(
            String name,
            List<Expression> values,
            Function<Expression, @Nullable String> literal,
            String before,
            String after) {
        String quoted = literal.apply(values.get(0));
        if (quoted == null) {
            return null;
        }
        String pattern = quoted.substring(1, quoted.length() - 1).replaceAll("[!%_]", "!$0");
        return name + " LIKE '" + before + pattern + after + "' ESCAPE '!'";
    }

    private static @Nullable String columnName(Expression expression) {
        return expression instanceof NamedReference column && column.fieldNames().length == 1
                ? column.fieldNames()[0]
                : null;
    }

    private static @Nullable String join(
            List<Expression> parts,
            Function<Expression, @Nullable String> compiler,
            String before,
            String between,
            String after) {
        StringJoiner sql = new StringJoiner(between, before, after);
        for (Expression part : parts) {
            String compiled = compiler.apply(part);
            if (compiled == null) {
                return null;
            }
            sql.add(compiled);
        }
        return parts.isEmpty() ? null : sql.toString();
    }
}
