package io.github.sapdbjdbc.jdbc.lob;

import static io.github.sapdbjdbc.error.Checks.required;

import io.github.sapdbjdbc.longs.LongValue;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.SQLException;

/** A change affects a copy, which reaches the database when the Blob is set as a parameter. */
public final class JdbcBlob implements Blob {
    private final LobContent content;

    public JdbcBlob(LongValue stored) {
        content = new LobContent(false, stored);
    }

    public JdbcBlob(byte[] bytes) throws SQLException {
        content = new LobContent(false, null);
        content.writeBytes(0, bytes, 0, bytes.length);
    }

    @Override
    public long length() throws SQLException {
        return content.length();
    }

    @Override
    public byte[] getBytes(long position, int length) throws SQLException {
        return content.bytes(position - 1, content.clip(position, length));
    }

    @Override
    public InputStream getBinaryStream() throws SQLException {
        return getBinaryStream(1, length());
    }

    @Override
    public InputStream getBinaryStream(long position, long length) throws SQLException {
        return LobStreams.input(content, position - 1, content.end(position, length));
    }

    @Override
    public long position(byte[] pattern, long start) throws SQLException {
        content.stored();
        return content.find(new String(required(pattern, "the pattern"), StandardCharsets.ISO_8859_1), start);
    }

    @Override
    public long position(Blob pattern, long start) throws SQLException {
        return length() < required(pattern, "the pattern").length()
                ? -1
                : position(pattern.getBytes(1, (int) pattern.length()), start);
    }

    @Override
    public int setBytes(long position, byte[] bytes) throws SQLException {
        return setBytes(position, bytes, 0, bytes == null ? 0 : bytes.length);
    }

    @Override
    public int setBytes(long position, byte[] bytes, int offset, int length) throws SQLException {
        long at = content.offset(position);
        LobContent.checkRange(offset, length, required(bytes, "the array").length);
        content.writeBytes(at, bytes, offset, length);
        return length;
    }

    @Override
    public OutputStream setBinaryStream(long position) throws SQLException {
        return LobStreams.output(content, content.offset(position), false);
    }

    @Override
    public void truncate(long length) throws SQLException {
        content.truncate(length);
    }

    @Override
    public void free() {
        content.free();
    }
}
