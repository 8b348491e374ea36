package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.Errors;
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
final class SessionState {
    private final Session session;
    /** The kernel's number, since it has more levels than JDBC. */
    private volatile int kernelLevel;

    private volatile @Nullable String chosenSchema;
    /** The kernel's current schema. It is not the chosen one after a statement that was prepared in another. */
    private @Nullable String kernelSchema;

    private @Nullable String initialSchema;

    SessionState(Session session, int isolation) {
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
            enter(kernelSchema, level);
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

    @Nullable
    String kernelSchema() {
        return kernelSchema;
    }

    /** That of the user, or of the user's group. */
    String initialSchema() throws SQLException, IOException {
        if (initialSchema == null) {
            initialSchema = DirectStatement.queryText(
                    session,
                    session.self(),
                    session.kernel().isAtLeast76() && kernelSchema == null
                            ? "SELECT CURRENT_SCHEMA FROM DUAL"
                            : "SELECT USERGROUP FROM DUAL",
                    session.commitFlag());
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
        choose(wanted);
    }

    private void choose(String schema) {
        chosenSchema = schema.equals(initialSchema) ? null : schema;
        enter(chosenSchema, kernelLevel);
    }

    /** Has the kernel read names in a schema that {@link #chosenSchema} has given at some time. */
    void use(@Nullable String schema) throws SQLException, IOException {
        if (!Objects.equals(schema, kernelSchema)) {
            sendSchema(schema != null ? schema : initialSchema());
            enter(schema, kernelLevel);
        }
    }

    /** Notes what a statement of the application's has set. The kernel's function code is the same for many settings. */
    void follow(SqlText sql) {
        Tokens tokens = new Tokens(sql.text());
        Token last = tokens.get(tokens.size() - 1);
        int setting = tokens.get(0).is("SET") ? 1 : tokens.get(1).is("SESSION") ? 3 : -1;
        if (tokens.get(setting).is("CURRENT_SCHEMA") && last.isName()) {
            choose(last.name());
        } else if (tokens.get(setting).is("ISOLATION") && last.text().matches("[0-9]{1,2}")) {
            enter(kernelSchema, Integer.parseInt(last.text()));
        }
    }

    /** For a session that has logged on with {@link #isolation}. */
    void restore() throws SQLException, IOException {
        if (kernelLevel != Isolation.toKernel(isolation())) {
            sendLevel(kernelLevel);
        }
        enter(null, kernelLevel);
        use(chosenSchema);
    }

    private void sendLevel(int level) throws SQLException, IOException {
        session.command("SET ISOLATION LEVEL " + level, SegmentMode.INTERNAL, 0, TransactionEffect.NONE);
    }

    /** In autocommit mode there is no work that the flag could commit or, if the name is unknown, undo. */
    private void sendSchema(String name) throws SQLException, IOException {
        int flag = session.commitFlag();
        TransactionEffect effect =
                flag == 0 && session.isAutoCommit() ? TransactionEffect.WORK : TransactionEffect.NONE;
        session.command("SET CURRENT_SCHEMA = " + Names.quote(name), SegmentMode.INTERNAL, flag, effect);
    }

    private void enter(@Nullable String schema, int level) {
        kernelSchema = schema;
        kernelLevel = level;
        session.cache.enter(new StatementCache.Scope(schema, isolation()));
    }
}
