package io.github.sapdbjdbc.value;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.net.ProtocolException;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NumberCodecTest {
    private final Argument argument = new Argument();
    private final Row row = new Row();

    private Codec codec(DataType type, int precision, int scale) throws ProtocolException {
        Slot slot = new Slot(Slot.NULLABLE, Slot.IN, type, scale, precision, 1 + Vdn.size(precision), 0);
        row.setBlock(new byte[slot.size()], 0, slot.size());
        return Codec.of(slot, ValueFormat.DEFAULT);
    }

    @Test
    void roundsAndChecksAsBigDecimalWould() throws Exception {
        Random random = new Random(1);
        for (int i = 0; i < 200_000; i++) {
            BigDecimal value = VdnTest.randomNumber(random);
            boolean floating = random.nextInt(3) == 0;
            int precision = 1 + random.nextInt(Vdn.MAX_DIGITS);
            int scale = floating ? 0 : random.nextInt(precision + 1);
            Codec codec = codec(floating ? DataType.FLOAT : DataType.FIXED, precision, scale);
            BigDecimal expected =
                    floating ? value.round(new MathContext(precision)) : value.setScale(scale, RoundingMode.HALF_UP);
            boolean fits = expected.abs()
                            .compareTo(
                                    BigDecimal.ONE.scaleByPowerOfTen(floating ? Vdn.MAX_EXPONENT : precision - scale))
                    < 0;
            argument.setBigDecimal(value);
            assertThat(codec.put(argument, row.bytes(), 0, true))
                    .as("%s as %s", value, codec.slot())
                    .isEqualTo(fits && expected.compareTo(value) == 0);
            if (fits) {
                codec.put(argument, row.bytes(), 0, false);
                assertThat(codec.getBigDecimal(row))
                        .as("%s as %s", value, codec.slot())
                        .isEqualByComparingTo(expected);
            } else if (i % 50 == 0) {
                fails("22003", () -> codec.put(argument, row.bytes(), 0, false));
            }
        }
    }

    @Test
    void keepsEveryLong() throws Exception {
        Codec codec = codec(DataType.FIXED, 19, 0);
        Random random = new Random(2);
        for (long value : LongStream.concat(
                        LongStream.of(0, Long.MIN_VALUE, Long.MAX_VALUE),
                        random.longs(100_000).map(bits -> bits >> random.nextInt(64)))
                .toArray()) {
            argument.setLong(value);
            codec.put(argument, row.bytes(), 0, false);
            assertThat(codec.getLong(row)).isEqualTo(value);
        }
    }

    @Test
    void sendsTheShortestDecimalOfADouble() throws Exception {
        Codec codec = codec(DataType.FLOAT, Vdn.MAX_DIGITS, 0);
        Random random = new Random(3);
        for (int i = 0; i < 40_000; i++) {
            double value = switch (i % 3) {
                case 0 -> Math.scalb(1 + random.nextDouble(), random.nextInt(400) - 200);
                case 1 -> Math.scalb(-1.0, random.nextInt(400) - 200);
                default -> Double.parseDouble((1 + random.nextInt(99_999)) + "E" + (random.nextInt(100) - 50));
            };
            argument.setDouble(value);
            codec.put(argument, row.bytes(), 0, false);
            assertThat(codec.getDouble(row)).isEqualTo(value);
            assertShortest(codec.getBigDecimal(row), value, text -> Double.parseDouble(text) == value);
        }
    }

    @Test
    void sendsTheShortestDecimalOfAFloat() throws Exception {
        Codec codec = codec(DataType.FLOAT, Vdn.MAX_DIGITS, 0);
        Random random = new Random(4);
        for (int i = 0; i < 40_000; i++) {
            // The first is rounded wrongly by way of a double.
            float value = i == 0 ? 7.038531e-26f : Float.intBitsToFloat(1 + random.nextInt(0x7F7F_FFFF));
            argument.setFloat(value);
            codec.put(argument, row.bytes(), 0, false);
            assertThat(codec.getFloat(row)).isEqualTo(value);
            assertShortest(codec.getBigDecimal(row), value, text -> Float.parseFloat(text) == value);
        }
    }

    private static void assertShortest(BigDecimal sent, double value, Predicate<String> readsBack) {
        assertThat(readsBack).accepts(sent.toString());
        int digits = sent.stripTrailingZeros().precision();
        for (RoundingMode side :
                digits > 1 ? List.of(RoundingMode.FLOOR, RoundingMode.CEILING) : List.<RoundingMode>of()) {
            assertThat(readsBack)
                    .as("shorter than %s", sent)
                    .rejects(new BigDecimal(value)
                            .round(new MathContext(digits - 1, side))
                            .toString());
        }
    }
}
