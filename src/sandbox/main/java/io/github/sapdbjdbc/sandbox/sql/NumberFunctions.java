package io.github.sapdbjdbc.sandbox.sql;

import static io.github.sapdbjdbc.sandbox.sql.ScalarFunctions.constant;
import static io.github.sapdbjdbc.sandbox.sql.ScalarFunctions.define;

import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.sandbox.sql.Functions.Arguments;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The built-in functions of numbers. */
final class NumberFunctions {
    private NumberFunctions() {}

    static void defineAll() {
        define("ABS", "N", NumberFunctions::sameNumber, a -> a.number(0).abs());
        define("SIGN", "N", SqlType.fixed(1, 0), a -> a.number(0).signum());
        define("CEIL CEILING", "N", NumberFunctions::whole, a -> a.number(0).setScale(0, RoundingMode.CEILING));
        define("FLOOR", "N", NumberFunctions::whole, a -> a.number(0).setScale(0, RoundingMode.FLOOR));
        define("ROUND", "Nn", NumberFunctions::rounded, a -> a.number(0).setScale(decimals(a), RoundingMode.HALF_UP));
        define(
                "TRUNC TRUNCATE",
                "Nn",
                NumberFunctions::rounded,
                a -> a.number(0).setScale(decimals(a), RoundingMode.DOWN));
        define("NOROUND", "N", NumberFunctions::sameNumber, a -> a.number(0));
        define(
                "FIXED",
                "Nnn",
                arguments -> SqlType.fixed(constant(arguments, 1, 38), constant(arguments, 2, 0)),
                a -> a.number(0));
        define("FLOAT", "Nn", arguments -> SqlType.of(Kind.FLOAT, constant(arguments, 1, 38)), a -> a.number(0));
        define("NUM TO_NUMBER", "A", SqlType.NUMBER, a -> switch (a.text(0)) {
            case "TRUE" -> 1;
            case "FALSE" -> 0;
            default -> Values.number(a.text(0));
        });
        define(
                "SQRT",
                "N",
                SqlType.NUMBER,
                a -> a.number(0).signum() < 0 ? null : a.number(0).sqrt(Functions.DIGITS));
        define(
                "POWER",
                "NN",
                NumberFunctions::power,
                a -> a.number(0).pow(a.number(1).intValueExact(), Functions.DIGITS));
        define("PI", "", SqlType.NUMBER, a -> new BigDecimal("3.1415926535897932384626433832795028841"));
        define(
                "ATAN2",
                "NN",
                SqlType.NUMBER,
                a -> decimal(Math.atan2(a.number(0).doubleValue(), a.number(1).doubleValue())));
        real("EXP", Math::exp);
        real("LN LOG", Math::log);
        real("LOG10", Math::log10);
        real("SIN", Math::sin);
        real("COS", Math::cos);
        real("TAN", Math::tan);
        real("COT", x -> 1 / Math.tan(x));
        real("ASIN", Math::asin);
        real("ACOS", Math::acos);
        real("ATAN", Math::atan);
        real("SINH", Math::sinh);
        real("COSH", Math::cosh);
        real("TANH", Math::tanh);
        real("DEGREES", Math::toDegrees);
        real("RADIANS", Math::toRadians);
    }

    private static void real(String names, DoubleUnaryOperator function) {
        define(
                names,
                "N",
                SqlType.NUMBER,
                a -> decimal(function.applyAsDouble(a.number(0).doubleValue())));
    }

    /** The type of a number that is rounded to a constant number of decimals. */
    private static SqlType rounded(List<Expr> arguments) {
        SqlType type = arguments.get(0).type();
        int decimals =
                Math.min(type.scale(), Math.max(0, constant(arguments, 1, arguments.size() > 1 ? type.scale() : 0)));
        return type.isFixed()
                ? SqlType.fixed(Math.max(type.length(), type.length() - type.scale() + decimals + 1), decimals)
                : sameNumber(arguments);
    }

    private static SqlType sameNumber(List<Expr> arguments) {
        return arguments.get(0).type().isUnknown()
                ? SqlType.NUMBER
                : arguments.get(0).type();
    }

    private static int decimals(Arguments a) {
        return Math.max(-200, Math.min(200, a.integer(1, 0)));
    }

    /** The kernel computes these functions in binary, and keeps 15 digits. */
    private static BigDecimal decimal(double result) {
        if (!Double.isFinite(result)) {
            throw Problem.INVALID_NUMBER.error();
        }
        return new BigDecimal(result, new MathContext(15));
    }

    private static SqlType power(List<Expr> arguments) {
        if (arguments.get(1).type().scale() > 0) {
            throw Problem.INCOMPATIBLE_TYPES.error();
        }
        SqlType base = arguments.get(0).type();
        int exponent = Math.min(constant(arguments, 1, 0), SqlType.MAX_DIGITS + 1);
        return base.isFixed() && exponent > 0
                ? SqlType.fixed(exponent * base.length(), exponent * base.scale())
                : SqlType.NUMBER;
    }

    private static SqlType whole(List<Expr> arguments) {
        return arguments.get(0).type().isFixed() ? rounded(arguments) : SqlType.fixed(SqlType.MAX_DIGITS, 0);
    }
}
