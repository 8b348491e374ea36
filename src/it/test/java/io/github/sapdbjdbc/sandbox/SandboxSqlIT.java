package io.github.sapdbjdbc.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.transport.Frame;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dialect, beyond what the recorded conversations show. */
class SandboxSqlIT extends SandboxFixture {
    @BeforeEach
    void items() throws SQLException {
        run(
                one,
                "CREATE TABLE ITEM (ID INTEGER PRIMARY KEY, PRICE FIXED(10,2) DEFAULT 1.5, NAME VARCHAR(10) NOT NULL, SOLD DATE)",
                "INSERT INTO ITEM (ID, NAME, SOLD) VALUES (1, 'one  ', '1582-10-04')",
                "INSERT INTO ITEM VALUES (2, -2.555, 'two', NULL)",
                "INSERT INTO ITEM SET ID = 3, NAME = 'three', PRICE = NULL");
        one.commit();
    }

    @Test
    void queriesComputeAsMaxDbDoes() throws SQLException {
        assertThat(rows(one, "SELECT ID FROM ITEM ORDER BY PRICE")).containsExactly("2", "1", "3");
        assertThat(rows(
                        one,
                        "SELECT PRICE, ROUND(PRICE, 1), ID DIV 2, VALUE(SOLD, '2024-02-29') FROM ITEM WHERE ID = 2"))
                .containsExactly("-2.56|-2.6|1|2024-02-29");
        assertThat(
                        rows(
                                one,
                                "SELECT NAME || '#' || ID, ADDDATE(SOLD, 1), DECODE(ID, 1, 'a', 'b') FROM ITEM WHERE NAME = 'one '"))
                .containsExactly("one#1|1582-10-05|a");
        assertThat(rows(
                        one,
                        "SELECT SUBSTR(NAME, 1, 1), COUNT(*) FROM ITEM GROUP BY SUBSTR(NAME, 1, 1) ORDER BY 2 DESC"))
                .containsExactly("t|2", "o|1");
        assertThat(
                        rows(
                                one,
                                "SELECT A.ID, B.ID FROM ITEM A LEFT JOIN ITEM B ON B.ID = A.ID + 2 WHERE A.ID IN (SELECT ID FROM ITEM WHERE PRICE IS NOT NULL) ORDER BY 1"))
                .containsExactly("1|3", "2|null");
    }

    @Test
    void groupsAndSortsByNumericFunctions() throws SQLException {
        assertThat(
                        rows(
                                one,
                                "SELECT ID MOD 2, COUNT(*) FROM ITEM GROUP BY ID MOD 2 HAVING ID MOD 2 < 5 ORDER BY ID MOD 2 DESC"))
                .containsExactly("1|2", "0|1");
        assertThat(rows(one, "SELECT DISTINCT YEAR(SOLD) FROM ITEM ORDER BY YEAR(SOLD)"))
                .containsExactly("1582", "null");
        assertThat(errorOf(one, "SELECT ID FROM ITEM WHERE 1 / (ID - 1) * 0 = 0"))
                .isEqualTo(-3024);
    }

