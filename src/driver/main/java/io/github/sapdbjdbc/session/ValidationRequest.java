package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The check of one statement: its segment in a request, and what the answer to that means. */
final class ValidationRequest {
    private static final int PACKET_TOO_SMALL = -1114;

    private final Session session;
    private final StatementContext context;
    private final String given;
    private final SqlText sql;
    private final int segmentMode;
    private final String prefix;
    private final FilledText text;

    /** Null if only the grammar is checked. */
    private final @Nullable StatementPreparer preparer;

    private boolean needsOwnRequests;
    private int function;
    private @Nullable ServerStatement parsed;
    private @Nullable SQLException error;

    /** Throws what the driver itself has against the statement. */
    ValidationRequest(Session session, StatementContext context, String given, CheckLevel level, boolean internal)
            throws SQLException {
        this.session = session;
        this.context = context;
        this.given = given;
        CachedQuery template = session.cache.template(given, session.dialect());
        sql = template.sql();
        segmentMode = StatementText.segmentMode(session, sql, internal);
        prefix = StatementText.prefix(session, sql, segmentMode, StatementText.ANY_CURSOR);
        // Some of the others run when they are parsed, and a PARSE of DDL looks up no names anyway.
        boolean parsable = sql.verb().isQuery() || sql.verb().changesRows() || sql.verb() == Verb.CALL;
        if (sql.text().isBlank()) {
            throw Errors.of(SqlState.SYNTAX_ERROR, "the statement is empty");
        }
        if (!parsable
                && session.sqlMode() == SqlMode.ORACLE
                && !session.isAutoCommit()
                && session.pipeline.isTransactionOpen()) {
            throw Errors.of(
                    SqlState.INVALID_TRANSACTION_STATE,
                    "the statement was not checked, since in ORACLE mode that could end the open transaction;"
                            + " commit or roll back first");
        }
        preparer = parsable && level == CheckLevel.PARSE
                ? new StatementPreparer(session, context, template, internal)
                : null;
        text = preparer == null ? template.unfilled() : new StandIns(sql, preparer.sqlMode()).text();
    }

    /** Whether it has to go on alone after the request that it has shared. */
    boolean needsOwnRequests() {
        return needsOwnRequests;
    }

    int room() throws SQLException {
        return preparer != null ? preparer.room(text) : StatementText.room(session, prefix + sql.text());
    }

    void write(MessageWriter out) throws SQLException {
        if (preparer != null) {
            preparer.write(out, text, preparer.massByDefault());
        } else {
            session.messageText.write(
                    out.segment(MessageType.SYNTAX, segmentMode, 0), PartKind.COMMAND, prefix + sql.text());
        }
    }

    void read(Segment answer) throws IOException {
        function = answer.function();
        if (preparer == null) {
            if (answer.hasFailed()) {
                error = session.errors.failure(answer, context, text, prefix.length());
            }
            return;
        }
        forgetEarlierParse(preparer);
        try {
            parsed = preparer.keepDescription(preparer.read(answer, text));
        } catch (SQLException e) {
            needsOwnRequests = wasCrowdedOut(answer)
                    || e.getErrorCode() == SqlCode.UNTYPED_MARKER
                    || (!sql.isSound() && StandIns.mayBlameOperand(e));
            error = needsOwnRequests ? null : e;
        }
    }

    /** All replies share one packet, and the descriptions before this one may have filled it. */
    static boolean wasCrowdedOut(Segment answer) {
        return answer.sqlCode() == PACKET_TOO_SMALL;
    }

    /** Parses as {@code prepareStatement} does, which tries other stand-ins for those that the kernel refuses. */
    void runAlone() throws SQLException, IOException {
        if (preparer != null) {
            try {
                parsed = preparer.describeAfresh();
            } catch (SQLException e) {
                fail(e);
            }
        }
    }

    /** The catalog may have changed since. */
    private void forgetEarlierParse(StatementPreparer preparer) {
        ServerStatement earlier = preparer.cachedDescription();
        if (earlier != null) {
            earlier.drop(session.pipeline.deferred());
        }
    }

    /** The end of the session is no verdict on a statement. */
    void fail(SQLException e) throws SQLException {
        if (session.isClosed()) {
            throw e;
        }
        error = e;
    }

    CheckResult result() {
        return new CheckResult(given, preparer == null ? CheckLevel.SYNTAX : CheckLevel.PARSE, error);
    }

    SqlText sql() {
        return sql;
    }

    int function() {
        return parsed == null ? function : parsed.function();
    }

    /** Null if only the grammar was checked. */
    @Nullable
    StatementPreparer preparer() {
        return preparer;
    }

    /** Gives up the parse id, unless the cache is to keep it. */
    void close() {
        if (preparer != null) {
            preparer.close();
        }
    }
}
