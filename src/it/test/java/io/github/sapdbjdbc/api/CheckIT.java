package io.github.sapdbjdbc.api;

import static io.github.sapdbjdbc.api.CheckLevel.PARSE;
import static io.github.sapdbjdbc.api.CheckLevel.SYNTAX;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.sandbox.Sandbox;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckIT extends ConnectedTest {
    private static final String SELECT = "SELECT NAME FROM NUMBERED WHERE ID = ?";
    private static final String INSERT = "INSERT INTO NUMBERED VALUES (?, ?)";
    private static final String COUNT = "SELECT COUNT(*) FROM NUMBERED";

    @BeforeEach
    void createTable() throws SQLException {
        numbered(connection, 3);
    }

    private List<CheckResult> check(CheckLevel level, List<String> statements) throws SQLException {
        return connection.unwrap(SapDbConnection.class).check(statements, level);
    }

    private List<String> states(CheckLevel level, String... statements) throws SQLException {
        return check(level, Arrays.asList(statements)).stream()
                .map(result -> result.passed() ? "ok" : result.error().getSQLState())
                .toList();
    }

    private int count() throws SQLException {
        return ((Number) value(connection, COUNT)).intValue();
    }

    @Test
    void eachLevelFindsItsFaultsInOneRoundTrip() throws Exception {
        RoundTrips trips = countRoundTrips();
        String[] statements = {SELECT, "SELEC 1", "SELECT * FROM NOPE", "UPDATE NUMBERED SET NOPE = 1", INSERT};
        assertThat(states(SYNTAX, statements)).containsExactly("ok", "42000", "ok", "ok", "ok");
        assertThat(trips.take()).isEqualTo(1);
        assertThat(states(PARSE, statements)).containsExactly("ok", "42000", "42S02", "42S22", "ok");
        assertThat(trips.take()).isEqualTo(1);
    }

    @Test
    void callsAreCheckedAmongOtherStatements() throws SQLException {
        execute(connection, "CREATE DBPROC CHECKED_P (IN A INTEGER) AS STOP (7, 'has run');");
        assertThat(states(PARSE, SELECT, "CALL CHECKED_P (1)", "{call NOPE(?)}", "{call CHECKED_P(?)}"))
                .containsExactly("ok", "ok", "42000", "ok");
    }

    @Test
    void whatHasPassedCostsNoParseLater() throws Exception {
        RoundTrips trips = countRoundTrips();
        check(PARSE, List.of(SELECT, INSERT));
        trips.take();
        assertThat(value(connection, SELECT, 2)).isEqualTo("n2");
        assertThat(update(connection, INSERT, 4, "n4")).isEqualTo(1);
        assertThat(trips.take()).isEqualTo(2);
    }

    @Test
    void aMarkerWithoutATypeIsNoFault() throws Exception {
        RoundTrips trips = countRoundTrips();
        String untyped = "SELECT ID FROM NUMBERED WHERE ? IS NULL";
        for (int run = 0; run < 2; run++) {
            assertThat(states(PARSE, untyped, SELECT, "SELECT ?, NOPE FROM NUMBERED"))
                    .containsExactly("ok", "ok", "42S22");
        }
        trips.take();
        connection.prepareStatement(untyped).close();
        assertThat(trips.take()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void nothingIsExecuted(CheckLevel level) throws SQLException {
        Feature.SCHEMAS.assume();
        connection.setAutoCommit(false);
        update(connection, INSERT, 4, "n4");
        List<CheckResult> results = check(
                level,
                List.of(
                        "DELETE FROM NUMBERED",
                        "DROP TABLE NUMBERED",
                        "SET ISOLATION LEVEL 3",
                        "SET CURRENT_SCHEMA = DOMAIN",
                        "ROLLBACK",
                        "COMMIT WORK RELEASE"));
        assertThat(results).allMatch(CheckResult::passed);
        assertThat(results)
                .extracting(CheckResult::level)
                .containsExactly(level, SYNTAX, SYNTAX, SYNTAX, SYNTAX, SYNTAX);
        assertThat(value(connection, "SELECT CURRENT_SCHEMA FROM DUAL")).isEqualTo(TestServer.schema());
        assertThat(value(connection, "SELECT ISOLEVEL FROM DOMAIN.CONNECTPARAMETERS"))
                .hasToString("1");
        assertThat(count()).isEqualTo(4);
        connection.rollback();
        assertThat(count()).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource
    void ddlInOracleModeEndsNoTransaction(CheckLevel level) throws SQLException {
        connection = connect("sqlmode=ORACLE", "autocommit=false");
        update(connection, INSERT, 4, "n4");
        assertThat(states(level, "DROP TABLE NUMBERED", "CREATE TABLE (", SELECT))
                .containsExactly("25000", "25000", "ok");
        assertThat(count()).isEqualTo(4);
        connection.rollback();
        assertThat(states(level, "DROP TABLE NUMBERED", "CREATE TABLE (")).containsExactly("ok", "42000");
        assertThat(count()).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource
    void aBareSelectPassesInAnsiMode(CheckLevel level) throws SQLException {
        connection = connect("sqlmode=ANSI");
        assertThat(states(level, SELECT)).containsExactly("ok");
    }

    @Test
    void aCachedStatementIsCheckedAnew() throws SQLException {
        assertThat(value(connection, SELECT, 1)).isEqualTo("n1");
        execute(connect(), "DROP TABLE NUMBERED");
        assertThat(states(PARSE, SELECT)).containsExactly("42S02");
    }

    @Test
    void aThousandStatementsTakeAFewRoundTrips() throws Exception {
        RoundTrips trips = countRoundTrips();
        List<String> statements = IntStream.range(0, 1000)
                .mapToObj(i -> "SELECT " + (i % 3 == 0 ? "NOPE" : "ID") + " FROM NUMBERED WHERE ID = " + i)
                .toList();
        List<CheckResult> results = check(PARSE, statements);
        // Before 7.6 the replies share the packet.
        assertThat(trips.take()).isEqualTo(TestServer.isBefore76() ? 5 : 4);
        assertThat(results).extracting(CheckResult::sql).isEqualTo(statements);
        assertThat(results).allMatch(result -> result.passed() != result.sql().contains("NOPE"));
    }

    @Test
    void descriptionsMayOverfillAReply() throws Exception {
        table(
                connection,
                "CHECK_WIDE",
                IntStream.range(0, 250)
                        .mapToObj(i -> "A_RATHER_LONG_COLUMN_NAME_" + i + " INTEGER")
                        .collect(Collectors.joining(", ")));
        List<String> statements = IntStream.range(0, 30)
                .mapToObj(i -> "SELECT * FROM CHECK_WIDE WHERE 0 < " + i)
                .toList();
        RoundTrips trips = countRoundTrips();
        assertThat(check(PARSE, statements)).extracting(CheckResult::error).containsOnlyNulls();
        assertThat(trips.take()).isBetween(3, 6);
        for (String sql : statements) {
            assertThat(connection.prepareStatement(sql).getMetaData().getColumnName(250))
                    .endsWith("_249");
        }
        assertThat(trips.take()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void whatTheDriverRefusesFailsAlone(CheckLevel level) throws SQLException {
        String tooLong = "SELECT '" + "x".repeat(140_000) + "' FROM DUAL";
        assertThat(states(level, tooLong, SELECT, tooLong, "", "SELECT '€' FROM DUAL", INSERT))
                .containsExactly("54001", "ok", "54001", "42000", isUnicode() ? "ok" : "22021", "ok");
        assertThat(states(level)).isEmpty();
        fails("22023", () -> states(level, SELECT, null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "none"})
    void noParseIdIsLeftBehind(String cache) throws SQLException {
        Sandbox sandbox = closing(Sandbox.start());
        Connection own = closing(DriverManager.getConnection(sandbox.url() + "&cache=" + cache));
        for (int run = 0; run < 3; run++) {
            own.unwrap(SapDbConnection.class).check(List.of("SELECT 1 FROM DUAL", "SELECT 1 FROM DUAL"), PARSE);
        }
        assertThat(own.isValid(0)).isTrue();
        assertThat(sandbox.openParseIds()).isEqualTo(cache.equals("all") ? 1 : 0);
    }
}
