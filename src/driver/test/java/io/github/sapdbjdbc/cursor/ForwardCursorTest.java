package io.github.sapdbjdbc.cursor;

import static io.github.sapdbjdbc.scripted.Answer.error;
import static io.github.sapdbjdbc.scripted.Answer.noRow;
import static io.github.sapdbjdbc.scripted.Answer.ok;
import static io.github.sapdbjdbc.scripted.Answer.query;
import static io.github.sapdbjdbc.scripted.Answer.rows;
import static io.github.sapdbjdbc.scripted.Failures.assertFails;
import static io.github.sapdbjdbc.scripted.Queries.SELECT;
import static io.github.sapdbjdbc.scripted.Queries.open;
import static io.github.sapdbjdbc.scripted.Queries.read;
import static io.github.sapdbjdbc.scripted.Queries.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.scripted.ScriptedKernel;
import io.github.sapdbjdbc.scripted.ScriptedPeer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** How a forward-only result comes in blocks. */
class ForwardCursorTest {
    @RegisterExtension
    final ScriptedKernel kernel = new ScriptedKernel();

    private final ScriptedPeer peer = kernel.peer();

    @Test
    void aSmallResultTakesOneRequestAndNeedsNoClose() throws SQLException {
        Statement statement = kernel.connect("").createStatement();
        peer.expect(SELECT + " +commit").reply(query().withRows(1, 3).last().closed());
        peer.expect(SELECT + " +commit").reply(query().withRows(1, 1).last().closed());

        assertThat(readAll(statement.executeQuery(SELECT))).containsExactly(1, 2, 3);
        assertThat(readAll(statement.executeQuery(SELECT))).containsExactly(1);
    }

    @Test
    void anEmptyResultIsNotFetchedFrom() throws SQLException {
        Statement statement = kernel.connect("autocommit=false").createStatement();
        peer.expect(SELECT).reply(noRow().function(FunctionCode.QUERY));
        peer.expect("DESCRIBE C1").reply(query());

        assertThat(readAll(statement.executeQuery(SELECT))).isEmpty();
    }

    @Test
    void aFetchSizeSendsTheFirstFetchAlongAndEachLaterOneWhenItsRowIsReached() throws SQLException {
        Statement statement = kernel.connect("").createStatement();
        statement.setFetchSize(2);
        peer.expect(SELECT + " +nofetch +commit | FETCH NEXT C1 rows=2 +commit").reply(query(), rows(1, 2));
        peer.expect("FETCH NEXT C1 rows=2 +commit").reply(rows(3, 4));
        ResultSet result = statement.executeQuery(SELECT);
        assertThat(read(result, 4)).containsExactly(1, 2, 3, 4);

        result.setFetchSize(5);
        peer.expect("FETCH NEXT C1 rows=5 +commit").reply(noRow());
        assertThat(result.next()).isFalse();
        assertThat(result.next()).isFalse();
    }

    @Test
    void before76TheFirstFetchWaitsForTheDescription() throws SQLException {
        Statement statement = kernel.version(70400).connect("autocommit=false").createStatement();
        peer.expect(SELECT + " +nofetch").reply(query());
        ResultSet result = statement.executeQuery(SELECT);

        peer.expect("FETCH NEXT C1").reply(rows(1, 2).last());
        assertThat(readAll(result)).containsExactly(1, 2);
    }

    @Test
    void maxRowsBoundsEachFetchAndEndsTheResult() throws SQLException {
        Statement statement = kernel.connect("autocommit=false").createStatement();
        statement.setMaxRows(3);
        peer.expect(SELECT + " +nofetch | FETCH NEXT C1 rows=3").reply(query(), rows(1, 2));
        peer.expect("FETCH NEXT C1 rows=1").reply(rows(3, 3));

        assertThat(readAll(statement.executeQuery(SELECT))).containsExactly(1, 2, 3);
    }

    @Test
    void isLastReadsAheadWithoutLosingTheCurrentRow() throws SQLException {
        ResultSet result = open(peer, kernel.connect("autocommit=false"));
        read(result, 2);
        peer.expect("FETCH NEXT C1").reply(rows(3, 3).last());

        assertThat(result.isLast()).isFalse();
        assertThat(result.getInt(1)).isEqualTo(2);
        assertThat(read(result, 1)).containsExactly(3);
        assertThat(result.isLast()).isTrue();
    }

    @Test
    void moreRowsThanWereAskedForBreakTheProtocol() throws SQLException {
        ResultSet result = atEndOfFirstBlock();
        result.setFetchSize(2);
        peer.expect("FETCH NEXT C1 rows=2").reply(rows(3, 5));

        assertFails("08006", result::next).hasMessageContaining("for 2 rows has brought 3");
    }

    @Test
    void neitherRowsNorTheEndBreakTheProtocol() throws SQLException {
        ResultSet result = atEndOfFirstBlock();
        peer.expect("FETCH NEXT C1").reply(ok());

        assertFails("08006", result::next).hasMessageContaining("neither rows nor the end");
    }

    @Test
    void anEmptyLastBlockIsTheEnd() throws SQLException {
        ResultSet result = atEndOfFirstBlock();
        peer.expect("FETCH NEXT C1").reply(ok().withRows(3, 2).last());

        assertThat(result.next()).isFalse();
    }

    @Test
    void anErrorInTheMiddleIsRepeatedInsteadOfReadingOn() throws SQLException {
        ResultSet result = atEndOfFirstBlock();
        peer.expect("FETCH NEXT C1").reply(error(-3024));

        assertFails("22012", result::next);
        assertFails("22012", result::next);
    }

    @Test
    void aCursorThatTheKernelHasClosedEarlyDoesNotSeemComplete() throws SQLException {
        ResultSet result = atEndOfFirstBlock();
        peer.expect("FETCH NEXT C1").reply(rows(3, 3).closed());

        assertThat(read(result, 1)).containsExactly(3);
        assertFails("24000", result::next).hasMessageContaining("before its end");
    }

    private ResultSet atEndOfFirstBlock() throws SQLException {
        ResultSet result = open(peer, kernel.connect("autocommit=false"));
        assertThat(read(result, 2)).containsExactly(1, 2);
        return result;
    }
}
