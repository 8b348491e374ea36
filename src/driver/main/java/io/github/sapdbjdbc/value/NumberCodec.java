package io.github.sapdbjdbc.value;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.SQLException;

/** FIXED, FLOAT, SMALLINT and INTEGER. */
final class NumberCodec extends Codec {
    /** The exponents between which the vendor's driver writes a FLOAT without one. */
    private static final int MIN_PLAIN_EXPONENT = -3;

    private static final int MAX_PLAIN_EXPONENT = 7;

    private final int precision;
    private final int scale;
    private final boolean floating;
    private final boolean readsAsDouble;
    /** The highest value of SMALLINT or INTEGER; 0 for other types. */
    private final long integerLimit;

    NumberCodec(Slot slot, boolean floatAsDecimal) {
        super(slot);
        DataType type = slot.type();
        floating = type.isFloating();
        // A long literal is described with the length of its text.
        precision = Math.min(slot.length(), Vdn.MAX_DIGITS);
        scale = floating ? 0 : slot.scale();
        readsAsDouble = type == DataType.FLOAT && !floatAsDecimal;
        integerLimit = type == DataType.INTEGER ? Integer.MAX_VALUE : type == DataType.SMALLINT ? Short.MAX_VALUE : 0;
    }

    @Override
    public Object getObject(Row row) throws SQLException {
        if (integerLimit != 0) {
            return getInt(row);
        }
        if (readsAsDouble) {
            return getDouble(row);
        }
        return getBigDecimal(row);
    }

    @Override
    public String getString(Row row) throws SQLException {
        if (isOverflow(row)) {
            return "NaN";
        }
        if (integerLimit != 0) {
            return Long.toString(getLong(row));
        }
        BigDecimal value = getBigDecimal(row);
        if (value.signum() == 0) {
            return "0";
        }
        int exponent = value.precision() - value.scale();
        if (floating && (exponent < MIN_PLAIN_EXPONENT || exponent > MAX_PLAIN_EXPONENT)) {
            return value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "E" + exponent;
        }
        return value.toPlainString();
    }

    @Override
    public boolean getBoolean(Row row) throws SQLException {
        return !Vdn.isZero(row.bytes, number(row));
    }

    @Override
    public long getLong(Row row) throws SQLException {
        return Vdn.toLong(row.bytes, number(row), size);
    }

    @Override
    public double getDouble(Row row) throws SQLException {
        return isOverflow(row) ? Double.NaN : Vdn.toDouble(row.bytes, number(row), size);
    }

    @Override
    public BigDecimal getBigDecimal(Row row) throws SQLException {
        return Vdn.toBigDecimal(row.bytes, number(row), size, scale);
    }

    private boolean isOverflow(Row row) {
        return row.bytes[row.start + offset] == OVERFLOW;
    }

    private int number(Row row) throws SQLException {
        if (isOverflow(row)) {
            throw Errors.overflowValue();
        }
        return row.start + offset + 1;
    }

    @Override
    protected boolean putValue(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException {
        bytes[at] = DEFINED;
        boolean written = switch (argument.kind()) {
            case BOOLEAN, INTEGER -> putScaled(argument.bits(), 0, bytes, at + 1, exact);
            case DOUBLE, FLOAT -> putBinaryFloat(argument, bytes, at + 1, exact);
            case DECIMAL -> putScaled(argument.bits(), argument.scale(), bytes, at + 1, exact);
            case BIG_DECIMAL, TEXT -> putWide(argument.toBigDecimal(), bytes, at + 1, exact);
            default -> throw notWritableFrom(argument);
        };
        if (!written && !exact) {
            throw Errors.data(
                    SqlState.OUT_OF_RANGE, argument.toBigDecimal() + " is outside the range of " + declaration());
        }
        return written;
    }

    private boolean putBinaryFloat(Argument argument, byte[] bytes, int at, boolean exact) throws SQLException {
        double value = argument.doubleValue();
        double magnitude = Math.abs(value);
        if (!BinaryFloats.hasShortest(magnitude)) {
            return value == 0 ? putScaled(0, 0, bytes, at, exact) : putWide(argument.toBigDecimal(), bytes, at, exact);
        }
        int valueScale = BinaryFloats.scaleOfShortest(magnitude);
        long digits = BinaryFloats.shortest(magnitude, valueScale, argument.kind() == Argument.Kind.FLOAT);
        return putScaled(value < 0 ? -digits : digits, valueScale, bytes, at, exact);
    }

    /** Rounds halves away from zero, as the kernel does. False if the value is out of range, or exact and rounded. */
    private boolean putScaled(long unscaled, int valueScale, byte[] bytes, int at, boolean exact) {
        long magnitude = Math.abs(unscaled);
        int drop = floating ? Decimals.digitCount(magnitude & Long.MAX_VALUE) - precision : valueScale - scale;
        if (unscaled == Long.MIN_VALUE || drop > Decimals.LONG_DIGITS || (integerLimit != 0 && valueScale < 0)) {
            return putWide(BigDecimal.valueOf(unscaled, valueScale), bytes, at, exact);
        }
        if (drop > 0) {
            long unit = Decimals.powerOfTen(drop);
            long rest = magnitude % unit;
            if (rest != 0 && exact) {
                return false;
            }
            magnitude = magnitude / unit + (2 * rest >= unit ? 1 : 0);
            valueScale -= drop;
        }
        long rounded = unscaled < 0 ? -magnitude : magnitude;
        boolean fits = integerLimit != 0
                ? rounded <= integerLimit && rounded >= -integerLimit - 1
                : magnitude == 0 || holdsExponent(Decimals.digitCount(magnitude) - valueScale);
        if (fits) {
            Vdn.write(bytes, at, size, rounded, valueScale);
        }
        return fits;
    }

    private boolean putWide(BigDecimal value, byte[] bytes, int at, boolean exact) {
        // Judged by its exponent first, since rounding 1E+999999999 would take very long.
        long exponent = (long) value.precision() - value.scale();
        if (value.signum() == 0 || Math.abs(exponent) > 2 * Vdn.MAX_EXPONENT) {
            boolean isZero = value.signum() == 0 || (exponent < 0 && !floating && !exact);
            return isZero && putScaled(0, 0, bytes, at, exact);
        }
        BigDecimal rounded =
                floating ? value.round(new MathContext(precision)) : value.setScale(scale, RoundingMode.HALF_UP);
        if ((exact && rounded.compareTo(value) != 0)
                || (rounded.signum() != 0 && !holdsExponent(rounded.precision() - rounded.scale()))) {
            return false;
        }
        if (integerLimit != 0) {
            return rounded.precision() <= Decimals.LONG_DIGITS && putScaled(rounded.longValue(), 0, bytes, at, exact);
        }
        Vdn.write(bytes, at, size, rounded);
        return true;
    }

    private boolean holdsExponent(int exponent) {
        return Math.abs(exponent) <= Vdn.MAX_EXPONENT && (floating || exponent <= precision - scale);
    }
}
