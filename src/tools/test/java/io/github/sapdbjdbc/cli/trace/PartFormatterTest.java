package io.github.sapdbjdbc.cli.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartFormatterTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FIXED            | 10 | 2   | out FIXED(10,2)",
                "FIXED            | 10 | 0   | out FIXED(10)",
                "FLOAT_EXPRESSION | 38 | 255 | out FLOAT(38)",
                "TIMESTAMP        | 26 | 0   | out TIMESTAMP(26)"
            })
    void showsAScaleOnlyForAFixedNumber(DataType type, int length, int scale, String shown) {
        assertThat(PartFormatter.slot(new Slot(Slot.NULLABLE, Slot.OUT, type, scale, length, 27, 0)))
                .isEqualTo(shown);
    }
}
