package io.github.sapdbjdbc.sandbox.sql;

import static io.github.sapdbjdbc.sandbox.sql.ScalarFunctions.constant;
import static io.github.sapdbjdbc.sandbox.sql.ScalarFunctions.define;

import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.sandbox.sql.Functions.Arguments;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The built-in functions of strings. */
final class StringFunctions {
    private static final SqlType SMALL = SqlType.fixed(4, 0);

    private StringFunctions() {}

    static void defineAll() {
        define("UPPER UCASE", "S", StringFunctions::sameText, a -> map(a.text(0), Character::toUpperCase));
        define("LOWER LCASE", "S", StringFunctions::sameText, a -> map(a.text(0), Character::toLowerCase));
        define(
                "INITCAP",
                "S",
                StringFunctions::sameText,
                a -> Pattern.compile("(?U)\\b\\w")
                        .matcher(map(a.text(0), Character::toLowerCase))
                        .replaceAll(first -> map(first.group(), Character::toUpperCase)));
        define("LENGTH", "C", SMALL, a -> Values.stripBlanks(a.text(0)).length());
        define("LTRIM", "Ss", StringFunctions::sameText, a -> trim(a, true, false));
        define("RTRIM", "Ss", StringFunctions::sameText, a -> trim(a, false, true));
        define("TRIM", "Ss", StringFunctions::sameText, a -> trim(a, true, true));
        define(
                "SUBSTR SUBSTRING",
                "SNn",
                StringFunctions::substring,
                a -> slice(a.text(0), a.integer(1, 1), a.integer(2, Integer.MAX_VALUE)));
        define("LEFT", "SN", StringFunctions::sameText, a -> slice(a.text(0), 1, a.integer(1, 0)));
        define("RIGHT", "SN", StringFunctions::sameText, a -> {
            String text = Values.stripBlanks(a.text(0));
            return slice(text, Math.max(1, text.length() - a.integer(1, 0) + 1), a.integer(1, 0));
        });
        define("INDEX INSTR", "SSnn", SMALL, a -> index(a.text(0), a.text(1), a.integer(2, 1), a.integer(3, 1)));
        define("LOCATE", "SSn", SMALL, a -> index(a.text(1), a.text(0), a.integer(2, 1), 1));
        define("SOUNDEX", "S", SqlType.chars(Code.ASCII, 4), a -> soundex(a.text(0)));
        define(
                "REPLACE",
                "SSs",
                StringFunctions::longerText,
                a -> a.text(1).isEmpty() ? a.text(0) : a.text(0).replace(a.text(1), a.has(2) ? a.text(2) : ""));
        define(
                "TRANSLATE",
                "SSS",
                StringFunctions::sameText,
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
                "Cn",
                arguments -> SqlType.chars(
                        Code.ASCII,
                        constant(arguments, 1, arguments.get(0).type().length())),
                a -> a.text(0));
        define(
                "ASCII",
                "C",
                arguments -> SqlType.chars(Code.ASCII, arguments.get(0).type().length()),
                a -> {
                    Values.requireLatin1(a.text(0));
                    return a.text(0);
                });
        define("CHAR", "D", StringFunctions::sameText, a -> a.text(0));
        define(
                "HEXTORAW",
                "S",
                arguments -> SqlType.chars(Code.BYTE, (arguments.get(0).type().length() + 1) / 2),
                a -> Values.hex(Values.bytes(a.text(0))));
    }

    private static SqlType longerText(List<Expr> arguments) {
        return text(arguments, Math.max(254, 2 * arguments.get(0).type().length()));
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
        String unwanted = a.has(1) ? a.text(1) : " ";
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

    private static SqlType sameText(List<Expr> arguments) {
        return text(arguments, arguments.get(0).type().length());
    }

    private static SqlType text(List<Expr> arguments, int length) {
        Code code = arguments.get(0).type().code();
        return SqlType.chars(code == Code.NONE ? Code.ASCII : code, length);
    }

    private static SqlType substring(List<Expr> arguments) {
        int length = arguments.get(0).type().length();
        if (constant(arguments, 1, 1) > length) {
            throw Problem.INVALID_STRING_POSITION.error();
        }
        return text(arguments, constant(arguments, 2, length));
    }

    private static int index(String text, String wanted, int from, int occurrence) {
        String part = Values.stripBlanks(wanted);
        int at = from - 2;
        for (int i = 0; i < occurrence; i++) {
            at = part.isEmpty() ? -1 : text.indexOf(part, at + 1);
            if (at < 0) {
                break;
            }
        }
        return at + 1;
    }

    /** Unlike the usual algorithm, it unifies first letters, merges digits across vowels and does not pad. */
    private static String soundex(String text) {
        StringBuilder code = new StringBuilder();
        char last = '0';
        for (char letter : text.toUpperCase(Locale.ROOT).toCharArray()) {
            boolean isLatin = letter >= 'A' && letter <= 'Z';
            char digit = isLatin ? "01230120022455012623011202".charAt(letter - 'A') : '0';
            if (code.isEmpty() || (digit != '0' && digit != last && code.length() < 4)) {
                code.append(
                        !code.isEmpty() ? digit : isLatin ? "APKTEFKHIJKLMNOPQRZTUFWZYZ".charAt(letter - 'A') : letter);
                last = digit;
            }
        }
        return code.toString();
    }
}
