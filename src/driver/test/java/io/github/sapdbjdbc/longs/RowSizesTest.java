package io.github.sapdbjdbc.longs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowSizesTest {
    private static final int ROW = 100;
    private static final int ROWS = 1000;
    private static final int ROOM = 100_000;

    /** Of every so many rows, two values of that size are read. */
    @ParameterizedTest
    @CsvSource({
        "1, 450, 100, 100",
        "2, 450, 150, 181",
        "1, 0, 2147483647, 2147483647",
        "1, 10000, 2147483647, 2147483647",
    })
    void theRowsLeaveRoomForSmallValues(int every, int bytes, int least, int most) {
        RowSizes sizes = new RowSizes(ROW);
        sizes.enterBlock(ROWS);
        for (int row = 0; row < ROWS; row += every) {
            sizes.addValue(row * ROW, bytes);
            sizes.addValue(row * ROW, bytes);
        }
        assertThat(sizes.fitting(ROOM)).isBetween(least, most);
    }
}
