package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings under which the kernel parses, and which a new session has to be given again. All but {@link #isolation}
 * need the session's lock.
 */
final class SchemaAndIsolation {
    private final Session session;
    /** The kernel's number, since it has more levels than JDBC. */
    private volatile int kernelLevel;

    private volatile @Nullable String chosenSchema;
    private @Nullable String initialSchema;

    SchemaAndIsolation(Session session, int isolation) {
        this.session = session;
        this.kernelLevel = Isolation.toKernel(isolation);
    }

    int isolation() {
        return Isolation.toJdbc(kernelLevel);
    }

    void setIsolation(int isolation) throws SQLException, IOException {
        if (!Isolation.isLevel(isolation)) {
            throw Errors.invalidArgument(isolation + " is not an isolation level that SAP DB has");
        }
        int level = Isolation.toKernel(isolation);
        if (level != kernelLevel) {
            sendLevel(level);
            enter(chosenSchema, level);
        }
    }

    String schema() throws SQLException, IOException {
        String chosen = chosenSchema;
        return chosen != null ? chosen : initialSchema();
    }

    @Nullable
    String chosenSchema() {
        return chosenSchema;
    }

    /** That of the user, or of the user's group. */
    String initialSchema() throws SQLException, IOException {
        if (initialSchema == null) {
            initialSchema = DirectStatement.queryText(
                    session,
                    session.self(),
                    session.kernel().isAtLeast76() && chosenSchema == null
                            ? "SELECT CURRENT_SCHEMA FROM DUAL"
                            : "SELECT USERGROUP FROM DUAL");
        }
        return initialSchema;
    }

    /** Before 7.6 there is no current schema, and JDBC says to ignore the call. */
    void setSchema(@Nullable String name) throws SQLException, IOException {
        if (!session.kernel().isAtLeast76()
                || Objects.equals(name, chosenSchema)
                || (chosenSchema == null && Objects.equals(name, initialSchema))) {
            return;
        }
        String wanted = name != null ? name : initialSchema();
        try {
            sendSchema(wanted);
        } catch (SQLSyntaxErrorException e) {
            if (Names.normalize(wanted).equals(wanted)) {
                throw e;
            }
            wanted = Names.normalize(wanted);
            sendSchema(wanted);
        }
        enter(wanted.equals(initialSchema) ? null : wanted, kernelLevel);
    }

    /** Notes what a statement of the application's has set. */
    void follow(int function, SqlText sql) {
        Tokens tokens = new Tokens(sql.text());
        Token last = tokens.get(tokens.size() - 1);
        if (function == FunctionCode.SET_SCHEMA && last.isName()) {
            enter(last.name(), kernelLevel);
        } else if (tokens.get(0).is("SET")
                && tokens.get(1).is("ISOLATION")
                && last.text().matches("[0-9]{1,2}")) {
            enter(chosenSchema, Integer.parseInt(last.text()));
        }
    }

    /** For a session that has logged on with {@link #isolation}. */
    void restore() throws SQLException, IOException {
        if (kernelLevel != Isolation.toKernel(isolation())) {
            sendLevel(kernelLevel);
        }
        if (chosenSchema != null) {
            sendSchema(chosenSchema);
        }
    }

    private void sendLevel(int level) throws SQLException, IOException {
        session.command("SET ISOLATION LEVEL " + level, SegmentMode.INTERNAL, 0, Stake.NONE);
    }

    /** In autocommit mode there is no work that the flag could commit or, if the name is unknown, undo. */
    private void sendSchema(String name) throws SQLException, IOException {
        session.command(
                "SET CURRENT_SCHEMA = " + Names.quote(name), SegmentMode.INTERNAL, session.readFlag(), Stake.NONE);
    }

    private void enter(@Nullable String schema, int level) {
        chosenSchema = schema;
        kernelLevel = level;
        session.cache.enter(new StatementCache.Scope(schema, isolation()));
    }
}
