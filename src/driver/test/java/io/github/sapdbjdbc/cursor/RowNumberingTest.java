package io.github.sapdbjdbc.cursor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.channel.ResultCount;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowNumberingTest {
    private static final int SKIPPED = 4;

    /** A kernel may count the skipped rows in its replies, in FETCH ABSOLUTE, in both or in neither. */
    @ParameterizedTest
    @CsvSource({"4, 4, 9", "0, 0, 9", "4, 0, 9", "0, 4, 9", "4, 4, 2", "0, 0, 2", "4, 0, 2", "0, 4, 2"})
    void findsTheOffsetOnce(int inReplies, int inAbsolute, int rows) throws Exception {
        List<String> sent = new ArrayList<>();
        RowNumbering.Probe kernel = direction -> {
            sent.add(direction);
            long row = direction.equals("FIRST") ? 1 : Long.parseLong(direction.replace("ABSOLUTE ", "")) - inAbsolute;
            return row < 1 || row > rows ? RowNumbering.NO_ROW : inReplies + row;
        };
        RowNumbering numbering = new RowNumbering(SKIPPED);
        assertThat(numbering.address(2, kernel)).hasValue(inAbsolute + 2);
        sent.clear();
        assertThat(numbering.address(1, kernel)).hasValue(inAbsolute + 1);
        assertThat(sent).isEmpty();
    }

    @Test
    void anEmptyResultHasNoAddress() throws Exception {
        assertThat(new RowNumbering(SKIPPED).address(2, direction -> RowNumbering.NO_ROW))
                .isEmpty();
    }

    @Test
    void guessesNothingIfRowsHaveNoNumbers() {
        assertThatThrownBy(() -> new RowNumbering(SKIPPED).address(2, direction -> ResultCount.NONE))
                .hasMessageContaining("cannot scroll");
    }
}
