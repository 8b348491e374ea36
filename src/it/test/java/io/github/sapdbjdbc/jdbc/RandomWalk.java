package io.github.sapdbjdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Moves a result set at random, and after each step compares it with a list of its first column. */
final class RandomWalk {
    private final ResultSet rows;
    private final List<Object> expected;
    private final StringBuilder path;
    /** 0 before the first row, and one more than their number after the last. */
    private int position;

    RandomWalk(ResultSet rows, List<Object> expected, String description) {
        this.rows = rows;
        this.expected = expected;
        path = new StringBuilder(description).append(':');
    }

    void walk(Random random, int steps) throws SQLException {
        int size = expected.size();
        for (int step = 0; step < steps; step++) {
            int n = random.nextInt(-size - 2, size + 3);
            switch (random.nextInt(12)) {
                case 0, 1, 2 -> moved("next", position + 1, rows.next());
                case 3, 4, 5 -> moved("previous", position - 1, rows.previous());
                case 6 -> moved("absolute " + n, n < 0 ? size + 1 + n : n, rows.absolute(n));
                case 7 -> moved("relative " + n, position + n, rows.relative(n));
                case 8 -> moved("first", 1, rows.first());
                case 9 -> moved("last", size, rows.last());
                case 10 -> {
                    rows.beforeFirst();
                    moved("beforeFirst", 0, false);
                }
                default -> {
                    rows.afterLast();
                    moved("afterLast", size + 1, false);
                }
            }
            // These may read ahead, so the walk has to do without them too.
            if (random.nextBoolean()) {
                compareFlags();
            }
            if (isOnRow()) {
                assertThat(rows.getObject(1)).as("%s", path).isEqualTo(expected.get(position - 1));
            }
        }
    }

    private void moved(String movement, int target, boolean answer) throws SQLException {
        path.append(' ').append(movement).append(',');
        position = Math.max(0, Math.min(target, expected.size() + 1));
        assertThat(answer).as("%s", path).isEqualTo(isOnRow());
        assertThat(rows.getRow()).as("%s", path).isEqualTo(isOnRow() ? position : 0);
    }

    private void compareFlags() throws SQLException {
        int size = expected.size();
        assertThat(List.of(rows.isBeforeFirst(), rows.isFirst(), rows.isLast(), rows.isAfterLast()))
                .as("%s", path.append(" flags,"))
                .isEqualTo(Stream.of(0, 1, size, size + 1)
                        .map(at -> size > 0 && position == at)
                        .toList());
    }

    private boolean isOnRow() {
        return position >= 1 && position <= expected.size();
    }
}
