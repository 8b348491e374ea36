package io.github.sapdbjdbc.value;

import java.math.BigInteger;

/**
 * Between decimal digits and double or float, correctly rounded and without allocation. Both ways multiply by a 128-bit
 * power of ten, whose error is too small to matter unless the product lies next to a tie.
 */
final class BinaryFloats {
    /** Wider than the kernel's range of exponents by the digits of a long. */
    private static final int MAX_POWER = 110;

    private static final int MAX_EXACT_POWER = 22;
    private static final long FRACTION_MASK = (1L << 52) - 1;
    private static final int EXPONENT_BIAS = 1075;

    // 10^p is a little more than (HIGH, LOW) × 2^SHIFT, at index p + MAX_POWER.
    private static final long[] HIGH = new long[2 * MAX_POWER + 1];
    private static final long[] LOW = new long[HIGH.length];
    private static final int[] SHIFT = new int[HIGH.length];
    private static final double[] EXACT = new double[MAX_EXACT_POWER + 1];

    static {
        for (int power = -MAX_POWER; power <= MAX_POWER; power++) {
            BigInteger ten = BigInteger.TEN.pow(Math.abs(power));
            int shift = power >= 0 ? ten.bitLength() - 128 : -ten.bitLength() - 127;
            BigInteger bits = power >= 0
                    ? ten.shiftRight(shift)
                    : BigInteger.ONE.shiftLeft(-shift).divide(ten);
            HIGH[power + MAX_POWER] = bits.shiftRight(64).longValue();
            LOW[power + MAX_POWER] = bits.longValue();
            SHIFT[power + MAX_POWER] = shift;
        }
        EXACT[0] = 1;
        for (int power = 1; power < EXACT.length; power++) {
            EXACT[power] = EXACT[power - 1] * 10;
        }
    }

    private BinaryFloats() {}

    /** The double nearest to digits × 10^power; the digits are not negative. */
    static double toDouble(long digits, int power) {
        if (digits == 0) {
            return 0;
        }
        if (digits < 1L << 53 && Math.abs(power) <= MAX_EXACT_POWER) {
            return power < 0 ? (double) digits / EXACT[-power] : (double) digits * EXACT[power];
        }
        int zeros = Long.numberOfLeadingZeros(digits);
        long top = productTop(digits << zeros, power);
        int dropped = top < 0 ? 11 : 10;
        long rest = top & ((1L << dropped) - 1);
        long half = 1L << (dropped - 1);
        long below = productMiddle(digits << zeros, power);
        if ((rest == half && below == 0) || (rest == half - 1 && (below == -1 || below == -2))) {
            return Double.parseDouble(digits + "E" + power);
        }
        long significand = (top >>> dropped) + (rest >= half ? 1 : 0);
        return Math.scalb((double) significand, SHIFT[power + MAX_POWER] + 128 + dropped - zeros);
    }

    /** Whether rounding this double to a float could differ from rounding the decimal that it came from. */
    static boolean isUnsafeAsFloat(double value) {
        return (Double.doubleToRawLongBits(value) & ((1L << 29) - 1)) == 1L << 28
                || (value != 0 && Math.abs(value) < Float.MIN_NORMAL);
    }

    /** Whether {@link #shortest} serves this magnitude; it serves all that the kernel can store. */
    static boolean hasShortest(double magnitude) {
        return magnitude >= 1e-80 && magnitude <= 1e80;
    }

    /** The scale that makes the magnitude a number of 17 or 18 digits. */
    static int scaleOfShortest(double magnitude) {
        // 78913 / 2^18 is log10(2).
        return 16 - ((Math.getExponent(magnitude) * 78913) >> 18);
    }

    /** The shortest decimal that reads back as the magnitude, padded with zeros to the scale. */
    static long shortest(double magnitude, int scale, boolean isFloat) {
        long significand = ((Double.doubleToRawLongBits(magnitude) & FRACTION_MASK) | 1L << 52) << 11;
        int binaryExponent = Math.getExponent(magnitude) + Double.MAX_EXPONENT - EXPONENT_BIAS - 11;
        int fractionBits = -(SHIFT[scale + MAX_POWER] + 128 + binaryExponent);
        long top = productTop(significand, scale);
        long whole = top >>> fractionBits;
        long roundsUp = top >>> (fractionBits - 1) & 1;
        // No two decimals of fifteen digits share a double, so shorter ones are found at that length too.
        for (int drop = Decimals.digitCount(whole) - (isFloat ? 1 : 15); drop > 0; drop--) {
            long unit = Decimals.powerOfTen(drop);
            long floor = whole / unit;
            boolean upFirst = 2 * (whole - floor * unit) >= unit;
            for (int attempt = 0; attempt < 2; attempt++) {
                long candidate = floor + (upFirst == (attempt == 0) ? 1 : 0);
                if (readsBack(candidate, drop - scale, magnitude, isFloat)) {
                    return candidate * unit;
                }
            }
        }
        return whole + roundsUp;
    }

    private static boolean readsBack(long digits, int power, double magnitude, boolean isFloat) {
        double read = toDouble(digits, power);
        if (!isFloat) {
            return read == magnitude;
        }
        return (isUnsafeAsFloat(read) ? Float.parseFloat(digits + "E" + power) : (float) read) == (float) magnitude;
    }

    /** Bits 128 to 191 of the product with the power's 128 bits. */
    private static long productTop(long factor, int power) {
        long high = HIGH[power + MAX_POWER];
        boolean carry = Long.compareUnsigned(productMiddle(factor, power), factor * high) < 0;
        return Decimals.unsignedMultiplyHigh(factor, high) + (carry ? 1 : 0);
    }

    /** Bits 64 to 127 of that product. */
    private static long productMiddle(long factor, int power) {
        return factor * HIGH[power + MAX_POWER] + Decimals.unsignedMultiplyHigh(factor, LOW[power + MAX_POWER]);
    }
}
