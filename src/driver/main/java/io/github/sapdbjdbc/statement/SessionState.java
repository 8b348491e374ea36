package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.TransactionEffect;
import io.github.sapdbjdbc.config.Isolation;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.transaction.CallLock;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings under which the kernel parses, and which a new session has to be given again. All but {@link #isolation}
 * need the call lock.
 */
public final class SessionState {
    /** Runs a query of the driver's own, and returns its one value. */
    public interface ValueQuery {
        String run(String sql) throws SQLException, IOException;
    }

    private final RequestPipeline pipeline;
    private final CallLock calls;
    private final StatementCache cache;
    private final ValueQuery query;
    /** The kernel's number, since it has more levels than JDBC. */
    private volatile int kernelLevel;

    private volatile @Nullable String chosenSchema;
    /** The kernel's current schema. It is not the chosen one after a statement that was prepared in another. */
    private @Nullable String kernelSchema;

    private @Nullable String initialSchema;

    public SessionState(RequestPipeline pipeline, CallLock calls, StatementCache cache, ValueQuery query) {
        this.pipeline = pipeline;
        this.calls = calls;
        this.cache = cache;
        this.query = query;
        kernelLevel = Isolation.toKernel(cache.scope().isolation());
    }

    public int isolation() {
        return Isolation.toJdbc(kernelLevel);
    }

    public void setIsolation(int isolation) throws SQLException, IOException {
        if (!Isolation.isLevel(isolation)) {
            throw Errors.invalidArgument(isolation + " is not an isolation level that SAP DB has");
        }
        int level = Isolation.toKernel(isolation);
        if (level != kernelLevel) {
            sendLevel(level);
            enter(kernelSchema, level);
        }
    }

    public String schema() throws SQLException, IOException {
        String chosen = chosenSchema;
        return chosen != null ? chosen : initialSchema();
    }

    public @Nullable String chosenSchema() {
        return chosenSchema;
    }

    /** That of the user, or of the user's group. */
    public String initialSchema() throws SQLException, IOException {
        if (initialSchema == null) {
            initialSchema = query.run(
                    pipeline.kernel().has(Capability.SCHEMAS) && kernelSchema == null
                            ? "SELECT CURRENT_SCHEMA FROM DUAL"
                            : "SELECT USERGROUP FROM DUAL");
        }
        return initialSchema;
    }

    /** Before 7.6 there is no current schema, and JDBC says to ignore the call. */
    public void setSchema(@Nullable String name) throws SQLException, IOException {
        if (!pipeline.kernel().has(Capability.SCHEMAS)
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
    public void use(@Nullable String schema) throws SQLException, IOException {
        if (!Objects.equals(schema, kernelSchema)) {
            sendSchema(schema != null ? schema : initialSchema());
            enter(schema, kernelLevel);
        }
    }

    /** Follows what a successful statement of the application's has done to the session. */
    void noteEffect(int function, SqlText sql) {
        if (function == FunctionCode.COMMIT_RELEASE || function == FunctionCode.ROLLBACK_RELEASE) {
            pipeline.connection().release();
        } else if (sql.changesCatalog()) {
            // The kernel would ask for a new PARSE at the next EXECUTE, but descriptions are handed out before that.
            cache.clear();
        } else if (sql.verb() == Verb.OTHER) {
            follow(sql);
        }
    }

    /** Notes what it has set. The kernel's function code is the same for many settings. */
    private void follow(SqlText sql) {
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
    public void restore() throws SQLException, IOException {
        if (kernelLevel != Isolation.toKernel(isolation())) {
            sendLevel(kernelLevel);
        }
        enter(null, kernelLevel);
        use(chosenSchema);
    }

    private void sendLevel(int level) throws SQLException, IOException {
        pipeline.command("SET ISOLATION LEVEL " + level, SegmentMode.INTERNAL, 0, TransactionEffect.NONE);
    }

    /** In autocommit mode there is no work that the flag could commit or, if the name is unknown, undo. */
    private void sendSchema(String name) throws SQLException, IOException {
        int flag = calls.commitFlag();
        TransactionEffect effect = flag == 0 && calls.isAutoCommit() ? TransactionEffect.WORK : TransactionEffect.NONE;
        pipeline.command("SET CURRENT_SCHEMA = " + Names.quote(name), SegmentMode.INTERNAL, flag, effect);
    }

    private void enter(@Nullable String schema, int level) {
        kernelSchema = schema;
        kernelLevel = level;
        cache.enter(new StatementCache.Scope(schema, isolation()));
    }
}
