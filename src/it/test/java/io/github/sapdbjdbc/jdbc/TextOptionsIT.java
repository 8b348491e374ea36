package io.github.sapdbjdbc.jdbc;

import static io.github.sapdbjdbc.testing.Sql.*;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Replay;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TextOptionsIT extends ConnectedTest {
    @BeforeEach
    void createTable() throws SQLException {
        table(connection, "TEXTS", "V VARCHAR(9) ASCII, L LONG ASCII");
    }

    @Test
    void spaceOptionReadsBlankTextAsOneBlank() throws SQLException {
        update(connection, "INSERT INTO TEXTS VALUES (?, ?)", "", "");
        Connection spacing = connect("spaceoption=true");
        assertThat(value(spacing, "SELECT V FROM TEXTS")).isEqualTo(" ");
        assertThat(value(spacing, "SELECT L FROM TEXTS")).isEqualTo("");
        assertThat(value(connection, "SELECT V FROM TEXTS")).isEqualTo("");
    }

    @Test
    void spaceOptionReachesTheKernel() throws Exception {
        try (Replay replay = new Replay("space-option", "spaceoption=true")) {
            Connection spacing = replay.connection();
            execute(spacing, "CREATE TABLE BLANKS (V VARCHAR(9))", "INSERT INTO BLANKS VALUES ('')");
            assertThat(value(spacing, "SELECT 'a' || V || 'b' FROM BLANKS")).isEqualTo("a b");
        }
    }

    @Test
    void charsetSaysWhatTheBytesOfAsciiColumnsMean() throws SQLException {
        Connection cyrillic = connect("charset=windows-1251");
        update(cyrillic, "INSERT INTO TEXTS VALUES (?, ?)", "Жук", "Жук");
        assertThat(value(cyrillic, "SELECT L FROM TEXTS WHERE V = ?", "Жук")).isEqualTo("Жук");
        assertThat(value(cyrillic, "SELECT V FROM TEXTS")).isEqualTo("Жук");
        assertThat(value(connection, "SELECT V FROM TEXTS")).isEqualTo("Æóê");
        assertThat(value(connection, "SELECT L FROM TEXTS")).isEqualTo("Æóê");
        fails("22021", () -> update(cyrillic, "INSERT INTO TEXTS (V) VALUES (?)", "ä"));
    }
}