    /** The values are those of a 7.6.00.37 kernel. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            CHR(FLOAT(1500, 3))         | 1.50E+03
            CHR(ABS(FIXED(-1.5, 5, 2))) | 1.50
            CHR(TRUE)                   | T
            ASCII(x'41')                | A
            RIGHT('abc ', 2)            | bc
            INDEX('abcabc', 'b', 1, 2)  | 5
            INDEX('a b', ' ')           | 0
            SOUNDEX('Schmidt')          | Z53
            LENGTH(100)                 | 2
            EXP(1)                      | 2.71828182845905
            SQRT(-1)                    | null
            """)
    void functionsGiveTheKernelsValues(String call, String value) throws SQLException {
        assertThat(rows(one, "SELECT " + call + " FROM DUAL")).containsExactly(value);
    }

    @Test
    void whatTheKernelRefusesIsRefusedWithItsCode() {
        assertThat(errorOf(one, "SELECT ID FROM ITEM A, ITEM B")).isEqualTo(-5014);
        assertThat(errorOf(one, "SELECT NAME, COUNT(*) FROM ITEM")).isEqualTo(-8017);
        assertThat(errorOf(one, "SELECT ID FROM ITEM WHERE NAME = ID")).isEqualTo(-8006);
        assertThat(errorOf(one, "SELECT COALESCE(PRICE, 0) FROM ITEM")).isEqualTo(-4023);
        assertThat(errorOf(one, "SELECT * FROM (SELECT ID FROM ITEM ORDER BY ID)"))
                .isEqualTo(-5016);
        assertThat(errorOf(one, "UPDATE ITEM SET PRICE = PRICE / 0")).isEqualTo(-3024);
        assertThat(errorOf(one, "UPDATE ITEM SET NAME = NAME || 'abcdefghij'")).isEqualTo(-2010);
        assertThat(errorOf(one, "INSERT INTO ITEM (ID, NAME) VALUES (NULL, 'x')"))
                .isEqualTo(-7009);
        assertThat(errorOf(one, "CREATE TABLE OTHER (KEY INTEGER)")).isEqualTo(-7006);
        assertThat(errorOf(one, "CREATE TABLE OTHER (N BIGINT)")).isEqualTo(-4006);
        assertThat(errorOf(one, "CREATE TABLE OTHER (N FLOAT(65))")).isEqualTo(-3020);
        assertThat(errorOf(one, "SET CURRENT_SCHEMA = NOWHERE")).isEqualTo(-4024);
        assertThat(errorOf(one, "DROP SCHEMA NOWHERE")).isEqualTo(-4024);
        assertThat(errorOf(one, "SELECT ID FROM ITEM WHERE ROWNO = 1")).isEqualTo(-7036);
        assertThat(errorOf(one, "SELECT ID FROM ITEM WHERE (ID, NAME) = (1, 'one')"))
                .isEqualTo(-5016);
        assertThat(errorOf(one, "SELECT SUBSTR(NAME, 11) FROM ITEM")).isEqualTo(-3046);
        assertThat(errorOf(one, "CREATE ROLE CLERK")).isEqualTo(-9000);
    }

    /** Other databases accept most of these; the codes are those of a 7.6.00.37 kernel. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -7002 | CREATE TABLE OTHER (A INTEGER PRIMARY KEY, B INTEGER PRIMARY KEY)
            -7002 | ALTER TABLE ITEM ADD PRIMARY KEY (NAME)
            -7055 | CREATE INDEX AGAIN ON ITEM (ID)
            -7055 | CREATE TABLE OTHER (A INTEGER UNIQUE, UNIQUE (A))
            -4017 | ALTER TABLE ITEM DROP CONSTRAINT NONE
            -5016 | UPDATE ITEM I SET I.PRICE = 1
            -6001 | UPDATE ITEM SET PRICE = 1, PRICE = 2
            -7008 | DELETE FROM ITEM A WHERE EXISTS (SELECT 1 FROM ITEM B WHERE B.ID = A.ID + 1)
            """)
    void definitionsAndChangesAreAsStrictAsTheKernels(int code, String sql) {
        assertThat(errorOf(one, sql)).isEqualTo(code);
    }

    @Test
    void aLongCanBeCountedAndSliced() throws SQLException {
        run(
                one,
                "CREATE TABLE TEXTS (N INTEGER NOT NULL WITH DEFAULT, L LONG UNICODE)",
                "INSERT INTO TEXTS (L) VALUES ('long')");
        assertThat(rows(one, "SELECT N, SUBSTR(L, 2, 9), SUBSTR(L, 5, 1) FROM TEXTS"))
                .containsExactly("0|ong|null");
        assertThat(rows(one, "SELECT COUNT(L) FROM TEXTS")).containsExactly("1");
    }

    @Test
    void aFailedStatementUndoesOnlyItself() throws SQLException {
        run(one, "DELETE FROM ITEM WHERE ID = 1");
        assertThat(errorOf(one, "UPDATE ITEM SET ID = 9")).isEqualTo(200);
        assertThat(rows(one, "SELECT ID FROM ITEM")).containsExactly("2", "3");
    }

    @Test
    void updateDuplicatesReplacesTheWholeRow() throws SQLException {
        run(
                one,
                "INSERT INTO ITEM (ID, NAME) VALUES (2, 'zwei') UPDATE DUPLICATES",
                "INSERT INTO ITEM (ID, NAME) VALUES (2, 'x') IGNORE DUPLICATES");
        assertThat(rows(one, "SELECT NAME, PRICE FROM ITEM WHERE ID = 2")).containsExactly("zwei|1.50");
    }

    @Test
    void alterTableKeepsTheRows() throws SQLException {
        run(
                one,
                "ALTER TABLE ITEM ADD (STOCK INTEGER DEFAULT 4)",
                "ALTER TABLE ITEM MODIFY (PRICE FIXED(12,3))",
                "ALTER TABLE ITEM DROP (SOLD)",
                "ALTER TABLE ITEM ADD CONSTRAINT SOME_LEFT CHECK (STOCK > 0)",
                "RENAME COLUMN ITEM.NAME TO LABEL",
                "RENAME TABLE ITEM TO ARTICLE");
        assertThat(rows(one, "SELECT * FROM ARTICLE WHERE LABEL = 'one'")).containsExactly("1|1.500|one|4");
        assertThat(errorOf(one, "UPDATE ARTICLE SET STOCK = 0")).isEqualTo(300);
        assertThat(errorOf(one, "UPDATE ARTICLE SET STOCK = NULL")).isEqualTo(300);
        assertThat(errorOf(one, "ALTER TABLE ARTICLE MODIFY (LABEL VARCHAR(3))"))
                .isEqualTo(-7024);
    }

    @Test
    void droppingATableDropsItsViews() throws SQLException {
        run(one, "CREATE VIEW CHEAP (N) AS SELECT NAME FROM ITEM WHERE PRICE < 0");
        assertThat(rows(one, "SELECT N FROM CHEAP")).containsExactly("two");
        assertThat(errorOf(one, "DROP TABLE ITEM RESTRICT")).isEqualTo(-1755);
        run(one, "DROP TABLE ITEM");
        assertThat(rows(one, "SELECT TABLENAME FROM DOMAIN.TABLES WHERE SCHEMANAME = 'TEST'"))
                .isEmpty();
    }

    @Test
    void temporaryTablesAndCurrentValuesBelongToTheirSession() throws SQLException {
        run(
                one,
                "CREATE SEQUENCE S START WITH 5 INCREMENT BY 2",
                "CREATE TABLE TEMP.T (N INTEGER)",
                "INSERT INTO TEMP.T SELECT S.NEXTVAL FROM ITEM");
        one.commit();
        assertThat(rows(one, "SELECT N, S.CURRVAL FROM TEMP.T")).containsExactly("5|9", "7|9", "9|9");
        assertThat(errorOf(other, "SELECT N FROM TEMP.T")).isEqualTo(-4004);
        assertThat(errorOf(other, "SELECT S.CURRVAL FROM DUAL")).isEqualTo(-2029);
    }

    @Test
    void anotherUserSeesOnlyWhatIsGranted() throws SQLException {
        run(one, "CREATE USER GUEST PASSWORD SECRET RESOURCE NOT EXCLUSIVE");
        one.commit();
        try (Connection guest =
                DriverManager.getConnection("jdbc:sapdb://127.0.0.1:" + sandbox.port() + "/TST", "GUEST", "SECRET")) {
            assertThat(errorOf(guest, "SELECT * FROM TEST.ITEM")).isEqualTo(-4004);
            run(one, "GRANT SELECT ON ITEM TO GUEST");
            one.commit();
            assertThat(rows(guest, "SELECT COUNT(*) FROM TEST.ITEM")).containsExactly("3");
            assertThat(errorOf(guest, "DELETE FROM TEST.ITEM")).isEqualTo(-5001);
        }
    }

    @Test
    void routinesLoopQueryAndCatch() throws SQLException {
        run(
                one,
                "CREATE FUNCTION ABOVE (N INTEGER) RETURNS INTEGER AS VAR C INTEGER; BEGIN SELECT COUNT(*) INTO :C FROM TEST.ITEM WHERE ID > :N; RETURN C; END;",
                """
                CREATE DBPROC FILL (IN LOWEST INTEGER) AS VAR K INTEGER;
                TRY
                  SET K = 5;
                  WHILE K >= LOWEST DO BEGIN INSERT INTO TEST.ITEM (ID, NAME) VALUES (:K, 'new'); SET K = K - 1; END;
                CATCH
                  IF $RC = 200 THEN STOP (-31000, 'taken');""");
        assertThat(errorOf(one, "CALL FILL (1)")).isEqualTo(-31000);
        assertThat(rows(one, "SELECT ABOVE(ID) FROM ITEM")).containsExactly("4", "3", "2", "1", "0");
        assertThat(errorOf(one, "CREATE DBPROC WIPE AS DELETE FROM ITEM;")).isEqualTo(-8031);
    }

    @Test
    void aBooleanMarkerReachesAFunction() throws SQLException {
        run(one, "CREATE FUNCTION SAME (B BOOLEAN) RETURNS BOOLEAN AS RETURN B;");
        try (PreparedStatement query = one.prepareStatement("SELECT SAME(?) FROM DUAL")) {
            query.setBoolean(1, true);
            ResultSet row = query.executeQuery();
            assertThat(row.next() && row.getBoolean(1)).isTrue();
        }
    }

    @Test
    void aFloatOfMoreThan38DigitsHas38() throws SQLException {
        run(one, "CREATE TABLE MEASURE (N FLOAT(53))");
        assertThat(rows(one, "SELECT LEN FROM DOMAIN.COLUMNS WHERE TABLENAME = 'MEASURE'"))
                .containsExactly("38");
    }

    @Test
    void faultyDdlRollsBackInOracleMode() throws Exception {
        try (RoundTrips relay = new RoundTrips(sandbox.url());
                Connection oracle = DriverManager.getConnection(relay.url())) {
            oracle.setAutoCommit(false);
            run(oracle, "DELETE FROM ITEM");
            // The mode is changed on the way, since the driver would commit before DDL if it knew.
            relay.onRequest(
                    request -> request.bytes()[Frame.HEADER_BYTES + Message.HEADER_BYTES + 14] = SegmentMode.ORACLE);
            assertThat(errorOf(oracle, "CREATE TABLE OTHER (N INTEGER")).isEqualTo(-5016);
            assertThat(rows(oracle, "SELECT ID FROM ITEM")).hasSize(3);
        }
    }
}
