package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Queries that share a cursor's name. */
class CursorNamesIT extends ConnectedTest {
    @Test
    void aQueryThatFailsTakesNoRowsFromItsNamesake() throws SQLException {
        numbered(connection, 10);
        Statement first = connection.createStatement();
        first.setCursorName("SHARED");
        first.setFetchSize(2);
        ResultSet rows = first.executeQuery("SELECT ID FROM NUMBERED ORDER BY ID");
        Statement second = connection.createStatement();
        second.setCursorName("SHARED");
        second.setFetchSize(2);

        fails("42S22", () -> second.executeQuery("SELECT NO_SUCH_COLUMN FROM NUMBERED"));

        assertThat(column(rows)).isEqualTo(range(1, 10));
    }

    @Test
    void thePlanOfAnExplainCanBeSelectedFromShow() throws SQLException {
        numbered(connection, 10);
        Statement explain = connection.createStatement();
        explain.setFetchSize(1);
        ResultSet earlier = connection.createStatement().executeQuery("EXPLAIN SELECT * FROM NUMBERED");
        List<Object> plan = strategies(explain.executeQuery("EXPLAIN SELECT * FROM NUMBERED WHERE ID = 1"));
        explain.close();

        assertThat(strategies(connection.createStatement().executeQuery("SELECT * FROM SHOW")))
                .isNotEmpty()
                .isEqualTo(plan);
        assertThat(strategies(earlier)).isNotEmpty();
    }

    private static List<Object> strategies(ResultSet plan) throws SQLException {
        List<Object> strategies = new ArrayList<>();
        while (plan.next()) {
            strategies.add(plan.getString("STRATEGY"));
        }
        return strategies;
    }
}
