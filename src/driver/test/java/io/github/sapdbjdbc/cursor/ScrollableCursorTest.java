package io.github.sapdbjdbc.cursor;

import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.noRow;
import static io.github.sapdbjdbc.scripted.Answer.query;
import static io.github.sapdbjdbc.scripted.Answer.rows;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static io.github.sapdbjdbc.scripted.Queries.SELECT;
import static io.github.sapdbjdbc.scripted.Queries.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.scripted.Answer;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Which blocks a scrollable cursor asks for. Its fetch size is 3. */
class ScrollableCursorTest {
    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();

    @Test
    void movesWithinABlockCostNoRequest() throws SQLException {
        ResultSet result = scrollable(SELECT, query());

        assertThat(valueAt(result, 1)).isEqualTo(1);
        assertThat(valueAt(result, 3)).isEqualTo(3);
        assertThat(valueAt(result, 1)).isEqualTo(1);
        assertThat(result.previous()).isFalse();
    }

    @Test
    void aJumpFetchesByNumberAndGoesOnWithNextWithoutPrefetch() throws SQLException {
        ResultSet result = scrollable(SELECT, query());
        peer.expect("FETCH ABSOLUTE 10 C1 rows=3").reply(rows(10, 12));
        assertThat(valueAt(result, 10)).isEqualTo(10);

        result.setFetchSize(100);
        peer.expect("FETCH NEXT C1 rows=100").reply(rows(13, 15));
        assertThat(read(result, 3)).containsExactly(11, 12, 13);
    }

    @Test
    void goingBackwardsFetchesTheBlockThatEndsAtTheRow() throws SQLException {
        ResultSet result = scrollable(SELECT, query());
        peer.expect("FETCH ABSOLUTE 6 C1 rows=3").reply(rows(6, 8));
        peer.expect("FETCH ABSOLUTE 3 C1 rows=3").reply(rows(3, 5));
        peer.expect("FETCH ABSOLUTE 1 C1 rows=2").reply(rows(1, 2));
        valueAt(result, 6);

        List<Integer> values = new ArrayList<>();
        while (result.previous()) {
            values.add(result.getInt(1));
        }
        assertThat(values).containsExactly(5, 4, 3, 2, 1);
    }

    @Test
    void aBackwardBlockThatStopsShortIsFollowedUp() throws SQLException {
        ResultSet result = scrollable(SELECT, query());
        peer.expect("FETCH ABSOLUTE 6 C1 rows=3").reply(rows(6, 8));
        peer.expect("FETCH ABSOLUTE 3 C1 rows=3").reply(rows(3, 4));
        peer.expect("FETCH NEXT C1 rows=3").reply(rows(5, 7));
        valueAt(result, 6);

        assertThat(result.previous()).isTrue();
        assertThat(result.getInt(1)).isEqualTo(5);
    }

    @Test
    void theEndIsFoundByDoublingAndHalving() throws SQLException {
        ResultSet result = scrollable(SELECT, query().count(10));
        valueAt(result, 1);
        peer.expect("FETCH ABSOLUTE 7 C1 rows=3").reply(rows(7, 9));
        peer.expect("FETCH ABSOLUTE 19 C1 rows=3").reply(noRow());
        peer.expect("FETCH ABSOLUTE 14 C1 rows=3").reply(noRow());
        peer.expect("FETCH ABSOLUTE 11 C1 rows=3").reply(noRow());
        peer.expect("FETCH ABSOLUTE 10 C1 rows=3").reply(rows(10, 10).last());
        peer.expect("FETCH ABSOLUTE 10 C1 rows=3").reply(rows(10, 10).last());

        assertThat(result.last()).isTrue();
        assertThat(result.getRow()).isEqualTo(10);
        assertThat(result.getInt(1)).isEqualTo(10);
        assertThat(peer.unrecycledBuffers()).isOne();
    }

    @Test
    void aResultThatIsNoCopyIsCountedAfresh() throws SQLException {
        ResultSet result = scrollable(SELECT, query());
        peer.expect("FETCH ABSOLUTE 1 C1 rows=3").reply(rows(1, 2).last());
        peer.expect("FETCH ABSOLUTE 2 C1 rows=3").reply(rows(2, 2).last());

        assertThat(result.last()).isTrue();
        assertThat(result.getRow()).isEqualTo(2);
    }

    @Test
    void theSizeOfACopyForReuseIsTakenFromTheQuery() throws SQLException {
        ResultSet result = scrollable(SELECT + " FOR REUSE", query().count(50));
        peer.expect("FETCH ABSOLUTE 50 C1 rows=3").reply(rows(50, 50).last());

        assertThat(result.absolute(51)).isFalse();
        assertThat(valueAt(result, -1)).isEqualTo(50);
    }

    @Test
    void afterAnErrorItFetchesByNumber() throws SQLException {
        ResultSet result = scrollable(SELECT, query());
        read(result, 3);
        peer.expect("FETCH NEXT C1 rows=3").reply(error(500));
        peer.expect("FETCH ABSOLUTE 4 C1 rows=3").reply(rows(4, 6));

        assertFails("40001", result::next);
        assertThat(valueAt(result, 4)).isEqualTo(4);
    }

    private ResultSet scrollable(String sql, Answer opened) throws SQLException {
        Statement statement = kernel.connect("autocommit=false")
                .createStatement(ResultSet.TYPE_SCROLL_SENSITIVE, ResultSet.CONCUR_READ_ONLY);
        statement.setFetchSize(3);
        peer.expect(sql + " +scroll +nofetch | FETCH NEXT C1 rows=3").reply(opened, rows(1, 3));
        return statement.executeQuery(sql);
    }

    private static int valueAt(ResultSet result, int row) throws SQLException {
        assertThat(result.absolute(row)).isTrue();
        return result.getInt(1);
    }
}
