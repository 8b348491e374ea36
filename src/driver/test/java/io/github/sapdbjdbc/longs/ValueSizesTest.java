package io.github.sapdbjdbc.longs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValueSizesTest {
    private static final int ROOM = 130_500;

    private final ValueSizes sizes = new ValueSizes();

    @Test
    void noneFitsBeforeOneWasSeenOrIfTheyAreTooLarge() {
        assertThat(sizes.fitting(ROOM)).isZero();
        sizes.add(ROOM + 1);
        assertThat(sizes.fitting(ROOM)).isZero();
    }

    @Test
    void valuesOfOneSizeFillTheReply() {
        IntStream.range(0, 10).forEach(i -> sizes.add(1000));
        assertThat(sizes.fitting(ROOM)).isEqualTo(130);
    }

    @Test
    void valuesOfManySizesNearlyFillItAndRarelyOverflow() {
        Random random = new Random(1);
        random.ints(500, 1, 2000).forEach(sizes::add);
        int count = sizes.fitting(ROOM);
        assertThat(count).isBetween(100, 130);
        assertThat(IntStream.range(0, 1000)
                        .filter(i -> random.ints(count, 1, 2000).sum() > ROOM)
                        .count())
                .isLessThan(50);
    }
}
