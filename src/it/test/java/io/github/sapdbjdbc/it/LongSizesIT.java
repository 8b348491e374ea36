package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.set;
import static io.github.sapdbjdbc.testing.Sql.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Patterns;
import java.io.StringReader;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded mixes of LONG sizes around the packet limit, through single and batched writes. */
class LongSizesIT extends ConnectedTest {
    private static final int ROWS = 14;
    private static final int PACKET = 130_900;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void everyValueComesBack(int seed) throws SQLException {
        Random random = new Random(seed + Integer.getInteger("sapdb.seed", 0));
        boolean batched = seed % 3 != 0;
        connection.setAutoCommit(seed % 2 == 0);
        table(
                connection,
                "MIX",
                "B LONG BYTE, A LONG ASCII, U LONG " + (isUnicode() ? "UNICODE" : "ASCII")
                        + ", ID INTEGER PRIMARY KEY");
        Object[][] expected = new Object[ROWS][];
        for (String sql :
                List.of("INSERT INTO MIX VALUES (?, ?, ?, ?)", "UPDATE MIX SET B = ?, A = ?, U = ? WHERE ID = ?")) {
            PreparedStatement write = connection.prepareStatement(sql);
            for (int id = 0; id < ROWS; id++) {
                expected[id] = randomRow(random);
                set(
                        write,
                        given(expected[id][0], random),
                        given(expected[id][1], random),
                        given(expected[id][2], random),
                        id);
                if (batched) {
                    write.addBatch();
                } else {
                    assertThat(write.executeUpdate()).isEqualTo(1);
                }
            }
            assertThat(write.executeBatch())
                    .isEqualTo(
                            IntStream.range(0, batched ? ROWS : 0).map(i -> 1).toArray());
            connection.commit();
            assertStored(expected, random);
        }
    }

    private void assertStored(Object[][] expected, Random random) throws SQLException {
        ResultSet rows = connect().createStatement().executeQuery("SELECT * FROM MIX ORDER BY ID");
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2));
        for (Object[] row : expected) {
            assertThat(rows.next()).isTrue();
            Collections.shuffle(order, random);
            for (int i : order) {
                assertThat(Objects.deepEquals(rows.getObject(i + 1), row[i]))
                        .as("row %d, column %d", rows.getRow(), i + 1)
                        .isTrue();
            }
        }
    }

    private Object[] randomRow(Random random) {
        int bytes = size(random, 0);
        int ascii = size(random, bytes);
        int unicode = size(random, bytes + ascii) / (isUnicode() ? 2 : 1);
        Object[] row = {
            Patterns.bytes(bytes, random.nextInt()),
            Patterns.text(ascii, random.nextInt(), '\u00FF'),
            Patterns.text(unicode, random.nextInt(), isUnicode() ? '\uD7FF' : '\u00FF')
        };
        if (random.nextInt(4) == 0) {
            row[random.nextInt(3)] = null;
        }
        return row;
    }

    /** Often one that, with those before it, ends near the end of a packet. */
    private static int size(Random random, int before) {
        return switch (random.nextInt(6)) {
            case 0 -> 0;
            case 1, 2 -> random.nextInt(3000);
            case 3 -> random.nextInt(PACKET);
            default -> Math.max(0, PACKET * (1 + random.nextInt(2)) - before % PACKET - 500 + random.nextInt(700));
        };
    }

    private static Object given(Object value, Random random) {
        if (value == null || random.nextBoolean()) {
            return value;
        }
        return value instanceof String text ? new StringReader(text) : Patterns.trickle((byte[]) value);
    }
}
