package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.RoundTrips;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The kernel types a marker by the column next to it. An operand has to mean what the application wrote all the same. */
class OperandsIT extends ConnectedTest {

    @BeforeEach
    void fill() throws SQLException {
        numbered(connection, 3);
    }

    private List<Object> where(String condition, Object... parameters) throws SQLException {
        return column(connection, "SELECT ID FROM NUMBERED WHERE " + condition + " ORDER BY ID", parameters);
    }

    @Test
    void doesNotRoundANumber() throws SQLException {
        assertThat(where("ID < ?", 1.4)).containsExactly(1);
        assertThat(where("ID = ?", 1.4)).isEmpty();
        assertThat(where("ID BETWEEN ? AND ?", new BigDecimal("1.001"), "2.999"))
                .containsExactly(2);
        assertThat(where("ID IN (?, ?)", 0.6, 3)).containsExactly(3);
        assertThat(where("ID - 1 < ?", 1e-50)).containsExactly(1);
    }

    @Test
    void comparesWithANumberBeyondTheColumnsRange() throws SQLException {
        assertThat(where("ID < ?", Long.MAX_VALUE)).containsExactly(1, 2, 3);
        assertThat(where("ID = ?", 1L << 32)).isEmpty();
        assertThat(where("ID > ?", -1e60)).containsExactly(1, 2, 3);
    }

    @Test
    void findsNothingForAKeyLongerThanItsColumn() throws SQLException {
        assertThat(where("NAME = ?", "n1______too long")).isEmpty();
        assertThat(where("NAME = ?", "n1" + " ".repeat(50))).containsExactly(1);
        assertThat(where("NAME > ?", "n2      x")).containsExactly(3);
        assertThat(where("NAME IN (?, ?)", "x".repeat(3000), "n2")).containsExactly(2);
        assertThat(where("NAME LIKE ?", "%".repeat(40) + "3")).containsExactly(3);
        assertThat(where("UPPER(NAME) <> ?", "X".repeat(300))).containsExactly(1, 2, 3);
        assertThat(update(connection, "DELETE FROM NUMBERED WHERE NAME = ?", "n1______too long"))
                .isZero();
    }

    @Test
    void comparesAWideColumnWithAStillLongerKey() throws SQLException {
        table(connection, "WIDE", "T VARCHAR(1000) ASCII, B VARCHAR(300) BYTE");
        update(connection, "INSERT INTO WIDE VALUES (?, ?)", "x".repeat(1000), new byte[] {1});
        assertThat(column(connection, "SELECT 1 FROM WIDE WHERE T = ?", "x".repeat(1001)))
                .isEmpty();
        assertThat(column(connection, "SELECT 1 FROM WIDE WHERE T < ?", "x".repeat(1000) + " ".repeat(9000) + "y"))
                .hasSize(1);
        byte[] longer =
                ByteBuffer.allocate(400).put(0, (byte) 1).put(399, (byte) 1).array();
        assertThat(column(connection, "SELECT 1 FROM WIDE WHERE B < ?", (Object) longer))
                .hasSize(1);
    }

    @Test
    void appendsToAValueAndNotToItsPadding() throws SQLException {
        assertThat(where("NAME LIKE ? || '%'", "n")).containsExactly(1, 2, 3);
        assertThat(where("NAME LIKE '%' || ? || '%'", "n")).containsExactly(1, 2, 3);
        assertThat(where("NAME = CONCAT(?, ?) OR ? IS NULL", "n", "2", 0)).containsExactly(2);
    }

    @Test
    void findsNothingForBytesLongerThanTheirColumn() throws SQLException {
        table(connection, "RAWS", "B CHAR(2) BYTE");
        update(connection, "INSERT INTO RAWS VALUES (?)", (Object) new byte[] {1, 2});
        assertThat(column(connection, "SELECT B FROM RAWS WHERE B = ?", (Object) new byte[] {1, 2, 3}))
                .isEmpty();
        assertThat(column(connection, "SELECT B FROM RAWS WHERE B < ?", (Object) new byte[] {1, 2, 3}))
                .hasSize(1);
    }

    @Test
    void typesAMarkerByItsValueWhereNothingElseDoes() throws SQLException {
        String optional = "(? IS NULL OR NAME = ?)";
        assertThat(where(optional, null, null)).containsExactly(1, 2, 3);
        assertThat(where(optional, "n2", "n2")).containsExactly(2);
        assertThat(where("(? IS NULL OR ID = ?)", 3, 3)).containsExactly(3);
        assertThat(where("? IS NULL", LocalDate.of(2024, 2, 29))).isEmpty();
        assertThat(where("? = ?", 1, 1.0)).hasSize(3);
        assertThat(where("? = ?", "a", "b")).isEmpty();
        assertThat(where("ID = VALUE(?, ID)", 2)).containsExactly(2);
        assertThat(where("ID = CASE WHEN NAME = 'n1' THEN ? ELSE ? END", 1, 3)).containsExactly(1, 3);
        assertThat(value(connection, "SELECT ? FROM DUAL", "Grüße")).isEqualTo("Grüße");
        assertThat(value(connection, "SELECT ? FROM DUAL", new BigDecimal("1.25")))
                .isEqualTo(new BigDecimal("1.25"));
    }

    @Test
    void roundsWhatIsStoredButNotWhatIsComputedWith() throws SQLException {
        table(connection, "PRICES", "P FIXED(8,2)");
        update(connection, "INSERT INTO PRICES VALUES (?)", 999.995);
        update(connection, "UPDATE PRICES SET P = P * ? WHERE P > ?", 1.0001, 999.999);
        assertThat(value(connection, "SELECT P FROM PRICES")).isEqualTo(new BigDecimal("1000.10"));
    }

    @Test
    void comparesUnicodeWithAnExpression() throws SQLException {
        assumeTrue(isUnicode());
        table(connection, "WORDS", "W VARCHAR(9) UNICODE");
        update(connection, "INSERT INTO WORDS VALUES (?)", "日本");
        assertThat(column(connection, "SELECT W FROM WORDS WHERE UPPER(W) = UPPER(?)", "日本"))
                .containsExactly("日本");
        assertThat(column(connection, "SELECT W FROM WORDS WHERE W LIKE ? || '%'", "日"))
                .containsExactly("日本");
        assertThat(column(connection, "SELECT W FROM WORDS WHERE W = ?", "日本".repeat(9)))
                .isEmpty();
    }

    @Test
    void needsOneRoundTripOnceItIsPrepared() throws Exception {
        RoundTrips trips = countRoundTrips();
        where("NAME = ? OR ? IS NULL", "far too long a key", 1);
        trips.take();
        assertThat(where("NAME = ? OR ? IS NULL", "another long key", 2)).isEmpty();
        assertThat(trips.take()).isEqualTo(1);
    }
}
