package io.github.sapdbjdbc.jdbc.lob;

import static io.github.sapdbjdbc.error.Checks.required;

import io.github.sapdbjdbc.longs.LongStreams;
import io.github.sapdbjdbc.longs.LongValue;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;

/** A change affects a copy, which reaches the database when the Clob is set as a parameter. */
public final class JdbcClob implements NClob {
    private final LobContent content;

    public JdbcClob(LongValue stored) {
        content = new LobContent(true, stored);
    }

    public JdbcClob(String text) throws SQLException {
        content = new LobContent(true, null);
        content.writeUnits(0, text, 0, text.length());
    }

    @Override
    public long length() throws SQLException {
        return content.length();
    }

    @Override
    public String getSubString(long position, int length) throws SQLException {
        return content.text(position - 1, content.clip(position, length));
    }

    @Override
    public Reader getCharacterStream() throws SQLException {
        return getCharacterStream(1, length());
    }

    @Override
    public Reader getCharacterStream(long position, long length) throws SQLException {
        return LobStreams.reader(content, position - 1, content.end(position, length));
    }

    @Override
    public InputStream getAsciiStream() throws SQLException {
        LongValue stored = content.stored();
        return stored != null
                ? LongStreams.bytes(stored, 0, stored.length())
                : new EncodedStream(getCharacterStream(), content.codePage());
    }

    @Override
    public long position(String pattern, long start) throws SQLException {
        content.stored();
        return content.find(required(pattern, "the pattern"), start);
    }

    @Override
    public long position(Clob pattern, long start) throws SQLException {
        return length() < required(pattern, "the pattern").length()
                ? -1
                : position(pattern.getSubString(1, (int) pattern.length()), start);
    }

    @Override
    public int setString(long position, String text) throws SQLException {
        return setString(position, text, 0, text == null ? 0 : text.length());
    }

    @Override
    public int setString(long position, String text, int offset, int length) throws SQLException {
        long at = content.offset(position);
        LobContent.checkRange(offset, length, required(text, "the text").length());
        content.writeUnits(at, text, offset, length);
        return length;
    }

    @Override
    public OutputStream setAsciiStream(long position) throws SQLException {
        return LobStreams.output(content, content.offset(position), true);
    }

    @Override
    public Writer setCharacterStream(long position) throws SQLException {
        return LobStreams.writer(content, content.offset(position));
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
