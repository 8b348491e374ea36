package io.github.sapdbjdbc.value;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VdnTest {
    private static final int TRIES = 200_000;

    @ParameterizedTest
    @CsvFileSource(resources = "/vectors/numbers.tsv", delimiter = '\t', numLinesToSkip = 1)
    void matchesTheVectors(BigDecimal value, int precision, String hex) throws SQLException {
        byte[] expected = HexFormat.of().parseHex(hex);
        assertThat(Vdn.size(precision)).isEqualTo(expected.length);
        assertThat(Vdn.toBigDecimal(expected, 0, expected.length, 0)).isEqualByComparingTo(value);
        byte[] written = dirty(expected.length);
        Vdn.write(written, 0, written.length, value);
        assertThat(written).isEqualTo(expected);
        if (value.unscaledValue().bitLength() < 64) {
            written = dirty(expected.length);
            Vdn.write(written, 0, written.length, value.unscaledValue().longValue(), value.scale());
            assertThat(written).isEqualTo(expected);
        }
    }

    private static byte[] dirty(int length) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) 0x5A);
        return bytes;
    }

    /** Runs of nines and zeros are where carries and complements go wrong. */
    static BigDecimal randomNumber(Random random) {
        StringBuilder digits = new StringBuilder().append(1 + random.nextInt(9));
        int style = random.nextInt(4);
        for (int count = random.nextInt(random.nextBoolean() ? 20 : Vdn.MAX_DIGITS); count > 0; count--) {
            digits.append(style < 2 && random.nextInt(8) > 0 ? 9 * style : random.nextInt(10));
        }
        int exponent = random.nextBoolean() ? random.nextInt(24) - 3 : random.nextInt(127) - 63;
        return new BigDecimal((random.nextBoolean() ? "-0." : "0.") + digits + "E" + exponent);
    }

    private static byte[] encoded(BigDecimal value) {
        byte[] bytes = new byte[Vdn.size(Vdn.MAX_DIGITS)];
        Vdn.write(bytes, 0, bytes.length, value);
        return bytes;
    }

    @Test
    void decodesAsBigDecimalWould() throws SQLException {
        Random random = new Random(1);
        for (int i = 0; i < TRIES; i++) {
            BigDecimal value = randomNumber(random);
            // In a slot of any size that holds it, with a neighbour behind.
            int size = Vdn.size(value.precision() + random.nextInt(Vdn.MAX_DIGITS - value.precision() + 1));
            byte[] bytes = dirty(size + random.nextInt(10));
            Vdn.write(bytes, 0, size, value);
            int scale = random.nextInt(random.nextBoolean() ? 3 : 20);
            assertThat(Vdn.toBigDecimal(bytes, 0, size, scale))
                    .isEqualTo(value.setScale(
                            Math.max(scale, value.stripTrailingZeros().scale())));
            assertThat(Vdn.toDouble(bytes, 0, size)).as("%s", value).isEqualTo(Double.parseDouble(value.toString()));
            if (value.toBigInteger().bitLength() < 64) {
                assertThat(Vdn.toLong(bytes, 0, size)).as("%s", value).isEqualTo(value.longValue());
            } else if (i % 20 == 0) {
                fails("22003", () -> Vdn.toLong(bytes, 0, size));
            }
        }
    }

    @Test
    void roundsATieBetweenTwoDoublesToEven() throws SQLException {
        Random random = new Random(2);
        for (int i = 0; i < 20_000; i++) {
            double low = Math.scalb((double) ((1L << 52) + random.nextLong(1L << 52)), random.nextInt(40) - 10);
            BigDecimal tie = new BigDecimal(low).add(new BigDecimal(Math.ulp(low) / 2));
            for (BigDecimal value :
                    List.of(tie, tie.add(new BigDecimal("1E-11")), tie.subtract(new BigDecimal("1E-11")))) {
                assertThat(Vdn.toDouble(encoded(value), 0, 20))
                        .as("%s", value)
                        .isEqualTo(Double.parseDouble(value.toString()));
            }
        }
    }

    @Test
    void sortsBytewise() {
        Random random = new Random(3);
        for (int i = 0; i < TRIES; i++) {
            BigDecimal a = randomNumber(random);
            BigDecimal b = randomNumber(random);
            assertThat(Integer.signum(Arrays.compareUnsigned(encoded(a), encoded(b))))
                    .isEqualTo(a.compareTo(b));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"C1A000", "C2120F", "001000", "C10000", "3F0000"})
    void refusesWhatIsNoNumber(String hex) {
        fails("22018", () -> Vdn.toBigDecimal(Arrays.copyOf(HexFormat.of().parseHex(hex), 16), 0, 3, 0));
    }

    @ParameterizedTest
    @CsvSource({"3D89A0, -100", "3E0A00, -90", "3C899A, -1000", "3F88A0, -1.1", "3F9A00, 0"})
    void carriesALastDigitOfTen(String hex, BigDecimal expected) throws SQLException {
        byte[] bytes = Arrays.copyOf(HexFormat.of().parseHex(hex), 16);
        assertThat(Vdn.toBigDecimal(bytes, 0, 3, 0)).isEqualTo(expected);
        assertThat(Vdn.toLong(bytes, 0, 3)).isEqualTo(expected.longValue());
        assertThat(Vdn.toDouble(bytes, 0, 3)).isEqualTo(expected.doubleValue());
    }
}
