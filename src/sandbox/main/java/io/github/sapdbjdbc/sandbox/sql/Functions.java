package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Callbacks;
import io.github.sapdbjdbc.sandbox.engine.Callbacks.JavaFunction;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates calls of built-in functions. */
final class Functions {
    static final MathContext DIGITS = new MathContext(SqlType.MAX_DIGITS, RoundingMode.HALF_UP);

    private static final Set<String> LACKING = Set.of("ALPHA", "DIGITS", "MAPCHAR", "TO_CHAR", "TO_DATE", "UNICODE");

    /** A function's arguments at run time, none of them NULL. */
    record Arguments(List<String> values) {
        boolean has(int index) {
            return index < values.size();
        }

        String text(int index) {
            return values.get(index);
        }

        BigDecimal number(int index) {
            BigDecimal number = new BigDecimal(text(index));
            if (Values.isOverflow(number)) {
                throw new ArithmeticException("an operand has overflowed");
            }
            return number;
        }

        int integer(int index, int absent) {
            return has(index) ? new BigDecimal(text(index)).intValue() : absent;
        }

        LocalDateTime moment(int index) {
            return Values.moment(text(index));
        }
    }

    /**
     * A scalar function. The signature has a letter for each argument, in lower case if it is optional: Number, String,
     * Date, Time, Anything, or anything made Characters.
     */
    record Definition(String signature, Function<List<Expr>, SqlType> type, Function<Arguments, Object> body) {}

    private Functions() {}

    /** Translates the call that comes next, unless it is not of a built-in function. */
    static @Nullable Expr call(Translation t) {
        Tokens in = t.in;
        String name = in.peek().text();
        Definition definition = ScalarFunctions.find(name);
        if (Aggregates.NAMES.contains(name)) {
            in.next();
            return Aggregates.call(t, name);
        }
        if (LACKING.contains(name)) {
            throw in.fail(Problem.NOT_IMPLEMENTED, name);
        }
        return switch (name) {
            case "VALUE", "IFNULL", "NVL" -> Choices.among(t, "COALESCE", arguments(t, 2, Integer.MAX_VALUE));
            case "GREATEST", "LEAST" -> Choices.among(t, name, arguments(t, 2, Integer.MAX_VALUE));
            case "DECODE" -> Choices.decode(t, arguments(t, 3, Integer.MAX_VALUE));
            case "HEX" -> StoredForms.hex(t, arguments(t, 1, 1).get(0));
            case "CONCAT", "MOD" -> {
                List<Expr> both = arguments(t, 2, 2);
                both.get(1).distrustMarker("in " + name);
                yield name.equals("MOD")
                        ? Expressions.arithmetic(t, both.get(0), name, both.get(1))
                        : Expressions.concatenation(t, both.get(0), both.get(1));
            }
            case "NOW", "CURDATE", "CURTIME", "USER", "DATABASE" -> {
                arguments(t, 0, 0);
                yield Operands.specialValue(t, name + "()", Objects.requireNonNull(t.session.specialType(name + "()")));
            }
            default -> definition == null ? null : scalar(t, name, definition);
        };
    }

    private static List<Expr> arguments(Translation t, int least, int most) {
        t.in.next();
        List<Expr> arguments = t.in.accept("(", ")") ? List.of() : t.in.enclosedList(() -> Expressions.value(t));
        if (arguments.size() < least || arguments.size() > most) {
            throw t.in.fail(Problem.MISSING_DELIMITER, arguments.size() < least ? "," : ")");
        }
        return arguments;
    }

