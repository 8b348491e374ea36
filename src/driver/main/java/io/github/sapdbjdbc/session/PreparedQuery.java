package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.session.BoundExecution.BadValue;
import io.github.sapdbjdbc.session.BoundExecution.Done;
import io.github.sapdbjdbc.session.BoundExecution.Misfit;
import io.github.sapdbjdbc.session.BoundExecution.ParseAgain;
import io.github.sapdbjdbc.session.BoundExecution.Result;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Place;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement that is parsed once and executed with arguments. It gives what the kernel gives for the same statement with
 * literals, so a value is bound only where the kernel is known to treat the two alike, and written everywhere else.
 */
public final class PreparedQuery {
    /** As often as the vendor's driver tries. */
    static final int MAX_PARSE_AGAIN = 10;

    final Session session;
    final StatementContext context;
    final StatementPreparer preparer;

    final CachedQuery template;
    private final SqlText sql;
    private final boolean internal;
    private final @Nullable String schema;
    /** Whether it goes as text each time: some statements run when they are parsed, and DDL gains nothing by it. */
    private final boolean direct;
    /** Null while nothing has been parsed. */
    private @Nullable ServerStatement described;

    private PreparedQuery(
            Session session,
            StatementContext context,
            CachedQuery template,
            boolean internal,
            @Nullable String schema) {
        this.schema = schema;
        this.session = session;
        this.context = context;
        this.template = template;
        this.internal = internal;
        sql = template.sql();
        preparer = new StatementPreparer(session, context, template, internal);
        direct = sql.verb() == Verb.CREATE_ROUTINE
                || (sql.verb() == Verb.EXPLAIN && sql.markers().isEmpty())
                || (sql.verb() == Verb.OTHER
                        && sql.markers().stream()
                                .noneMatch(marker -> marker.name().isEmpty()));
    }

    /** Makes of a statement's text the text to send. */
    public interface Rewrite {
        SqlText apply(SqlText sql) throws SQLException;
    }

    /** An internal text is the driver's own, and so in INTERNAL mode whatever the session's. */
    public static PreparedQuery prepare(
            Session session, StatementContext context, String text, Rewrite rewrite, boolean internal)
            throws SQLException {
        return prepareIn(session.chosenSchema(), session, context, text, rewrite, internal);
    }

    /** In a schema that {@link Session#chosenSchema()} has given at some time. */
    public static PreparedQuery prepareIn(
            @Nullable String schema,
            Session session,
            StatementContext context,
            String text,
            Rewrite rewrite,
            boolean internal)
            throws SQLException {
        return session.callIn(schema, context, () -> {
            CachedQuery template = session.cache.template(text, session.dialect());
            SqlText sql = rewrite.apply(template.sql());
            PreparedQuery prepared = new PreparedQuery(
                    session,
                    context,
                    sql.equals(template.sql()) ? template : template.rewritten(sql),
                    internal,
                    schema);
            if (prepared.preparer.sqlMode() == SqlMode.ORACLE && sql.isDdl()) {
                // Its PARSE would end the transaction.
                prepared.template.setDescribable(null);
            }
            if (!prepared.direct) {
                prepared.described = prepared.preparer.describe();
            }
            return prepared;
        });
    }

    public SqlText sql() {
        return sql;
    }

    /** Where it was prepared, and stays; null for the schema that the session began in. */
    public @Nullable String schema() {
        return schema;
    }

    public int parameterCount() {
        return direct ? 0 : sql.parameterCount();
    }

    /** As the application is shown them. For markers in expressions that can take a request. */
    public List<Parameter> typedParameters() throws SQLException {
        if (direct || sql.isSound()) {
            return parameters();
        }
        return session.callIn(schema, context, () -> {
            ServerStatement typed = preparer.describeForApplication();
            return typed == null ? parameters() : typed.parameters();
        });
    }

    public List<Parameter> parameters() {
        return described == null
                ? Collections.nCopies(parameterCount(), Parameter.UNDESCRIBED)
                : described.parameters();
    }

    /** Null if there is no result, or its columns are not known before it is executed. */
    public @Nullable Columns columns() throws SQLException {
        if (direct || !sql.verb().isQuery()) {
            return null;
        }
        return session.callIn(
                        schema, context, () -> Optional.ofNullable(preparer.columns(preparer.describeForApplication())))
                .orElse(null);
    }

