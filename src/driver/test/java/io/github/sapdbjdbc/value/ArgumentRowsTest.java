package io.github.sapdbjdbc.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.Patterns;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArgumentRowsTest {

    private static Object randomValue(Random random) {
        return switch (random.nextInt(9)) {
            case 0 -> null;
            case 1 -> random.nextLong() >> random.nextInt(64);
            case 2 -> VdnTest.randomNumber(random);
            case 3 -> random.nextGaussian();
            case 4 -> Patterns.text(random.nextInt(40), random.nextInt(), '\u00FF');
            case 5 -> Patterns.text(random.nextInt(random.nextInt(50) == 0 ? 12_000 : 40), random.nextInt(), '\uFFFF');
            case 6 -> Patterns.bytes(random.nextInt(random.nextInt(50) == 0 ? 12_000 : 40), random.nextInt());
            case 7 -> LocalDateTime.of(2024, 2, 29, 0, 0).plusNanos(random.nextLong(1L << 60));
            default -> random.nextBoolean();
        };
    }

    private static List<String> shown(Argument[] row) throws SQLException {
        List<String> values = new ArrayList<>();
        for (Argument argument : row) {
            values.add(argument.kind() + (argument.hasValue() ? argument.toText(CodePage.LATIN1) : ""));
        }
        return values;
    }

    @Test
    void givesBackEveryRowInAnyOrder() throws SQLException {
        Random random = new Random(1);
        ArgumentRows rows = new ArgumentRows();
        Argument[] row = Argument.array(4);
        List<List<String>> expected = new ArrayList<>();
        for (int i = 0; i < 5000; i++) {
            for (Argument argument : row) {
                ArgumentConversion.set(argument, randomValue(random));
            }
            rows.add(row);
            expected.add(shown(row));
        }
        for (int i = 0; i < 2 * rows.size(); i++) {
            int index = i < rows.size() ? i : random.nextInt(rows.size());
            rows.read(index, row);
            assertThat(shown(row)).isEqualTo(expected.get(index));
        }
    }
}