    private static Expr scalar(Translation t, String name, Definition definition) {
        String signature = definition.signature();
        List<Expr> given = arguments(
                t, (int) signature.chars().filter(Character::isUpperCase).count(), signature.length());
        for (int i = 0; i < given.size(); i++) {
            checkArgument(t, name, given.get(i), Character.toUpperCase(signature.charAt(i)));
        }
        if (name.equals("LENGTH")
                && (given.get(0).type().isLong()
                        || given.get(0).type().isNumber()
                        || given.get(0).type().code() == Code.BYTE)) {
            return StoredForms.length(t, given.get(0));
        }
        if (name.startsWith("SUBSTR") && t.grammarOnly) {
            // The position cannot be held against a length that is not known yet.
            return Expr.computed("NULL", SqlType.UNKNOWN);
        }
        if (name.startsWith("SUBSTR") && given.get(0).type().isLong()) {
            return StoredForms.longSlice(t, given);
        }
        if (name.startsWith("SUBSTR")
                && Expressions.string(t, given.get(0)).type().code() == Code.BYTE) {
            return StoredForms.byteSlice(t, given);
        }
        List<Expr> arguments = IntStream.range(0, given.size())
                .mapToObj(i -> argument(t, given.get(i), Character.toUpperCase(signature.charAt(i))))
                .toList();
        SqlType type = definition.type().apply(arguments);
        if (type.isNumber()) {
            return numeric(t, name, type, arguments, definition.body());
        }
        return t.call(
                name + arguments.size() + type.kind(),
                type,
                arguments,
                strict(
                        arguments.size(),
                        definition
                                .body()
                                .andThen(result -> result instanceof LocalDateTime moment
                                        ? Values.format(moment, type.kind())
                                        : result)));
    }

    private static void checkArgument(Translation t, String function, Expr given, char kind) {
        if (t.catalog.faulty && given.marker != null && function.equals("REPLACE") && t.variables.isEmpty()) {
            throw t.in.fail(Problem.NOT_IMPLEMENTED, "a marker in REPLACE, whose PARSE can crash a 7.6 kernel");
        }
        if (kind != 'N') {
            given.distrustMarker("in " + function + ", which pads, cuts or retypes its value");
        }
        if (given.form == Expr.Form.LITERAL
                && (kind == 'S'
                        ? given.type().isNumber()
                        : kind == 'N' && given.type().isText())) {
            throw t.in.fail(Problem.INCOMPATIBLE_TYPES);
        }
    }

    private static Expr argument(Translation t, Expr given, char kind) {
        return switch (kind) {
            case 'N' -> Expressions.number(t, given);
            case 'S' -> Conversions.convert(t, Expressions.string(t, given), SqlType.chars(Code.ASCII, 1));
            case 'C' -> StoredForms.characters(t, given);
            case 'D', 'T' ->
                given.type().isTemporal() || given.type().isText()
                        ? given
                        : Conversions.convert(t, given, kind == 'D' ? SqlType.DATE : SqlType.TIME);
            default -> given.type().isUnknown() || given.type().isLong() ? Expressions.string(t, given) : given;
        };
    }

    /** A callback whose result is NULL if an argument is. */
    static JavaFunction strict(int count, Function<Arguments, Object> body) {
        return values -> {
            List<String> given = Arrays.asList(values).subList(0, count);
            return given.contains(null) ? null : body.apply(new Arguments(given));
        };
    }

    /** A call whose result is rounded to its type. Its failure is the special NULL, which only a select list can show. */
    static Expr numeric(
            Translation t, String name, SqlType type, List<Expr> arguments, Function<Arguments, Object> body) {
        return t.call(name + arguments.size() + type, type, arguments, strict(arguments.size(), values -> {
            try {
                Object result = body.apply(values);
                BigDecimal number = result == null ? null : Values.number(result);
                return number == null
                        ? null
                        : Values.exponent(number) <= (type.isFixed() ? type.length() - type.scale() : 63)
                                ? Values.round(number, type)
                                : Values.OVERFLOW;
            } catch (ArithmeticException e) {
                return Values.OVERFLOW;
            }
        }));
    }

    /** Makes the special NULL an error. */
    static Expr withoutOverflow(Translation t, Expr operand) {
        if (!operand.type().isNumber() || !Callbacks.computesNumber(operand.sql)) {
            return operand;
        }
        return t.call("no overflow", operand.type(), List.of(operand), strict(1, values -> {
            if (Values.isOverflow(new BigDecimal(values.text(0)))) {
                throw Problem.INVALID_ARITHMETIC.error();
            }
            return values.text(0);
        }));
    }
}
