package io.github.sapdbjdbc.hibernate;

import static org.hibernate.query.sqm.produce.function.FunctionParameterType.INTEGER;
import static org.hibernate.query.sqm.produce.function.FunctionParameterType.NUMERIC;
import static org.hibernate.query.sqm.produce.function.FunctionParameterType.STRING;

import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.function.CastingConcatFunction;
import org.hibernate.dialect.function.CommonFunctionFactory;
import org.hibernate.dialect.function.LengthFunction;
import org.hibernate.query.sqm.function.SqmFunctionRegistry;
import org.hibernate.query.sqm.produce.function.FunctionParameterType;
import org.hibernate.query.sqm.produce.function.StandardFunctionArgumentTypeResolvers;
import org.hibernate.sql.ast.SqlAstNodeRenderingMode;
import org.hibernate.type.BasicType;
import org.hibernate.type.spi.TypeConfiguration;

/** HQL's functions, where the kernel's have other names or meanings. */
final class Functions {
    private Functions() {}

    static void register(Dialect dialect, FunctionContributions contributions) {
        SqmFunctionRegistry registry = contributions.getFunctionRegistry();
        TypeConfiguration types = contributions.getTypeConfiguration();
        BasicType<String> text = types.getBasicTypeForJavaType(String.class);
        BasicType<Integer> integer = types.getBasicTypeForJavaType(Integer.class);
        BasicType<Double> real = types.getBasicTypeForJavaType(Double.class);

        CommonFunctionFactory common = new CommonFunctionFactory(contributions);
        common.coalesce_value();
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
        registry.register(
                "concat", new CastingConcatFunction(dialect, "||", false, SqlAstNodeRenderingMode.DEFAULT, types));
        registry.register(
                "character_length", new LengthFunction("character_length", "length(?1)", "length(?1)", types));
        registry.patternDescriptorBuilder("nullif", "case when ?1=?2 then null else ?1 end")
                .setExactArgumentCount(2)
                .setArgumentTypeResolver(StandardFunctionArgumentTypeResolvers.ARGUMENT_OR_IMPLIED_RESULT_TYPE)
                .register();
        registry.registerBinaryTernaryPattern(
                "locate", integer, "index(?2,?1)", "index(?2,?1,?3)", STRING, STRING, INTEGER, types);
        registry.registerBinaryTernaryPattern(
                "lpad", text, "lfill(left(?1,?2),' ',?2)", "lfill(left(?1,?2),?3,?2)", STRING, INTEGER, STRING, types);
        registry.registerBinaryTernaryPattern(
                "rpad", text, "rfill(left(?1,?2),' ',?2)", "rfill(left(?1,?2),?3,?2)", STRING, INTEGER, STRING, types);
        pattern(registry, "ascii", "{fn ascii(?1)}", integer, STRING);
        pattern(registry, "chr", "{fn char(?1)}", text, INTEGER);
        pattern(registry, "repeat", "{fn repeat(?1,?2)}", text, STRING, INTEGER);
        pattern(registry, "power", "power(?1,?2)", real, NUMERIC, NUMERIC);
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
