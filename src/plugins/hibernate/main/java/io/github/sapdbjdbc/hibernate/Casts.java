package io.github.sapdbjdbc.hibernate;

import java.sql.Types;
import java.util.List;
import java.util.Objects;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.function.CastFunction;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.JdbcMappingContainer;
import org.hibernate.metamodel.model.domain.ReturnableType;
import org.hibernate.query.IllegalQueryOperationException;
import org.hibernate.query.sqm.CastType;
import org.hibernate.query.sqm.produce.function.internal.PatternRenderer;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.tree.SqlAstNode;
import org.hibernate.sql.ast.tree.expression.CastTarget;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.jspecify.annotations.Nullable;

/** HQL's {@code cast}. The kernel has no CAST, but a function for each type. */
final class Casts extends CastFunction {
    private final Dialect dialect;

    Casts(Dialect dialect) {
        super(dialect, Types.BOOLEAN);
        this.dialect = dialect;
    }

    @Override
    public void render(
            SqlAppender sql,
            List<? extends SqlAstNode> arguments,
            ReturnableType<?> result,
            SqlAstTranslator<?> translator) {
        CastTarget target = (CastTarget) arguments.get(1);
        JdbcMappingContainer source = ((Expression) arguments.get(0)).getExpressionType();
        JdbcMapping to = target.getExpressionType().getSingleJdbcMapping();
        JdbcMapping from = source == null ? to : source.getSingleJdbcMapping();
        String pattern = pattern(from, to, target);
        if (pattern == null) {
            throw new IllegalQueryOperationException(
                    "SAP DB cannot cast " + from.getJavaTypeDescriptor().getTypeName() + " to "
                            + to.getJavaTypeDescriptor().getTypeName());
        }
        new PatternRenderer(pattern).render(sql, arguments.subList(0, 1), translator);
    }

    /** The pattern that makes a text of the value. */
    static String textOf(Expression value) {
        JdbcMappingContainer type = value.getExpressionType();
        CastType from =
                type == null ? CastType.STRING : type.getSingleJdbcMapping().getCastType();
        // Of the rest, the kernel refuses what is no text.
        return Objects.requireNonNullElse(asText(from), "?1");
    }

    private @Nullable String pattern(JdbcMapping source, JdbcMapping result, CastTarget target) {
        CastType from = source.getCastType();
        CastType to = result.getCastType();
        boolean sized = target.getLength() != null || target.getPrecision() != null;
        if (from == CastType.NULL
                || (from == to
                        && !sized
                        && (to != CastType.OTHER || source.getJdbcType().equals(result.getJdbcType())))) {
            return "?1";
        }
        String number = asNumber(from);
        return switch (to) {
            case STRING -> cut(asText(from), target.getLength());
            case INTEGER, LONG ->
                number == null ? null : "fixed(" + number + "," + (to == CastType.LONG ? 19 : 10) + ")";
            case FLOAT, DOUBLE -> number == null ? null : "float(" + number + ",38)";
            case FIXED -> number == null ? null : "fixed(" + number + "," + size(target, result) + ")";
            case BOOLEAN -> asBoolean(from, number);
            case DATE -> isTimestamp(from) || from == CastType.STRING ? "date(?1)" : null;
            case TIME -> isTimestamp(from) || from == CastType.STRING ? "time(?1)" : null;
            case TIMESTAMP, OFFSET_TIMESTAMP, ZONE_TIMESTAMP ->
                isTimestamp(from)
                        ? "?1"
                        : from == CastType.DATE
                                ? "timestamp(?1,'00:00:00')"
                                : from == CastType.STRING ? "timestamp(?1)" : null;
            default -> null;
        };
    }

    private String size(CastTarget target, JdbcMapping result) {
        if (target.getPrecision() != null) {
            return target.getPrecision() + "," + Objects.requireNonNullElse(target.getScale(), 0);
        }
        return dialect.getDefaultDecimalPrecision() + ","
                + result.getJavaTypeDescriptor().getDefaultSqlScale(dialect, result.getJdbcType());
    }

    private static @Nullable String cut(@Nullable String text, @Nullable Long length) {
        return text == null || length == null ? text : "substr(" + text + ",1," + length + ")";
    }

    private static @Nullable String asNumber(CastType from) {
        return switch (from) {
            case INTEGER, LONG, FIXED, FLOAT, DOUBLE, INTEGER_BOOLEAN -> "?1";
            case STRING -> "num(?1)";
            case BOOLEAN, YN_BOOLEAN, TF_BOOLEAN -> choice(from, "1", "0");
            default -> null;
        };
    }

    private static @Nullable String asText(CastType from) {
        return switch (from) {
            case STRING -> "?1";
            // A sum or a quotient is a FLOAT to the kernel, and would get an exponent.
            case INTEGER, LONG -> "chr(fixed(?1,38))";
            case FIXED, FLOAT, DOUBLE -> "chr(?1)";
            case DATE, TIME, TIMESTAMP, OFFSET_TIMESTAMP, ZONE_TIMESTAMP -> "char(?1)";
            case BOOLEAN, INTEGER_BOOLEAN, YN_BOOLEAN, TF_BOOLEAN -> choice(from, "'true'", "'false'");
            default -> null;
        };
    }

    /** A text that is no truth value goes to NUM, which refuses it. */
    private static @Nullable String asBoolean(CastType from, @Nullable String number) {
        String value = from == CastType.STRING
                ? "num(case when lower(?1) in ('t','true','y') then '1' when lower(?1) in ('f','false','n') then '0' else ?1 end)"
                : number;
        return value == null ? null : "case abs(sign(" + value + ")) when 1 then true when 0 then false end";
    }

    private static String choice(CastType truth, String yes, String no) {
        List<String> values = switch (truth) {
            case INTEGER_BOOLEAN -> List.of("1", "0");
            case YN_BOOLEAN -> List.of("'Y'", "'N'");
            case TF_BOOLEAN -> List.of("'T'", "'F'");
            default -> List.of("true", "false");
        };
        return "case ?1 when " + values.get(0) + " then " + yes + " when " + values.get(1) + " then " + no + " end";
    }

    private static boolean isTimestamp(CastType type) {
        return type == CastType.TIMESTAMP || type == CastType.OFFSET_TIMESTAMP || type == CastType.ZONE_TIMESTAMP;
    }
}
