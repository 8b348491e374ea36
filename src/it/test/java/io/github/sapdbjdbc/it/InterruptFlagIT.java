package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Patterns;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Values that are large enough for a temporary file, on a thread whose interrupt flag is set. */
class InterruptFlagIT extends ConnectedTest {
    private final byte[] bytes = Patterns.bytes(1_500_000, 1);

    @AfterEach
    void theFlagIsStillSet() {
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aBlobFromBeforeIsRead() throws SQLException {
        Blob blob = connection.createBlob();
        blob.setBytes(1, bytes);
        Thread.currentThread().interrupt();
        assertThat(blob.getBytes(1, bytes.length)).isEqualTo(bytes);
        blob.free();
    }

    @Test
    void aClobIsWrittenAndRead() throws SQLException {
        String text = Patterns.text(600_000, 1, '\uD7FF');
        Thread.currentThread().interrupt();
        Clob clob = connection.createClob();
        clob.setString(1, text);
        assertThat(clob.getSubString(1, text.length())).isEqualTo(text);
        clob.free();
    }

    @Test
    void aLongIsCopiedOnItsOwnConnection() throws SQLException {
        table(connection, "DOCS", "V LONG BYTE");
        update(connection, "INSERT INTO DOCS VALUES (?)", (Object) bytes);
        ResultSet row = connection.createStatement().executeQuery("SELECT V FROM DOCS");
        assertThat(row.next()).isTrue();
        Thread.currentThread().interrupt();
        update(connection, "INSERT INTO DOCS VALUES (?)", row.getBinaryStream(1));
        assertThat(column(connection, "SELECT V FROM DOCS")).containsExactly(bytes, bytes);
    }
}
