package io.github.sapdbjdbc.jdbc;

import io.github.sapdbjdbc.api.SapDbStatement;
import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.session.CursorOptions;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.session.StatementContext;
import io.github.sapdbjdbc.sql.Names;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The properties of a statement, and whether it is open. */
abstract class StatementSettings extends JdbcObject implements SapDbStatement {

    final JdbcConnection connection;
    final Session session;
    final ResultKind kind;
    final StatementContext context = new StatementContext();

    int maxFieldSize;
    int fetchSize;
    int fetchDirection = ResultSet.FETCH_FORWARD;
    boolean escapeProcessing = true;
    boolean closesOnCompletion;
    boolean poolable;
    volatile boolean closed;

    private long maxRows;
    private @Nullable String cursorName;

    StatementSettings(JdbcConnection connection, ResultKind kind) {
        this.connection = connection;
        this.session = connection.session();
        this.kind = kind;
    }

    final void checkOpen() throws SQLException {
        session.checkOpen();
        if (closed) {
            throw Errors.closed("statement");
        }
    }

    final boolean namesCursor() {
        return cursorName != null;
    }

    final CursorOptions cursorOptions() {
        return new CursorOptions(kind.isScrollable(), fetchSize, maxRows, cursorName);
    }

    @Override
    public final boolean isClosed() {
        return closed || session.isClosed();
    }

    @Override
    public final void setCursorName(@Nullable String name) throws SQLException {
        checkOpen();
        // Applications write the name into WHERE CURRENT OF as they gave it here.
        String normal = name == null ? null : Names.normalize(name);
        if (normal != null && (normal.isBlank() || normal.length() > Names.MAX_LENGTH)) {
            throw Errors.invalidArgument("a cursor name has 1 to " + Names.MAX_LENGTH + " characters");
        }
        cursorName = normal;
    }

    @Override
    public final String enquoteIdentifier(String identifier, boolean alwaysQuote) throws SQLException {
        if (!alwaysQuote && isSimpleIdentifier(identifier)) {
            return identifier;
        }
        String name = Names.isQuoted(identifier) ? Names.normalize(identifier) : identifier;
        if (name.isEmpty() || name.length() > Names.MAX_LENGTH) {
            throw Errors.invalidArgument("a name has 1 to " + Names.MAX_LENGTH + " characters");
        }
        return Names.quote(name);
    }

    @Override
    public final boolean isSimpleIdentifier(String identifier) {
        return identifier.length() <= Names.MAX_LENGTH && identifier.matches("[A-Za-z][A-Za-z0-9_]*");
    }

    /** The kernel has no N prefix; every literal in a Unicode database can hold any character. */
    @Override
    public final String enquoteNCharLiteral(String value) throws SQLException {
        return enquoteLiteral(value);
    }

    @Override
    public final Connection getConnection() throws SQLException {
        checkOpen();
        return connection;
    }

    @Override
    public final int getResultSetType() throws SQLException {
        checkOpen();
        return kind.type();
    }

    @Override
    public final int getResultSetConcurrency() throws SQLException {
        checkOpen();
        return kind.concurrency();
    }

    @Override
    public final int getResultSetHoldability() throws SQLException {
        checkOpen();
        return kind.holdability();
    }

    @Override
    public final int getMaxFieldSize() throws SQLException {
        checkOpen();
        return maxFieldSize;
    }

    @Override
    public final int getMaxRows() throws SQLException {
        checkOpen();
        return (int) Math.min(maxRows, Integer.MAX_VALUE);
    }

    @Override
    public final long getLargeMaxRows() throws SQLException {
        checkOpen();
        return maxRows;
    }

    @Override
    public final int getQueryTimeout() throws SQLException {
        checkOpen();
        return context.timeoutSeconds();
    }

    @Override
    public final int getFetchSize() throws SQLException {
        checkOpen();
        return fetchSize;
    }

    @Override
    public final int getFetchDirection() throws SQLException {
        checkOpen();
        return fetchDirection;
    }

    @Override
    public final boolean isPoolable() throws SQLException {
        checkOpen();
        return poolable;
    }

    @Override
    public final boolean isCloseOnCompletion() throws SQLException {
        checkOpen();
        return closesOnCompletion;
    }

    @Override
    public final @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return context.warnings();
    }

    @Override
    public final Optional<StatementStatus> getStatus() throws SQLException {
        checkOpen();
        return Optional.ofNullable(context.status());
    }

    @Override
    public final void setMaxFieldSize(int size) throws SQLException {
        checkOpen();
        maxFieldSize = (int) notNegative(size, "the maximum field size");
    }

    @Override
    public final void setMaxRows(int rows) throws SQLException {
        checkOpen();
        setLargeMaxRows(rows);
    }

    @Override
    public final void setLargeMaxRows(long rows) throws SQLException {
        checkOpen();
        maxRows = notNegative(rows, "the maximum number of rows");
    }

    @Override
    public final void setQueryTimeout(int seconds) throws SQLException {
        checkOpen();
        context.setTimeoutSeconds((int) notNegative(seconds, "the query timeout"));
    }

    @Override
    public final void setFetchSize(int rows) throws SQLException {
        checkOpen();
        fetchSize = (int) notNegative(rows, "the fetch size");
    }

    @Override
    public final void setFetchDirection(int direction) throws SQLException {
        checkOpen();
        fetchDirection = ResultKind.checkDirection(direction);
    }

    @Override
    public final void setEscapeProcessing(boolean on) throws SQLException {
        checkOpen();
        escapeProcessing = on;
    }

    @Override
    public final void setPoolable(boolean on) throws SQLException {
        checkOpen();
        poolable = on;
    }

    @Override
    public final void closeOnCompletion() throws SQLException {
        checkOpen();
        closesOnCompletion = true;
    }

    @Override
    public final void clearWarnings() throws SQLException {
        checkOpen();
        context.clearWarnings();
    }

    @Override
    public final void cancel() throws SQLException {
        checkOpen();
        session.cancel(context);
    }
}
