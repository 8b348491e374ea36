package io.github.sapdbjdbc.api;

import static io.github.sapdbjdbc.api.Field.Direction.IN;
import static io.github.sapdbjdbc.api.Field.Direction.IN_OUT;
import static io.github.sapdbjdbc.api.Field.Direction.OUT;
import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.sapdbjdbc.sandbox.Sandbox;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DescribeIT extends ConnectedTest {
    private static final Field ID = new Field("ID", OUT, JDBCType.INTEGER, "INTEGER", 10, 0, false);
    private static final Field PRICE = new Field("PRICE", OUT, JDBCType.DECIMAL, "FIXED", 9, 2, true);
    private static final Field NAME = new Field("NAME", OUT, JDBCType.VARCHAR, "VARCHAR ASCII", 20, 0, false);
    private static final Field PICTURE =
            new Field("PICTURE", OUT, JDBCType.LONGVARBINARY, "LONG BYTE", Integer.MAX_VALUE, 0, true);

    private SapDbConnection sapDb;

    @BeforeEach
    void createTable() throws SQLException {
        table(
                connection,
                "DESCRIBED",
                "ID INTEGER PRIMARY KEY, PRICE FIXED(9,2), NAME VARCHAR(20) ASCII NOT NULL, PICTURE LONG BYTE");
        sapDb = connection.unwrap(SapDbConnection.class);
    }

    @Test
    void aQueryHasParametersAndColumns() throws SQLException {
        StatementDescription query = sapDb.describe("SELECT ID, NAME FROM DESCRIBED WHERE PRICE > :least AND ID = ?");
        assertThat(query.kind()).isEqualTo(StatementKind.QUERY);
        assertThat(query.columns()).containsExactly(ID, NAME);
        assertThat(query.parameters())
                .extracting(Field::name, Field::direction, Field::typeName, Field::length, Field::scale)
                .containsExactly(tuple("least", IN, "FIXED", 9, 2), tuple("", IN, "INTEGER", 10, 0));
    }

    @Test
    void nothingRuns() throws SQLException {
        assertThat(sapDb.describe("INSERT INTO DESCRIBED (ID, NAME) VALUES (1, 'a')"))
                .isEqualTo(new StatementDescription(StatementKind.INSERT, List.of(), List.of()));
        assertThat(sapDb.describe("DROP TABLE DESCRIBED").kind()).isEqualTo(StatementKind.OTHER);
        assertThat(column(connection, "SELECT ID FROM DESCRIBED")).isEmpty();
    }

    @Test
    void aCallHasTheFormalParameters() throws SQLException {
        execute(connection, "CREATE DBPROC DESCRIBED_P (IN A INTEGER, OUT B INTEGER, INOUT C INTEGER) AS SET B = A;");
        StatementDescription call = sapDb.describe("{call DESCRIBED_P(?, ?, ?)}");
        assertThat(call.kind()).isEqualTo(StatementKind.CALL);
        assertThat(call.parameters())
                .extracting(Field::name, Field::direction)
                .containsExactly(tuple("A", IN), tuple("B", OUT), tuple("C", IN_OUT));
    }

    @Test
    void aMarkerWithoutATypeIsOther() throws SQLException {
        assertThat(sapDb.describe("SELECT ID FROM DESCRIBED WHERE ? IS NULL OR ID = ?")
                        .parameters())
                .extracting(Field::type)
                .containsExactly(JDBCType.OTHER, JDBCType.INTEGER);
    }

    @Test
    void aTableIsDescribedInEveryMode() throws SQLException {
        assertThat(sapDb.describeTable(null, "DESCRIBED")).containsExactly(ID, PRICE, NAME, PICTURE);
        assertThat(connect("sqlmode=ANSI")
                        .unwrap(SapDbConnection.class)
                        .describeTable(TestServer.schema(), "DESCRIBED"))
                .containsExactly(ID, PRICE, NAME, PICTURE);
    }

    @Test
    void aNameStaysAName() throws SQLException {
        table(connection, "\"a\"\" b\"", "ID INTEGER PRIMARY KEY");
        assertThat(sapDb.describeTable(null, "a\" b")).containsExactly(ID);
        fails("42S02", () -> sapDb.describeTable(null, "DESCRIBED\", \"DUAL"));
    }

    @Test
    void faultsAreThrown() throws SQLException {
        fails("42S22", () -> sapDb.describe("SELECT NOPE FROM DESCRIBED"));
        fails("42000", () -> sapDb.describe("SELEC 1"));
        fails("22023", () -> sapDb.describe(null));
        connection.close();
        fails("08003", () -> sapDb.describe("SELECT * FROM DUAL"));
    }

    @Test
    void theServerIsDescribed() throws SQLException {
        assertThat(sapDb.getServerInfo().unicode()).isEqualTo(isUnicode());
        Sandbox sandbox = closing(
                Sandbox.builder().features(1).scram(false).packetSize(32768).start());
        assertThat(closing(DriverManager.getConnection(sandbox.url("ASC")))
                        .unwrap(SapDbConnection.class)
                        .getServerInfo())
                .isEqualTo(new ServerInfo("7.6.00", false, 32768, "BASIC", Set.of(ServerInfo.Feature.MULTIPLE_DROP)));
    }
}