    public void checkAllSet(Argument[] arguments) throws SQLException {
        List<Marker> markers = direct ? List.of() : sql.markers();
        for (int i = 0; i < markers.size(); i++) {
            Marker marker = markers.get(i);
            if (arguments[marker.parameter()].kind() == Argument.Kind.UNSET && isInput(marker)) {
                throw Errors.of(SqlState.PARAMETER_NOT_SET, "parameter " + (marker.parameter() + 1) + " is not set");
            }
        }
    }

    private boolean isInput(Marker marker) {
        Slot slot = described == null ? null : described.slot(marker);
        if (slot != null) {
            return slot.isInput();
        }
        // Without a description a call's direction is not known; its PARSE with the values will tell.
        return marker.place() != Place.OUTPUT && !(sql.verb() == Verb.CALL && marker.place() == Place.ASSIGNED);
    }

    public Outcome execute(Argument[] arguments, CursorOptions options) throws SQLException {
        checkAllSet(arguments);
        return StatementEvents.call(
                session, schema, context, sql, 0, () -> run(arguments, options, session.commitFlag()));
    }

    public void close() {
        preparer.close();
    }

    /** Whether many rows can go as one mass command, each counting 1. */
    boolean isMassInsert() {
        return described != null && described.id().isMassCommand() && preparer.isBindable() && sql.insertsOneRow();
    }

    Outcome run(Argument[] given, CursorOptions wanted, int commitFlag) throws SQLException, IOException {
        if (direct) {
            return DirectStatement.run(session, context, sql, wanted, internal, commitFlag);
        }
        if (!internal) {
            session.commitBeforeDdl(sql);
        }
        if (sql.verb() == Verb.CALL
                && (described == null || !described.inputs().longs().isEmpty())) {
            return Subtransaction.around(session, () -> runParsed(given, wanted, 0));
        }
        return runParsed(given, wanted, commitFlag);
    }

    private Outcome runParsed(Argument[] arguments, CursorOptions wanted, int commitFlag)
            throws SQLException, IOException {
        CursorOptions options = RowLimits.bound(wanted, sql.paging(), arguments);
        for (Argument argument : arguments) {
            session.readAhead(argument, session.pipeline.capacity());
        }
        normalize(arguments);
        long requestsBefore = session.pipeline.requestCount();
        SerialLookup serial = new SerialLookup(session, context, sql);
        for (int attempt = 1; ; attempt++) {
            ServerStatement parsed = preparer.describe();
            described = parsed == null ? described : parsed;
            boolean fresh = parsed == null || !parsed.isOlderThan(requestsBefore);
            Result result = parsed != null && preparer.isBindable()
                    ? BoundExecution.run(this, parsed, arguments, options, serial.startUnlessPlain(commitFlag))
                    : null;
            if (result == null || result instanceof Misfit) {
                result = new WrittenExecution(this, arguments, options, serial.start(commitFlag)).run(parsed, fresh);
            }
            if (result instanceof Done done) {
                return serial.complete(done.outcome());
            }
            if (result instanceof BadValue bad) {
                if (parsed == null || fresh) {
                    throw bad.error();
                }
                // The column may have been altered since the statement was parsed.
                parsed.drop(session.pipeline.deferred());
            } else if (result instanceof ParseAgain again && attempt >= MAX_PARSE_AGAIN) {
                throw again.error();
            }
        }
    }

    boolean isDescribed() {
        return described != null;
    }

    /** In ORACLE mode the empty literal is NULL. */
    void normalize(Argument[] arguments) {
        if (preparer.sqlMode() == SqlMode.ORACLE) {
            Stream.of(arguments).filter(Argument::isEmpty).forEach(Argument::setNull);
        }
    }

    /** A call that could not be described without its values learns the directions of its parameters from them. */
    void noteOutputs(ServerStatement withValues) {
        if (template.needsValues() && (sql.verb() == Verb.CALL || withValues.outputs() != null)) {
            described = withValues;
        }
    }

    ServerStatement checked(ServerStatement parsed) throws SQLException {
        if (parsed.inputs().rowLength() > session.pipeline.capacity() - Session.OVERHEAD) {
            throw Errors.of(
                    SqlState.STATEMENT_TOO_COMPLEX,
                    "the parameters of the statement take " + parsed.inputs().rowLength()
                            + " bytes, more than a packet holds");
        }
        return parsed;
    }
}
