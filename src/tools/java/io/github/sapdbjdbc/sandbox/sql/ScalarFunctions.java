package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.sandbox.sql.Functions.Arguments;
import io.github.sapdbjdbc.sandbox.sql.Functions.Definition;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the built-in scalar functions compute. */
final class ScalarFunctions {
    private static final Map<String, Definition> ALL = new HashMap<>();
    private static final SqlType SMALL = SqlType.fixed(4, 0);

    static {
        numbers();
        strings();
        dates();
    }

    private ScalarFunctions() {}

    static @Nullable Definition find(String name) {
        return ALL.get(name);
    }

    private static void numbers() {
        define("ABS", "N", ScalarFunctions::sameNumber, a -> a.number(0).abs());
        define("SIGN", "N", SqlType.fixed(1, 0), a -> a.number(0).signum());
        define("CEIL CEILING", "N", ScalarFunctions::rounded, a -> a.number(0).setScale(0, RoundingMode.CEILING));
        define("FLOOR", "N", ScalarFunctions::rounded, a -> a.number(0).setScale(0, RoundingMode.FLOOR));
        define("ROUND", "Nn", ScalarFunctions::rounded, a -> a.number(0).setScale(decimals(a), RoundingMode.HALF_UP));
        define(
                "TRUNC TRUNCATE",
                "Nn",
                ScalarFunctions::rounded,
                a -> a.number(0).setScale(decimals(a), RoundingMode.DOWN));
        define("NOROUND", "N", ScalarFunctions::sameNumber, a -> a.number(0));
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
        define("SQRT", "N", SqlType.NUMBER, a -> a.number(0).sqrt(Functions.DIGITS));
        define("POWER", "NN", SqlType.NUMBER, a -> a.number(0).pow(a.number(1).intValueExact(), Functions.DIGITS));
        define("PI", "", SqlType.NUMBER, a -> new BigDecimal("3.1415926535897932384626433832795028842"));
        define(
                "ATAN2",
                "NN",
                SqlType.NUMBER,
                a -> Math.atan2(a.number(0).doubleValue(), a.number(1).doubleValue()));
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

    private static void strings() {
        define("UPPER UCASE", "S", ScalarFunctions::sameText, a -> map(a.text(0), Character::toUpperCase));
        define("LOWER LCASE", "S", ScalarFunctions::sameText, a -> map(a.text(0), Character::toLowerCase));
        define(
                "INITCAP",
                "S",
                ScalarFunctions::sameText,
                a -> Pattern.compile("(?U)\\b\\w")
                        .matcher(map(a.text(0), Character::toLowerCase))
                        .replaceAll(first -> map(first.group(), Character::toUpperCase)));
        define("LENGTH", "A", SMALL, a -> Values.stripBlanks(a.text(0)).length());
        define("LTRIM", "Ss", ScalarFunctions::sameText, a -> trim(a, true, false));
        define("RTRIM", "Ss", ScalarFunctions::sameText, a -> trim(a, false, true));
        define("TRIM", "Ss", ScalarFunctions::sameText, a -> trim(a, true, true));
        define(
                "SUBSTR SUBSTRING",
                "SNn",
                arguments -> text(
                        arguments,
                        constant(arguments, 2, arguments.get(0).type().length())),
                a -> slice(a.text(0), a.integer(1, 1), a.integer(2, Integer.MAX_VALUE)));
        define("LEFT", "SN", ScalarFunctions::sameText, a -> slice(a.text(0), 1, a.integer(1, 0)));
        define(
                "RIGHT",
                "SN",
                ScalarFunctions::sameText,
                a -> slice(a.text(0), Math.max(1, a.text(0).length() - a.integer(1, 0) + 1), a.integer(1, 0)));
        define("INDEX INSTR", "SSn", SMALL, a -> a.text(0).indexOf(a.text(1), a.integer(2, 1) - 1) + 1);
        define("LOCATE", "SSn", SMALL, a -> a.text(1).indexOf(a.text(0), a.integer(2, 1) - 1) + 1);
        define(
                "REPLACE",
                "SSs",
                ScalarFunctions::longerText,
                a -> a.text(1).isEmpty()
                        ? a.text(0)
                        : a.text(0).replace(a.text(1), a.values().size() > 2 ? a.text(2) : ""));
        define(
                "TRANSLATE",
                "SSS",
                ScalarFunctions::sameText,
                a -> map(a.text(0), c -> {
                    int at = a.text(1).indexOf(c);
                    return at >= 0 && at < a.text(2).length() ? a.text(2).charAt(at) : c;
                }));
        Function<List<Expr>, SqlType> padded = arguments -> text(
                arguments,
                constant(
                        arguments,
                        arguments.size() - 1,
                        Math.max(254, arguments.get(0).type().length())));
        define(
                "LFILL",
                "SSN",
                padded,
                a -> repeat(a.text(1), a.integer(2, 0) - a.text(0).length()) + a.text(0));
        define(
                "RFILL",
                "SSN",
                padded,
                a -> a.text(0) + repeat(a.text(1), a.integer(2, 0) - a.text(0).length()));
        define("LPAD", "SNSn", padded, a -> repeat(a.text(2), a.integer(1, 0)) + a.text(0));
        define("RPAD", "SNSn", padded, a -> a.text(0) + repeat(a.text(2), a.integer(1, 0)));
        define("EXPAND", "SN", padded, a -> a.text(0));
        define("SPACE", "N", SqlType.chars(Code.ASCII, 254), a -> repeat(" ", a.integer(0, 0)));
        define(
                "CHR",
                "An",
                arguments -> SqlType.chars(
                        Code.ASCII,
                        constant(arguments, 1, arguments.get(0).type().length() + 6)),
                a -> plain(a.text(0)));
        define("CHAR", "D", ScalarFunctions::sameText, a -> a.text(0));
        define(
                "HEXTORAW",
                "S",
                arguments -> SqlType.chars(Code.BYTE, (arguments.get(0).type().length() + 1) / 2),
                a -> Values.hex(Values.bytes(a.text(0))));
    }

    private static void dates() {
        part("YEAR", "D", LocalDateTime::getYear);
        part("MONTH", "D", LocalDateTime::getMonthValue);
        part("DAY DAYOFMONTH", "D", LocalDateTime::getDayOfMonth);
        part("DAYOFYEAR", "D", LocalDateTime::getDayOfYear);
        part("DAYOFWEEK", "D", moment -> moment.getDayOfWeek().getValue());
        part("WEEK WEEKOFYEAR", "D", moment -> moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
        part("HOUR", "T", LocalDateTime::getHour);
        part("MINUTE", "T", LocalDateTime::getMinute);
        part("SECOND", "T", LocalDateTime::getSecond);
        part("MICROSECOND", "T", moment -> moment.get(ChronoField.MICRO_OF_SECOND));
        SqlType word = SqlType.chars(Code.ASCII, 12);
        define("DAYNAME", "D", word, a -> a.moment(0).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        define("MONTHNAME", "D", word, a -> a.moment(0).getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        define("DATE", "D", SqlType.DATE, a -> a.moment(0));
        define("TIME", "T", SqlType.TIME, a -> a.moment(0));
        define(
                "TIMESTAMP",
                "Dt",
                SqlType.TIMESTAMP,
                a -> a.moment(0).with(a.moment(a.values().size() - 1).toLocalTime()));
        Function<List<Expr>, SqlType> shifted =
                arguments -> arguments.get(0).type().length() > 10 ? SqlType.TIMESTAMP : SqlType.DATE;
        define("ADDDATE", "DN", shifted, a -> a.moment(0).plusDays(a.integer(1, 0)));
        define("SUBDATE", "DN", shifted, a -> a.moment(0).minusDays(a.integer(1, 0)));
        define(
                "DATEDIFF",
                "DD",
                SqlType.COUNT,
                a -> Math.abs(ChronoUnit.DAYS.between(
                        a.moment(0).toLocalDate(), a.moment(1).toLocalDate())));
        Function<List<Expr>, SqlType> moved =
                arguments -> arguments.get(0).type().length() > 10 ? SqlType.TIMESTAMP : SqlType.TIME;
        define(
                "ADDTIME",
                "TT",
                moved,
                a -> a.moment(0).plusSeconds(a.moment(1).toLocalTime().toSecondOfDay()));
        define(
                "SUBTIME",
                "TT",
                moved,
                a -> a.moment(0).minusSeconds(a.moment(1).toLocalTime().toSecondOfDay()));
        define(
                "TIMEDIFF",
                "TT",
                SqlType.TIME,
                a -> LocalDate.EPOCH
                        .atStartOfDay()
                        .plus(Duration.between(a.moment(0), a.moment(1)).abs()));
        define(
                "MAKEDATE",
                "NN",
                SqlType.DATE,
                a -> LocalDate.EPOCH
                        .plusYears(a.integer(0, 0) - 1970L)
                        .plusDays(a.integer(1, 0) - 1L)
                        .atStartOfDay());
        define(
                "MAKETIME",
                "NNN",
                SqlType.TIME,
                a -> LocalDate.EPOCH
                        .atStartOfDay()
                        .plusHours(a.integer(0, 0))
                        .plusMinutes(a.integer(1, 0))
                        .plusSeconds(a.integer(2, 0)));
    }

    private static void define(
            String names, String signature, Function<List<Expr>, SqlType> type, Function<Arguments, Object> body) {
        Arrays.stream(names.split(" ")).forEach(name -> ALL.put(name, new Definition(signature, type, body)));
    }

    private static void define(String names, String signature, SqlType type, Function<Arguments, Object> body) {
        define(names, signature, arguments -> type, body);
    }

    private static void real(String names, DoubleUnaryOperator function) {
        define(
                names,
                "N",
                SqlType.NUMBER,
                a -> function.applyAsDouble(a.number(0).doubleValue()));
    }

    private static void part(String names, String signature, ToIntFunction<LocalDateTime> field) {
        define(names, signature, SqlType.fixed(6, 0), a -> field.applyAsInt(a.moment(0)));
    }

    /** The text of a number, without the zeros with which the engine fills a FLOAT up. */
    static String plain(String number) {
        return number.matches("-?\\d+\\.\\d{100,}")
                ? new BigDecimal(number).stripTrailingZeros().toPlainString()
                : number;
    }

    /** The type of a number that is rounded to a constant number of decimals. */
    private static SqlType rounded(List<Expr> arguments) {
        SqlType type = arguments.get(0).type();
        int decimals =
                Math.min(type.scale(), Math.max(0, constant(arguments, 1, arguments.size() > 1 ? type.scale() : 0)));
        return type.isFixed()
                ? SqlType.fixed(Math.max(type.length(), type.length() - type.scale() + decimals + 1), decimals)
                : SqlType.NUMBER;
    }

    private static SqlType sameNumber(List<Expr> arguments) {
        return arguments.get(0).type().isUnknown()
                ? SqlType.NUMBER
                : arguments.get(0).type();
    }

    private static SqlType sameText(List<Expr> arguments) {
        return text(arguments, arguments.get(0).type().length());
    }

    private static SqlType longerText(List<Expr> arguments) {
        return text(arguments, Math.max(254, 2 * arguments.get(0).type().length()));
    }

    private static SqlType text(List<Expr> arguments, int length) {
        Code code = arguments.get(0).type().code();
        return SqlType.chars(code == Code.NONE ? Code.ASCII : code, length);
    }

    private static int constant(List<Expr> arguments, int index, int absent) {
        return index < arguments.size() && arguments.get(index).value instanceof BigDecimal number
                ? number.intValue()
                : absent;
    }

    private static int decimals(Arguments a) {
        return Math.max(-200, Math.min(200, a.integer(1, 0)));
    }

    private static String repeat(String text, int count) {
        return text.repeat(Math.max(0, Math.min(count, SqlType.maxLength(Code.ASCII))));
    }

    private static String map(String text, UnaryOperator<Character> change) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = change.apply(characters[i]);
        }
        return new String(characters);
    }

    static String slice(String text, int position, int length) {
        if (position < 1 || length < 0) {
            throw Problem.INVALID_STRING_POSITION.error();
        }
        int from = Math.min(position - 1, text.length());
        return text.substring(from, from + Math.min(length, text.length() - from));
    }

    private static String trim(Arguments a, boolean left, boolean right) {
        String text = Values.stripBlanks(a.text(0));
        String unwanted = a.values().size() > 1 ? a.text(1) : " ";
        int from = 0;
        int to = text.length();
        while (left && from < to && unwanted.indexOf(text.charAt(from)) >= 0) {
            from++;
        }
        while (right && to > from && unwanted.indexOf(text.charAt(to - 1)) >= 0) {
            to--;
        }
        return text.substring(from, to);
    }
}
