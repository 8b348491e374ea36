package io.github.sapdbjdbc.sandbox.model;

import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.SqlType.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kernel's rules for putting a value into a type. */
public final class Values {
    /** Stands for the special NULL; no number of MaxDB is this large. */
    public static final BigDecimal OVERFLOW = BigDecimal.TEN.pow(63);

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

    private Values() {}

    /** Rounds, strips and checks a value as an assignment does. */
    public static @Nullable Object fit(@Nullable Object value, SqlType type) {
        if (value == null || type.isUnknown() || value instanceof LongValue) {
            return value;
        }
        if (type.isNumber()) {
            return fitNumber(number(value), type);
        }
        if (type.kind() == Kind.BOOLEAN) {
            return value instanceof Boolean ? value : Boolean.valueOf(text(value));
        }
        String text = text(value);
        if (type.isTemporal()) {
            return fitTemporal(stripBlanks(text), type.kind());
        }
        if (type.code() == Code.ASCII) {
            requireLatin1(text);
        }
        if (type.isLong()) {
            return LongValue.of(text, type.code());
        }
        String stripped = type.code() == Code.BYTE ? hex(bytes(text)) : stripBlanks(text);
        if (stripped.length() > (type.code() == Code.BYTE ? 2 : 1) * type.length()) {
            throw Problem.ASSIGNMENT_TOO_LONG.error();
        }
        return stripped;
    }

    public static BigDecimal round(BigDecimal number, SqlType type) {
        return type.isFixed()
                ? number.setScale(type.scale(), RoundingMode.HALF_UP)
                : number.round(new MathContext(type.length(), RoundingMode.HALF_UP));
    }

    /** The e of 0.d1d2... * 10^e. */
    public static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale();
    }

    public static boolean isOverflow(BigDecimal number) {
        return exponent(number) > 63;
    }

    private static BigDecimal fitNumber(BigDecimal number, SqlType type) {
        BigDecimal rounded = round(number, type);
        int exponent = exponent(rounded);
        if (isOverflow(rounded)) {
            throw Problem.INVALID_ARITHMETIC.error();
        }
        if (type.isFixed() && exponent > type.length() - type.scale()) {
            throw Problem.INVALID_EXPONENT.error();
        }
        if ((type.kind() == Kind.SMALLINT && rounded.longValue() != rounded.shortValue())
                || (type.kind() == Kind.INTEGER && rounded.longValue() != rounded.intValue())) {
            throw Problem.INTEGRITY.error();
        }
        return exponent < -63 ? BigDecimal.ZERO : rounded;
    }

    public static BigDecimal number(Object value) {
        if (value instanceof BigDecimal number) {
            return number;
        }
        try {
            BigDecimal number = new BigDecimal(value.toString().trim());
            if (Math.abs(exponent(number)) > 1000) {
                throw Problem.INVALID_EXPONENT.error();
            }
            return number;
        } catch (NumberFormatException e) {
            throw Problem.INVALID_NUMBER.error();
        }
    }

    public static String text(Object value) {
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }

    /** A number with all the digits of its type, and for a floating type with an exponent. */
    public static String text(BigDecimal number, SqlType type) {
        if (type.isFixed()) {
            return round(number, type).toPlainString();
        }
        return String.format(Locale.ROOT, "%." + (type.length() - 1) + "E", number.stripTrailingZeros());
    }

    private static String fitTemporal(String text, Kind kind) {
        try {
            if (kind == Kind.TIME) {
                return format(time(text, 0, text.length()).atDate(LocalDate.EPOCH), kind);
            }
            LocalDate date = LocalDate.of(digits(text, 0, 4, '-'), digits(text, 5, 7, '-'), digits(text, 8, 10, ' '));
            boolean complete = kind == Kind.DATE ? text.length() == 10 : text.length() >= 19 && text.length() <= 26;
            if (!complete || date.getYear() == 0) {
                throw new DateTimeException(text);
            }
            if (kind == Kind.DATE) {
                return text;
            }
            time(text, 11, 19);
            String full = text + ".000000".substring(text.length() - 19);
            digits(full, 17, 19, '.');
            digits(full, 20, 26, ' ');
            return full;
        } catch (DateTimeException | NumberFormatException | IndexOutOfBoundsException e) {
            throw (kind == Kind.DATE
                            ? Problem.INVALID_DATE
                            : kind == Kind.TIME ? Problem.INVALID_TIME : Problem.INVALID_TIMESTAMP)
                    .error();
        }
    }

    private static LocalTime time(String text, int from, int to) {
        if (to - from != 8) {
            throw new DateTimeException(text);
        }
        return LocalTime.of(
                digits(text, from, from + 2, ':'),
                digits(text, from + 3, from + 5, ':'),
                digits(text, from + 6, to, '.'));
    }

    private static int digits(String text, int from, int to, char separator) {
        if (to < text.length() && text.charAt(to) != separator) {
            throw new DateTimeException(text);
        }
        return Integer.parseUnsignedInt(text, from, to, 10);
    }

    public static String format(LocalDateTime moment, Kind kind) {
        if (moment.getYear() < 1 || moment.getYear() > 9999) {
            throw Problem.INVALID_DATE.error();
        }
        String text = TIMESTAMP.format(moment);
        return kind == Kind.DATE ? text.substring(0, 10) : kind == Kind.TIME ? text.substring(11, 19) : text;
    }

    /** Reads a date, a time or a timestamp; the missing half is midnight or 1970-01-01. */
    public static LocalDateTime moment(String padded) {
        String text = stripBlanks(padded);
        String full = text.length() == 8 ? "1970-01-01 " + text : text.length() == 10 ? text + " 00:00:00" : text;
        return LocalDateTime.parse(fitTemporal(full, Kind.TIMESTAMP), TIMESTAMP);
    }

    public static String stripBlanks(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    public static void requireLatin1(CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xFF) {
                throw Problem.NOT_LATIN_1.error(" " + HEX.toHexDigits(text.charAt(i)));
            }
        }
    }

    /** The value of a BYTE string: hex without the trailing zero bytes, which are padding. */
    public static String hex(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] == 0) {
            end--;
        }
        return HEX.formatHex(bytes, 0, end);
    }

    public static byte[] bytes(String hex) {
        try {
            return HEX.parseHex(hex);
        } catch (IllegalArgumentException e) {
            throw Problem.INCOMPATIBLE_CONSTANT.error();
        }
    }
}
