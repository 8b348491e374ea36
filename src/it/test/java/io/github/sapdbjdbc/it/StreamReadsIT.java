package io.github.sapdbjdbc.it;

import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Patterns;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Old programs call {@code read} once, and count on it filling their array. */
class StreamReadsIT extends ConnectedTest {
    private static final int LENGTH = 400_000;

    private ResultSet stored(String type, Object value) throws SQLException {
        table(connection, "DOCS", "V " + type);
        update(connection, "INSERT INTO DOCS VALUES (?)", value);
        ResultSet row = connection.createStatement().executeQuery("SELECT V FROM DOCS");
        assertThat(row.next()).isTrue();
        return row;
    }

    /** One read that ends within the value, and one that reaches beyond it. */
    private static void assertFills(InputStream stream, byte[] expected) throws IOException {
        int length = expected.length;
        byte[] read = new byte[length + 10];
        assertThat(stream.read(read, 0, length - 3)).isEqualTo(length - 3);
        assertThat(stream.read(read, length - 3, 13)).isEqualTo(3);
        assertThat(stream.read(read, 0, 0)).isZero();
        assertThat(stream.read(read)).isEqualTo(-1);
        assertThat(Arrays.mismatch(read, expected)).isEqualTo(length);
    }

    private static void assertFills(Reader reader, String expected) throws IOException {
        int length = expected.length();
        char[] read = new char[length + 10];
        assertThat(reader.read(read, 0, length - 3)).isEqualTo(length - 3);
        assertThat(reader.read(read, length - 3, 13)).isEqualTo(3);
        assertThat(reader.read(read)).isEqualTo(-1);
        assertThat(Arrays.mismatch(read, expected.toCharArray())).isEqualTo(length);
    }

    @Test
    void bytesFillTheArray() throws Exception {
        byte[] bytes = Patterns.bytes(LENGTH, 1);
        ResultSet row = stored("LONG BYTE", bytes);
        assertFills(row.getBinaryStream(1), bytes);
        Blob blob = row.getBlob(1);
        assertFills(blob.getBinaryStream(), bytes);
        assertFills(blob.getBinaryStream(6, LENGTH - 9), Arrays.copyOfRange(bytes, 5, LENGTH - 4));
        blob.truncate(LENGTH);
        assertFills(blob.getBinaryStream(), bytes);
    }

    @ParameterizedTest
    @CsvSource({"LONG ASCII, 400000", "LONG UNICODE, 400000", "VARCHAR(7000) ASCII, 7000"})
    @SuppressWarnings("deprecation")
    void textFillsTheArray(String type, int length) throws Exception {
        assumeTrue(isUnicode() || type.endsWith("ASCII"));
        String text = Patterns.text(length - 1, 1, '\u00FF') + ".";
        ResultSet row = stored(type, text);
        assertFills(row.getAsciiStream(1), text.getBytes(ISO_8859_1));
        assertFills(row.getUnicodeStream(1), text.getBytes(UTF_16BE));
        assertFills(row.getCharacterStream(1), text);
        assertFills(row.getNCharacterStream(1), text);
        Clob clob = row.getClob(1);
        assertFills(clob.getCharacterStream(6, length - 9), text.substring(5, length - 4));
        assertFills(clob.getAsciiStream(), text.getBytes(ISO_8859_1));
        clob.truncate(length);
        assertFills(clob.getCharacterStream(), text);
        assertFills(clob.getAsciiStream(), text.getBytes(ISO_8859_1));
    }

    @Test
    void aStreamDoesNotGoOnBehindACharacterThatItLacks() throws Exception {
        Clob clob = connection.createClob();
        clob.setString(1, "x".repeat(5000) + "€" + "y".repeat(5000));
        InputStream stream = clob.getAsciiStream();
        assertThatThrownBy(() -> stream.read(new byte[10_001])).isInstanceOf(IOException.class);
        assertThatThrownBy(stream::read).isInstanceOf(IOException.class);
    }
}
