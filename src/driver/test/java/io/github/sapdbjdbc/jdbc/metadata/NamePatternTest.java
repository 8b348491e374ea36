package io.github.sapdbjdbc.jdbc.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamePatternTest {

    @ParameterizedTest
    @CsvSource(
            nullValues = "none",
            value = {
                "ABC, ABC",
                "A\\_C, A_C",
                "A\\%, A%",
                "A\\\\B, A\\B",
                "A\\B, A\\B",
                "A\\, A\\",
                "A_C, none",
                "A%, none"
            })
    void knowsWhenAPatternIsOneName(String pattern, String name) {
        assertThat(NamePattern.like(pattern).onlyName()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({"A%%B, A%B", "A*B?(C)%, A_B__C)%", "A\\%B%, A_B%", "Ä %, __%"})
    void givesTheKernelNothingThatAVersionReadsOtherwise(String pattern, String operand) {
        assertThat(NamePattern.like(pattern).likeOperand()).isEqualTo(operand);
    }

    @Test
    void agreesWithARegularExpression() {
        Random random = new Random(4);
        String[] pieces = {"A", "B", "%", "_", "\\_", "\\%"};
        String[] meanings = {"A", "B", ".*", ".", "_", "%"};
        int matched = 0;
        for (int round = 0; round < 20_000; round++) {
            int[] chosen = random.ints(random.nextInt(6), 0, pieces.length).toArray();
            String pattern = Arrays.stream(chosen).mapToObj(i -> pieces[i]).collect(Collectors.joining());
            String regex = Arrays.stream(chosen).mapToObj(i -> meanings[i]).collect(Collectors.joining());
            String name = random.ints(random.nextInt(6), 0, 4)
                    .mapToObj(i -> pieces[i])
                    .collect(Collectors.joining());
            NamePattern parsed = NamePattern.like(pattern);
            assertThat(parsed.matches(name)).as("%s like %s", name, pattern).isEqualTo(name.matches(regex));
            if (parsed.matches(name)) {
                assertThat(NamePattern.like(parsed.likeOperand()).matches(name)).isTrue();
                matched++;
            }
        }
        assertThat(matched).isGreaterThan(1000);
    }

    @Test
    void cutsALongOperandWithoutLosingAMatch() {
        String name = "A".repeat(32);
        NamePattern pattern = NamePattern.like("%A".repeat(32));
        assertThat(pattern.isTooLong()).isFalse();
        assertThat(pattern.matches(name)).isTrue();
        assertThat(pattern.likeOperand()).hasSize(32);
        assertThat(NamePattern.like(pattern.likeOperand()).matches(name)).isTrue();
        assertThat(NamePattern.like("%A".repeat(33)).isTooLong()).isTrue();
    }
}
