package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Arrays;

/**
 * The kernel's decimal number format. A value is ±0.digits × 10^exponent: one byte holds sign and exponent, and the
 * others hold two digits each, as their ten's complement if the value is negative.
 *
 * <p>Every method takes the place of the first byte, after the defined byte, and the number's size in bytes.
 */
public final class Vdn {
    public static final int MAX_DIGITS = 38;
    public static final int MAX_EXPONENT = 63;

    private static final int ZERO = 0x80;
    private static final int POSITIVE_BIAS = 192;
    private static final int NEGATIVE_BIAS = 64;

    /** The value of a byte's two digits; negative if either is none. */
    private static final byte[] PAIR_VALUE = new byte[256];

    private static final byte[] PAIR_BYTE = new byte[100];

    static {
        Arrays.fill(PAIR_VALUE, (byte) -1);
        for (int pair = 0; pair < 100; pair++) {
            PAIR_BYTE[pair] = (byte) ((pair / 10) << 4 | (pair % 10));
            PAIR_VALUE[PAIR_BYTE[pair] & 0xFF] = (byte) pair;
        }
    }

    private Vdn() {}

    /** The bytes of a number with so many digits. */
    public static int size(int precision) {
        return 1 + (precision + 1) / 2;
    }

    public static boolean isZero(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) == ZERO;
    }

    /** Cuts a fraction off. */
    public static long toLong(byte[] bytes, int at, int size) throws SQLException {
        long word = DigitWord.read(bytes, at + 1, size - 1);
        int exponent = exponent(bytes, at);
        return holdsAll(word, exponent) ? signed(word, exponent, bytes[at]) : anyToLong(bytes, at, size);
    }

    /** The double nearest to the value. */
    public static double toDouble(byte[] bytes, int at, int size) throws SQLException {
        long word = DigitWord.read(bytes, at + 1, size - 1);
        int exponent = exponent(bytes, at);
        if (word == 0 || Math.abs(exponent) > MAX_EXPONENT) {
            return anyToDouble(bytes, at, size);
        }
        int count = DigitWord.count(word);
        long digits = signed(word, count, bytes[at]);
        double magnitude = BinaryFloats.toDouble(Math.abs(digits), exponent - count);
        return digits < 0 ? -magnitude : magnitude;
    }

    /** The exact value, with at least the given scale. */
    public static BigDecimal toBigDecimal(byte[] bytes, int at, int size, int minScale) throws SQLException {
        long word = DigitWord.read(bytes, at + 1, size - 1);
        int exponent = exponent(bytes, at);
        int scale = Math.max(minScale, DigitWord.count(word) - exponent);
        return holdsAll(word, exponent + scale) && Math.abs(exponent) <= MAX_EXPONENT
                ? BigDecimal.valueOf(signed(word, exponent + scale, bytes[at]), scale)
                : anyToBigDecimal(bytes, at, size, minScale);
    }

    /** Whether the word's first so many digits are all that the number has. */
    private static boolean holdsAll(long word, int digits) {
        return word != 0 && digits <= DigitWord.DIGITS && digits >= DigitWord.count(word);
    }

    private static long signed(long word, int digits, byte head) {
        long stored = DigitWord.leading(word, digits);
        return head < 0 ? stored : stored - Decimals.powerOfTen(digits);
    }

    private static long anyToLong(byte[] bytes, int at, int size) throws SQLException {
        if (isZero(bytes, at)) {
            return 0;
        }
        int count = digitCount(bytes, at, size);
        if (endsInTen(bytes, at, count)) {
            return toLong(carried(bytes, at, size), 0, size);
        }
        int exponent = exponent(bytes, at);
        if (exponent <= 0) {
            return 0;
        }
        if (exponent <= Decimals.LONG_DIGITS + 1) {
            // Nineteen digits fit into an unsigned long.
            long magnitude = exponent >= count
                    ? leading(bytes, at, count, count) * Decimals.powerOfTen(exponent - count)
                    : leading(bytes, at, exponent, count);
            boolean negative = isNegative(bytes, at);
            if (magnitude >= 0 || (negative && magnitude == Long.MIN_VALUE)) {
                return negative ? -magnitude : magnitude;
            }
        }
        throw Errors.data(SqlState.OUT_OF_RANGE, toBigDecimal(bytes, at, size, 0) + " is outside the range of a long");
    }

    private static double anyToDouble(byte[] bytes, int at, int size) throws SQLException {
        if (isZero(bytes, at)) {
            return 0;
        }
        int count = digitCount(bytes, at, size);
        if (endsInTen(bytes, at, count)) {
            return toDouble(carried(bytes, at, size), 0, size);
        }
        int taken = Math.min(count, Decimals.LONG_DIGITS);
        long digits = leading(bytes, at, taken, count);
        int power = exponent(bytes, at) - taken;
        double magnitude = BinaryFloats.toDouble(digits, power);
        if (taken < count && magnitude != BinaryFloats.toDouble(digits + 1, power)) {
            // The digits left out decide.
            return Double.parseDouble(toBigDecimal(bytes, at, size, 0).toString());
        }
        return isNegative(bytes, at) ? -magnitude : magnitude;
    }

    private static BigDecimal anyToBigDecimal(byte[] bytes, int at, int size, int minScale) throws SQLException {
        if (isZero(bytes, at)) {
            return BigDecimal.valueOf(0, minScale);
        }
        int count = digitCount(bytes, at, size);
        if (endsInTen(bytes, at, count)) {
            return toBigDecimal(carried(bytes, at, size), 0, size, minScale);
        }
        int exponent = exponent(bytes, at);
        int scale = Math.max(minScale, count - exponent);
        if (count <= Decimals.LONG_DIGITS) {
            long magnitude = leading(bytes, at, count, count);
            long digits = isNegative(bytes, at) ? -magnitude : magnitude;
            return exponent + scale <= Decimals.LONG_DIGITS
                    ? BigDecimal.valueOf(digits * Decimals.powerOfTen(exponent + scale - count), scale)
                    : BigDecimal.valueOf(digits, count - exponent).setScale(scale);
        }
        return new BigDecimal(wideDigits(bytes, at, count), count - exponent).setScale(scale);
    }

    /** Writes unscaled × 10^-scale. The caller has checked that digits and exponent fit. */
    public static void write(byte[] bytes, int at, int size, long unscaled, int scale) {
        if (unscaled == Long.MIN_VALUE) {
            write(bytes, at, size, BigDecimal.valueOf(unscaled, scale));
            return;
        }
        long digits = Math.abs(unscaled);
        int count = Decimals.digitCount(digits);
        if (!writeHead(bytes, at, size, Long.signum(unscaled), count - scale)) {
            return;
        }
        for (; count > 2 * (size - 1); count--) {
            digits /= 10;
        }
        if (unscaled < 0) {
            digits = Decimals.powerOfTen(count) - digits;
        }
        int index = at + (count + 1) / 2;
        if (count % 2 != 0) {
            bytes[index--] = (byte) (digits % 10 << 4);
            digits /= 10;
        }
        for (; index > at; index--, digits /= 100) {
            bytes[index] = PAIR_BYTE[(int) (digits % 100)];
        }
    }

    /** Writes the value. The caller has checked that digits and exponent fit. */
    public static void write(byte[] bytes, int at, int size, BigDecimal value) {
        if (!writeHead(bytes, at, size, value.signum(), value.precision() - value.scale())) {
            return;
        }
        String digits = value.unscaledValue().abs().toString();
        int last = digits.length() - 1;
        while (digits.charAt(last) == '0') {
            last--;
        }
        for (int i = 0; i <= last; i++) {
            int digit = digits.charAt(i) - '0';
            int stored = value.signum() > 0 ? digit : (i == last ? 10 : 9) - digit;
            bytes[at + 1 + i / 2] |= (byte) (i % 2 == 0 ? stored << 4 : stored);
        }
    }

    /** Clears the number and writes its first byte. Says whether digits are to follow. */
    private static boolean writeHead(byte[] bytes, int at, int size, int sign, int exponent) {
        if (sign != 0 && Math.abs(exponent) > MAX_EXPONENT) {
            throw new IllegalArgumentException("the exponent " + exponent + " would wrap around");
        }
        Arrays.fill(bytes, at + 1, at + size, (byte) 0);
        bytes[at] = (byte) (sign == 0 ? ZERO : sign > 0 ? POSITIVE_BIAS + exponent : NEGATIVE_BIAS - exponent);
        return sign != 0;
    }

    private static boolean isNegative(byte[] bytes, int at) {
        return bytes[at] >= 0;
    }

    private static int exponent(byte[] bytes, int at) {
        return isNegative(bytes, at) ? NEGATIVE_BIAS - bytes[at] : (bytes[at] & 0xFF) - POSITIVE_BIAS;
    }

    /** The digits up to the last that is not zero. */
    private static int digitCount(byte[] bytes, int at, int size) throws SQLException {
        int last = size - 1;
        while (last > 0 && bytes[at + last] == 0) {
            last--;
        }
        if (last == 0 || bytes[at] == 0 || 2 * last > MAX_DIGITS) {
            throw malformed();
        }
        return 2 * last - ((bytes[at + last] & 0x0F) == 0 ? 1 : 0);
    }

    /** TRUNC of a negative number can leave the complement of a last digit 0 as ten, without the carry. */
    private static boolean endsInTen(byte[] bytes, int at, int count) {
        return isNegative(bytes, at) && (bytes[at + (count + 1) / 2] >> shiftOf(count) & 0x0F) == 10;
    }

    private static byte[] carried(byte[] bytes, int at, int size) throws SQLException {
        byte[] number = Arrays.copyOfRange(bytes, at, at + size);
        int digit = digitCount(number, 0, size);
        number[(digit + 1) / 2] -= (byte) (10 << shiftOf(digit));
        if (--digit == 0) {
            number[0] = (byte) ZERO;
        } else {
            number[(digit + 1) / 2] += (byte) (1 << shiftOf(digit));
        }
        return number;
    }

    /** Where the digit of that number, from 1, lies in its byte. */
    private static int shiftOf(int digit) {
        return digit % 2 == 0 ? 0 : 4;
    }

    /** The first digits of the magnitude, of which there are {@code count} in all. */
    private static long leading(byte[] bytes, int at, int taken, int count) throws SQLException {
        long stored = stored(bytes, at + 1, taken);
        return isNegative(bytes, at) ? Decimals.powerOfTen(taken) - stored - (taken < count ? 1 : 0) : stored;
    }

    private static long stored(byte[] bytes, int from, int digits) throws SQLException {
        long value = 0;
        int invalid = 0;
        int end = from + digits / 2;
        for (int i = from; i < end; i++) {
            int pair = PAIR_VALUE[bytes[i] & 0xFF];
            invalid |= pair;
            value = value * 100 + pair;
        }
        if (digits % 2 != 0) {
            invalid |= PAIR_VALUE[bytes[end] & 0xFF];
            value = value * 10 + (bytes[end] >> 4 & 0x0F);
        }
        if (invalid < 0) {
            throw malformed();
        }
        return value;
    }

    private static BigInteger wideDigits(byte[] bytes, int at, int count) throws SQLException {
        boolean negative = isNegative(bytes, at);
        // 38 digits fit into 127 bits, which saves a BigInteger for each step.
        long high = 0;
        long low = 0;
        for (int done = 0; done < count; done += Decimals.LONG_DIGITS) {
            int taken = Math.min(Decimals.LONG_DIGITS, count - done);
            long factor = Decimals.powerOfTen(taken);
            long chunk = stored(bytes, at + 1 + done / 2, taken);
            if (negative) {
                chunk = factor - chunk - (done + taken < count ? 1 : 0);
            }
            high = high * factor + Decimals.unsignedMultiplyHigh(low, factor);
            low = low * factor + chunk;
            high += Long.compareUnsigned(low, chunk) < 0 ? 1 : 0;
        }
        return new BigInteger(
                negative ? -1 : 1,
                ByteBuffer.allocate(16).putLong(high).putLong(low).array());
    }

    private static SQLException malformed() {
        return Errors.data(SqlState.NOT_CONVERTIBLE, "the server sent a malformed number");
    }
}
