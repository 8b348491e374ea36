package io.github.sapdbjdbc.scripted;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Brings a query to the state in which a test begins. Autocommit has to be off. */
public final class Queries {
    public static final String SELECT = "SELECT n FROM t";

    private Queries() {}

    /** An open cursor whose rows 1 and 2 have come with the query, and are unread. */
    public static ResultSet open(ScriptedPeer peer, Connection connection) throws SQLException {
        peer.expect(SELECT).reply(Answer.query().withRows(1, 2));
        return connection.createStatement().executeQuery(SELECT);
    }

    /** Cursor C1 stands on row 4, the last that it has, and its next FETCH is in flight. */
    public static ResultSet prefetching(ScriptedPeer peer, Connection connection, Consumer<Turn> outcome)
            throws SQLException {
        ResultSet result = open(peer, connection);
        peer.expect("FETCH NEXT C1").reply(Answer.rows(3, 4));
        outcome.accept(peer.expect("FETCH NEXT C1"));
        assertThat(read(result, 4)).containsExactly(1, 2, 3, 4);
        assertThat(peer.unansweredRequests()).isOne();
        return result;
    }

    public static List<Integer> read(ResultSet result, int atMost) throws SQLException {
        List<Integer> values = new ArrayList<>();
        while (values.size() < atMost && result.next()) {
            values.add(result.getInt(1));
        }
        return values;
    }

    public static List<Integer> readAll(ResultSet result) throws SQLException {
        return read(result, Integer.MAX_VALUE);
    }
}
