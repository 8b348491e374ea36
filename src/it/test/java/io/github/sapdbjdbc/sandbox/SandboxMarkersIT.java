package io.github.sapdbjdbc.sandbox;

import static io.github.sapdbjdbc.testing.Sql.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.testing.RoundTrips;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sandbox is no kinder to a marker than the kernel. The driver sends none there, so a relay swaps its statement. */
class SandboxMarkersIT extends SandboxFixture {
    private static final String SOUND = "SELECT ID FROM ITEM WHERE NAME = ?" + " ".repeat(60) + "ORDER BY ID";

    @BeforeEach
    void fill() throws SQLException {
        run(
                one,
                "CREATE TABLE ITEM (ID INTEGER PRIMARY KEY, NAME VARCHAR(9), TS TIMESTAMP)",
                "INSERT INTO ITEM (ID, NAME) VALUES (1, 'a')");
        one.commit();
    }

    private List<Object> withMarker(String sql, Object value) throws Exception {
        try (RoundTrips relay = new RoundTrips(sandbox.url());
                Connection connection = DriverManager.getConnection(relay.url())) {
            relay.onRequest(request -> {
                Part command = request.segments().get(0).part(PartKind.COMMAND);
                if (command != null && command.text().equals(SOUND)) {
                    byte[] swapped = (sql + " ".repeat(SOUND.length() - sql.length()))
                            .getBytes(request.code().charset());
                    System.arraycopy(swapped, 0, command.bytes(), command.start(), swapped.length);
                }
            });
            return column(connection, SOUND, value);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SELECT 'x' FROM ITEM LIMIT ?                              | 1
            SELECT ID FROM ITEM WHERE ROWNO < ?                       | 2
            SELECT CASE WHEN ID = 1 THEN NAME ELSE ? END FROM ITEM    | y
            SELECT ID FROM ITEM WHERE NAME = UPPER(?)                 | a
            SELECT REPLACE(NAME, 'x', ?) FROM ITEM                    | a
            SELECT ID FROM ITEM WHERE NAME LIKE 'a' ESCAPE ?          | !
            SELECT ID FROM ITEM WHERE ID > ANY (?, 5)                 | 0
            SELECT ADDDATE(?, 1) FROM ITEM                            | 2024-01-31
            SELECT MOD(ID, ?) FROM ITEM                               | 2
            """)
    void refusesAMarkerThatTheKernelMishandles(String sql, String value) {
        SQLException e = catchThrowableOfType(SQLException.class, () -> withMarker(sql, value));
        assertThat(e.getErrorCode()).isEqualTo(-9000);
        assertThat(e.getMessage()).contains("a marker");
    }

    @Test
    void mishandlesOthersAsTheKernelDoes() throws Exception {
        assertThat(withMarker("SELECT INDEX(? || 'x', 'x') FROM DUAL", "a")).hasToString("[255]");
        assertThat(withMarker("SELECT ID FROM ITEM LIMIT ?", 0)).containsExactly(1);
    }
}
