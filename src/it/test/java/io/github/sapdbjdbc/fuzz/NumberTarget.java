package io.github.sapdbjdbc.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.value.Vdn;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** Any bytes as a VDN number: they are refused, or every way of decoding them gives the same value. */
public final class NumberTarget {
    private static final int MAX_SIZE = Vdn.size(Vdn.MAX_DIGITS);

    private NumberTarget() {}

    static List<byte[]> seeds() {
        return Stream.of("0", "1", "-1", "0.001", "-9223372036854775808", "9.9e62", "-1e-64", "1." + "23".repeat(18))
                .map(text -> encode(new BigDecimal(text)))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] input) {
        int size = Math.min(input.length, MAX_SIZE);
        if (size < Vdn.size(1)) {
            return;
        }
        BigDecimal exact = decode(() -> Vdn.toBigDecimal(input, 0, size, 0));
        Long whole = decode(() -> Vdn.toLong(input, 0, size));
        Double nearest = decode(() -> Vdn.toDouble(input, 0, size));
        if (exact == null) {
            return;
        }
        BigInteger cut = exact.toBigInteger();
        assertThat(whole).isEqualTo(cut.bitLength() < Long.SIZE ? cut.longValue() : null);
        assertThat(nearest).isEqualTo(Double.parseDouble(exact.toString()));
    }

    private interface Decoder<T> {
        T run() throws SQLException;
    }

    private static <T> T decode(Decoder<T> decoder) {
        try {
            return decoder.run();
        } catch (SQLException refused) {
            return null;
        }
    }

    private static byte[] encode(BigDecimal value) {
        byte[] bytes = new byte[MAX_SIZE];
        Vdn.write(bytes, 0, bytes.length, value);
        return bytes;
    }
}
