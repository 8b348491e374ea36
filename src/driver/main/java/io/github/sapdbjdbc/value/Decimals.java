package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.math.BigDecimal;
import java.sql.SQLException;

/** Decimal arithmetic on longs. */
final class Decimals {
    /** Any number of so many digits fits into a long. */
    static final int LONG_DIGITS = 18;

    private static final long[] POWERS = new long[20];

    static {
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = POWERS[i - 1] * 10;
        }
    }

    private Decimals() {}

    /** Up to 10^19, which is right only as an unsigned long. */
    static long powerOfTen(int exponent) {
        return POWERS[exponent];
    }

    /** Of a value that is not negative; zero has none. */
    static int digitCount(long value) {
        // 1233 / 4096 is log10(2), closely enough for 64 bits.
        int estimate = ((64 - Long.numberOfLeadingZeros(value)) * 1233) >>> 12;
        return value >= POWERS[estimate] ? estimate + 1 : estimate;
    }

    static long unsignedMultiplyHigh(long a, long b) {
        return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
    }

    /** Accepts blanks around the number. */
    static BigDecimal parse(String text) throws SQLException {
        try {
            return new BigDecimal(text.trim());
        } catch (NumberFormatException e) {
            throw Errors.data(SqlState.NOT_CONVERTIBLE, Codec.quoted(text) + " is not a number");
        }
    }

    /** Cuts a fraction off. The digits are counted first, as a huge exponent would take long to expand. */
    static long toLong(BigDecimal value) throws SQLException {
        long integerDigits = (long) value.precision() - value.scale();
        if (integerDigits <= 0 || value.signum() == 0) {
            return 0;
        }
        if (integerDigits > 19 || value.toBigInteger().bitLength() > 63) {
            throw Errors.data(SqlState.OUT_OF_RANGE, value + " is outside the range of a long");
        }
        return value.longValue();
    }
}
