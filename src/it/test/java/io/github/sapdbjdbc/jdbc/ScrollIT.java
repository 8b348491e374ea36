package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.testing.Sql.*;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.range;
import static io.github.sapdbjdbc.testing.Sql.set;
import static java.sql.ResultSet.*;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScrollIT extends ConnectedTest {
    private static final int ROWS = 23;

    @BeforeEach
    void fillTable() throws SQLException {
        numbered(connection, ROWS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SELECT ID FROM NUMBERED                                              | 1  | 23
            SELECT ID FROM NUMBERED WHERE ID > 99                                | 1  | 0
            SELECT ID FROM NUMBERED WHERE ID = 7                                 | 7  | 7
            SELECT ID FROM NUMBERED WHERE ID <= 6 ORDER BY NAME                  | 1  | 6
            SELECT ID FROM NUMBERED ORDER BY ID LIMIT 10                         | 1  | 10
            SELECT ID FROM NUMBERED WHERE ID < 10 ORDER BY NAME LIMIT 4          | 1  | 4
            SELECT TOP 5 ID FROM NUMBERED                                        | 1  | 5
            SELECT ID FROM NUMBERED ORDER BY ID {limit 10 offset 4}              | 5  | 14
            SELECT ID FROM NUMBERED WHERE ID < 10 ORDER BY NAME LIMIT 4 OFFSET 2 | 3  | 6
            SELECT ID FROM NUMBERED ORDER BY ID {limit 10 offset 20}             | 21 | 23
            SELECT ID FROM NUMBERED ORDER BY ID {limit 10 offset 23}             | 1  | 0
            SELECT ID FROM NUMBERED ORDER BY ID {limit 10 offset 30}             | 1  | 0
            """)
    void randomWalkAgreesWithAList(String sql, int first, int last) throws SQLException {
        Feature.assumeRowLimitsFor(sql);
        Random random = new Random(sql.hashCode());
        for (int type : new int[] {TYPE_SCROLL_INSENSITIVE, TYPE_SCROLL_SENSITIVE}) {
            for (int fetchSize : new int[] {0, 1, 4}) {
                for (int maxRows : new int[] {0, 8}) {
                    boolean prepared = random.nextBoolean();
                    int concurrency =
                            fetchSize == 4 && type == TYPE_SCROLL_INSENSITIVE ? CONCUR_UPDATABLE : CONCUR_READ_ONLY;
                    try (Statement statement = prepared
                            ? connection.prepareStatement(sql, type, concurrency)
                            : connection.createStatement(type, concurrency)) {
                        statement.setFetchSize(fetchSize);
                        statement.setMaxRows(maxRows);
                        ResultSet rows =
                                prepared ? ((PreparedStatement) statement).executeQuery() : statement.executeQuery(sql);
                        List<Object> expected = range(first, maxRows == 0 ? last : Math.min(last, first + maxRows - 1));
                        new RandomWalk(
                                        rows,
                                        expected,
                                        "type " + type + ", fetch size " + fetchSize + ", max rows " + maxRows
                                                + ", prepared " + prepared)
                                .walk(random, 40);
                    }
                }
            }
        }
    }

    @Test
    void walksAcrossFullReplies() throws SQLException {
        numbered(connection, 300);
        Statement statement = connection.createStatement(TYPE_SCROLL_SENSITIVE, CONCUR_READ_ONLY);
        new RandomWalk(
                        statement.executeQuery("SELECT ID, EXPAND(NAME, 3000) FROM NUMBERED"),
                        range(1, 300),
                        "wide rows")
                .walk(new Random(1), 150);
    }

    @Test
    void pagesWithMarkers() throws SQLException {
        Feature.ROW_LIMITS.assume();
        PreparedStatement page = connection.prepareStatement(
                "SELECT ID FROM NUMBERED ORDER BY ID {limit ? offset ?}", TYPE_SCROLL_INSENSITIVE, CONCUR_READ_ONLY);
        set(page, 5, 3);
        new RandomWalk(page.executeQuery(), range(4, 8), "markers").walk(new Random(2), 40);
    }

    @Test
    void insensitiveResultIgnoresLaterChanges() throws SQLException {
        Statement statement = connection.createStatement(TYPE_SCROLL_INSENSITIVE, CONCUR_READ_ONLY);
        statement.setFetchSize(2);
        ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED");
        execute(connect(), "DELETE FROM NUMBERED WHERE ID < 9", "INSERT INTO NUMBERED VALUES (99, 'x')");
        new RandomWalk(rows, range(1, ROWS), "after changes").walk(new Random(3), 40);
        assertThat((Throwable) rows.getWarnings()).isNull();
    }

    @Test
    void sensitiveResultSeesLaterChanges() throws SQLException {
        ResultSet rows = connection
                .createStatement(TYPE_SCROLL_SENSITIVE, CONCUR_READ_ONLY)
                .executeQuery("SELECT ID, NAME FROM NUMBERED");
        rows.last();
        rows.first();
        execute(connect(), "UPDATE NUMBERED SET NAME = 'new' WHERE ID = 1", "DELETE FROM NUMBERED WHERE ID > 20");
        rows.refreshRow();
        assertThat(rows.getString(2)).isEqualTo("new");
        assertThat(rows.last()).isTrue();
        assertThat(rows.getInt(1)).isEqualTo(20);
    }

    @Test
    void lastRowOfACopyCostsOneRoundTrip() throws Exception {
        RoundTrips trips = countRoundTrips();
        Statement statement = connection.createStatement(TYPE_SCROLL_INSENSITIVE, CONCUR_READ_ONLY);
        statement.setFetchSize(2);
        ResultSet rows = statement.executeQuery("SELECT ID FROM NUMBERED");
        assertThat(trips.take()).isEqualTo(1);
        rows.last();
        assertThat(rows.getRow()).isEqualTo(ROWS);
        assertThat(trips.take()).isEqualTo(1);
    }

    @Test
    void forwardOnlyResultRefusesToScroll() throws SQLException {
        ResultSet rows = connection.createStatement().executeQuery("SELECT ID FROM NUMBERED");
        rows.next();
        fails("24000", rows::previous);
        fails("24000", rows::last);
        fails("24000", rows::beforeFirst);
        fails("24000", rows::refreshRow);
        fails("24000", () -> rows.setFetchDirection(FETCH_REVERSE));
        assertThat(rows.getInt(1)).isEqualTo(1);
    }
}
