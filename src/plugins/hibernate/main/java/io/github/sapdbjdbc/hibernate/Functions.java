package io.github.sapdbjdbc.hibernate;

import static org.hibernate.query.sqm.produce.function.FunctionParameterType.INTEGER;
import static org.hibernate.query.sqm.produce.function.FunctionParameterType.STRING;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.function.CommonFunctionFactory;
import org.hibernate.dialect.function.LengthFunction;
import org.hibernate.metamodel.mapping.JdbcMappingContainer;
import org.hibernate.query.sqm.function.AbstractSqmFunctionDescriptor;
import org.hibernate.query.sqm.function.SqmFunctionRegistry;
import org.hibernate.query.sqm.produce.function.FunctionParameterType;
import org.hibernate.query.sqm.produce.function.StandardFunctionArgumentTypeResolvers;
import org.hibernate.sql.ast.tree.expression.Expression;
import org.hibernate.sql.ast.tree.expression.Literal;
import org.hibernate.sql.ast.tree.select.SelectStatement;
import org.hibernate.type.BasicType;
import org.hibernate.type.spi.TypeConfiguration;

/** HQL's functions, where the kernel's have other names or meanings. */
final class Functions {
    private static final char STAND_IN = '\u0001';

    private Functions() {}

    static void register(Dialect dialect, FunctionContributions contributions) {
        SqmFunctionRegistry registry = contributions.getFunctionRegistry();
        TypeConfiguration types = contributions.getTypeConfiguration();
        BasicType<String> text = types.getBasicTypeForJavaType(String.class);
        BasicType<Integer> integer = types.getBasicTypeForJavaType(Integer.class);

        CommonFunctionFactory common = new CommonFunctionFactory(contributions);
        common.substring_substr();
        common.ceiling_ceil();
        common.pi();
        common.log10();
        common.cot();
        common.radians();
        common.degrees();
        common.sinh();
        common.cosh();
        common.tanh();
        common.trunc();

        registry.register("cast", new Casts(dialect));
        registry.register("count", new Count(dialect, types));
        choose(registry, "concat", Functions::concat);
        choose(registry, "locate", Functions::locate);
        choose(registry, "power", Functions::power);
        // The kernel takes NULL for an empty replacement.
        choose(
                registry,
                "replace",
                arguments -> InLists.isValue(arguments.get(2))
                        ? "replace(?1,?2,?3)"
                        : "case when ?3 is not null then replace(?1,?2,?3) end");
        choose(registry, "coalesce", Functions::coalesce);
        // Asked for more than there is, LEFT adds garbage and RIGHT adds blanks.
        pattern(registry, "left", "left(?1,least(?2,length(?1)))", text, STRING, INTEGER);
        pattern(registry, "right", "right(?1,least(?2,length(?1)))", text, STRING, INTEGER);
        registry.register(
                "character_length", new LengthFunction("character_length", "length(?1)", "length(?1)", types));
        registry.patternDescriptorBuilder("nullif", "case when ?1<>?2 or ?2 is null then ?1 end")
                .setExactArgumentCount(2)
                .setArgumentTypeResolver(StandardFunctionArgumentTypeResolvers.ARGUMENT_OR_IMPLIED_RESULT_TYPE)
                .register();
        registry.registerBinaryTernaryPattern(
                "lpad",
                text,
                "lfill(substr(?1,1,?2),' ',?2)",
                "lfill(substr(?1,1,?2),?3,?2)",
                STRING,
                INTEGER,
                STRING,
                types);
        registry.registerBinaryTernaryPattern(
                "rpad",
                text,
                "rfill(substr(?1,1,?2),' ',?2)",
                "rfill(substr(?1,1,?2),?3,?2)",
                STRING,
                INTEGER,
                STRING,
                types);
        pattern(registry, "ascii", "{fn ascii(?1)}", integer, STRING);
        pattern(registry, "chr", "{fn char(?1)}", text, INTEGER);
        pattern(registry, "repeat", "{fn repeat(?1,?2)}", text, STRING, INTEGER);
    }

    private static void choose(SqmFunctionRegistry registry, String name, Function<List<Expression>, String> pattern) {
        registry.register(
                name,
                new PatternChoice((AbstractSqmFunctionDescriptor) registry.findFunctionDescriptor(name), pattern));
    }

    /** Without parentheses, which the kernel refuses around a text that is a function's argument. */
    private static String concat(List<Expression> parts) {
        return IntStream.range(0, parts.size())
                .mapToObj(i -> Casts.textOf(parts.get(i)).replace("?1", "?" + (i + 1)))
                .collect(Collectors.joining("||"));
    }

    /** INDEX ignores blanks at the end of what it looks for, so another character stands in for them. */
    private static String locate(List<Expression> arguments) {
        Expression sought = arguments.get(0);
        boolean safe = sought.getColumnReference() != null
                || (sought instanceof Literal literal
                        && !String.valueOf(literal.getLiteralValue()).endsWith(" "));
        String operands = safe
                ? "?2,?1"
                : "replace(?2,' ','~'),substr(replace(?1||'x',' ','~'),1,length(?1||'x')-1)".replace('~', STAND_IN);
        return "index(" + operands + (arguments.size() > 2 ? ",?3)" : ")");
    }

    /** VALUE reads the result of a subquery with the wrong type. */
    private static String coalesce(List<Expression> arguments) {
        List<String> slots = IntStream.rangeClosed(1, arguments.size())
                .mapToObj(i -> "?" + i)
                .toList();
        if (arguments.stream().noneMatch(SelectStatement.class::isInstance)) {
            return "value(" + String.join(",", slots) + ")";
        }
        return slots.stream()
                .map(slot -> " when " + slot + " is not null then " + slot)
                .limit(slots.size() - 1)
                .collect(Collectors.joining("", "case", " else " + slots.get(slots.size() - 1) + " end"));
    }

    /** POWER takes only whole exponents. */
    private static String power(List<Expression> arguments) {
        JdbcMappingContainer exponent = arguments.get(1).getExpressionType();
        boolean whole = arguments.get(1) instanceof Literal literal
                ? String.valueOf(literal.getLiteralValue()).matches("-?\\d+")
                : exponent != null
                        && exponent.getSingleJdbcMapping().getJdbcType().isInteger();
        return whole
                ? "power(float(?1,38),?2)"
                : "case when ?2=trunc(?2) then power(float(?1,38),fixed(?2,10)) when ?1=0 and ?2>0 then 0 else exp(?2*ln(?1)) end";
    }

    private static void pattern(
            SqmFunctionRegistry registry,
            String name,
            String pattern,
            BasicType<?> result,
            FunctionParameterType... parameters) {
        registry.patternDescriptorBuilder(name, pattern)
                .setInvariantType(result)
                .setExactArgumentCount(parameters.length)
                .setParameterTypes(parameters)
                .register();
    }
}
