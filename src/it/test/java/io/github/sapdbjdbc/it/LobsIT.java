package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static io.github.sapdbjdbc.testing.Sql.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Patterns;
import java.nio.ByteBuffer;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LobsIT extends ConnectedTest {
    private final byte[] bytes = Patterns.bytes(1_500_000, 1);

    private ResultSet stored(String type, Object value) throws SQLException {
        table(connection, "DOCS", "V " + type);
        update(connection, "INSERT INTO DOCS VALUES (?)", value);
        ResultSet row = connection.createStatement().executeQuery("SELECT V FROM DOCS");
        assertThat(row.next()).isTrue();
        return row;
    }

    @Test
    void aBlobIsReadAtAnyPlaceAndSearched() throws SQLException {
        Blob blob = stored("LONG BYTE", bytes).getBlob(1);
        assertThat(blob.length()).isEqualTo(bytes.length);
        Random random = new Random(1);
        for (int i = 0; i < 50; i++) {
            int from = random.nextInt(bytes.length);
            int to = Math.min(bytes.length, from + random.nextInt(200_000));
            assertThat(Arrays.equals(blob.getBytes(from + 1, to - from), Arrays.copyOfRange(bytes, from, to)))
                    .as("%d to %d", from, to)
                    .isTrue();
        }
        assertThat(blob.getBinaryStream(400_001, 7)).hasBinaryContent(Arrays.copyOfRange(bytes, 400_000, 400_007));
        assertThat(blob.position(Arrays.copyOfRange(bytes, 163_835, 163_845), 1))
                .isEqualTo(163_836);
        assertThat(blob.position(Arrays.copyOfRange(bytes, 163_835, 163_845), 163_837))
                .isEqualTo(-1);
        fails("22023", () -> blob.getBytes(0, 1));
        fails("22023", () -> blob.getBinaryStream(2, bytes.length));
        blob.free();
        fails("HY010", blob::length);
    }

    @Test
    void aClobIsReadBackwardsAndSearched() throws SQLException {
        String text = Patterns.text(300_000, 1, isUnicode() ? '\uD7FF' : '\u00FF');
        Clob clob = stored(isUnicode() ? "LONG UNICODE" : "LONG ASCII", text).getClob(1);
        for (int from = text.length() - 30_000; from >= 0; from -= 30_000) {
            assertThat(clob.getSubString(from + 1, 30_000)).isEqualTo(text.substring(from, from + 30_000));
        }
        assertThat(clob.position(text.substring(200_000, 200_020), 5)).isEqualTo(200_001);
    }

    @Test
    void aChangeAffectsACopyUntilItIsStored() throws Exception {
        Blob blob = stored("LONG BYTE", bytes).getBlob(1);
        blob.setBytes(2, new byte[] {7, 8});
        blob.setBinaryStream(bytes.length + 1).write(9);
        assertThat(value(connection, "SELECT V FROM DOCS")).isEqualTo(bytes);
        byte[] changed = ByteBuffer.allocate(bytes.length + 1)
                .put(bytes)
                .put((byte) 9)
                .put(1, new byte[] {7, 8})
                .array();
        assertThat(stored("LONG BYTE", blob).getBytes(1)).isEqualTo(changed);
        blob.truncate(2);
        assertThat(blob.getBinaryStream()).hasBinaryContent(new byte[] {bytes[0], 7});
    }

    @Test
    void aCreatedClobIsWrittenAndStored() throws Exception {
        Clob clob = connection.createClob();
        clob.setCharacterStream(1).write("Grüße, Welt");
        clob.setString(8, "Erde!");
        clob.setAsciiStream(6).write(';');
        assertThat(clob.position("Erde", 1)).isEqualTo(8);
        assertThat(stored("LONG ASCII", clob).getString(1)).isEqualTo("Grüße; Erde!");
        assertThat(stored("VARCHAR(20)", clob).getClob(1).getSubString(8, 99)).isEqualTo("Erde!");
    }
}
