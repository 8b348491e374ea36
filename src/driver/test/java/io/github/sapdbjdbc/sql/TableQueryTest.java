package io.github.sapdbjdbc.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableQueryTest {
    private static TableQuery of(String sql) throws SQLException {
        return TableQuery.ofRows(SqlText.of(sql, new Dialect(false, true)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT A FROM T, U",
                "SELECT A FROM T JOIN U ON A = B",
                "SELECT A FROM T X LEFT JOIN U ON A = B",
                "SELECT DISTINCT A FROM T",
                "SELECT A FROM T GROUP BY A",
                "SELECT A FROM T WHERE A = 1 UNION SELECT A FROM U",
                "SELECT A FROM (SELECT A FROM T)",
                "SELECT S.NEXTVAL FROM T",
                "SELECT ROWNO, A FROM T",
                "SELECT A + ? FROM T",
                "SELECT A INTO :a FROM T",
                "INSERT INTO U SELECT A FROM T"
            })
    void refusesWhatIsNotTheRowsOfOneTable(String sql) throws SQLException {
        assertThat(of(sql)).isNull();
    }

    @Test
    void addsTheKeyBehindTheColumns() throws SQLException {
        assertThat(of("SELECT A -- first\nFROM S.T WHERE A IN (SELECT B FROM U GROUP BY B) ORDER BY 1")
                        .withKey(List.of("K", "x\""))
                        .text())
                .isEqualTo(
                        "SELECT A, \"K\" JDBC_KEY_1, \"x\"\"\" JDBC_KEY_2 -- first\nFROM S.T WHERE A IN (SELECT B FROM U GROUP BY B) ORDER BY 1 FOR UPDATE FOR REUSE");
        assertThat(of("DECLARE C CURSOR FOR SELECT * FROM T FOR UPDATE OF A")
                        .withKey(List.of("K"))
                        .text())
                .isEqualTo("DECLARE C CURSOR FOR SELECT *, \"K\" JDBC_KEY_1 FROM T FOR UPDATE OF A FOR REUSE");
    }

    @Test
    void readsAgainUnderTheNameThatTheColumnsUse() throws SQLException {
        TableName table = new TableName("S", "T");
        assertThat(of("SELECT TOP 3 X.A FROM T X WHERE A = ?").selectFrom(table))
                .isEqualTo("SELECT X.A FROM \"S\".\"T\" \"X\"");
        assertThat(of("SELECT SYN.A FROM SYN").selectFrom(table)).isEqualTo("SELECT SYN.A FROM \"S\".\"T\" \"SYN\"");
    }

    @Test
    void findsTheColumnBehindEachLabel() throws SQLException {
        TableQuery query = of("SELECT B A, S.T.A AS \"b\", A * B, -A A, USER, USER U, \"USER\" V, T.* FROM S.T");
        assertThat(query.baseColumns(
                        List.of("A", "b", "EXPRESSION1", "A", "EXPRESSION2", "U", "V", "A", "B", "USER"),
                        List.of("A", "B", "USER")))
                .containsExactly("B", "A", null, null, null, null, "USER", "A", "B", "USER");
    }
}
