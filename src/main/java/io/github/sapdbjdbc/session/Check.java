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
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The check of one statement: its segment in a request, and what the answer to that means. */
final class Check {
    private static final int PACKET_TOO_SMALL = -1114;

    private final Session session;
    private final Caller caller;
    private final String given;
    private final Template template;
    private final SqlText sql;
    private final int segmentMode;
    private final String prefix;

    /** Null if only the grammar is checked. */
    private final @Nullable Parser parser;

    private boolean needsOwnRequests;
    private int function;
    private @Nullable Parsed parsed;
    private @Nullable SQLException error;

    /** Throws what the driver itself has against the statement. */
    Check(Session session, Caller caller, String given, CheckLevel level, boolean internal) throws SQLException {
        this.session = session;
        this.caller = caller;
        this.given = given;
        template = session.cache.template(given, session.dialect());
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
                && session.conversation.isTransactionOpen()) {
            throw Errors.of(
                    SqlState.INVALID_TRANSACTION_STATE,
                    "the statement was not checked, since in ORACLE mode that could end the open transaction;"
                            + " commit or roll back first");
        }
        parser = parsable && level == CheckLevel.PARSE ? new Parser(session, caller, template, internal) : null;
        needsOwnRequests = parser != null && !template.base().equals(Variant.PLAIN);
    }

    /** Whether it cannot share a request, or has to go on after it has. */
    boolean needsOwnRequests() {
        return needsOwnRequests;
    }

    int room() throws SQLException {
        return parser != null ? parser.room(Variant.PLAIN) : StatementText.room(session, prefix + sql.text(), 0);
    }

    void write(MessageWriter out) throws SQLException {
        if (parser != null) {
            parser.write(out, Variant.PLAIN, parser.massByDefault());
        } else {
            session.wireText.write(
                    out.segment(MessageType.SYNTAX, segmentMode, 0), PartKind.COMMAND, prefix + sql.text());
        }
    }

    void read(Segment answer) throws IOException {
        function = answer.function();
        if (parser == null) {
            if (SqlCode.isError(answer.sqlCode())) {
                error = session.diagnostics.failure(answer, caller, sql, true, prefix.length());
            }
            return;
        }
        forgetEarlierParse(parser);
        try {
            Parsed fresh = parser.read(answer, Variant.PLAIN);
            needsOwnRequests = !fresh.misdescribed().isEmpty();
            if (needsOwnRequests) {
                fresh.drop(session.conversation.riders());
            } else {
                parsed = parser.keep(fresh, Variant.PLAIN, parser.massByDefault());
            }
        } catch (SQLException e) {
            needsOwnRequests = e.getErrorCode() == SqlCode.UNTYPED_MARKER || wasCrowdedOut(answer);
            error = needsOwnRequests ? null : e;
        }
    }

    /** All replies share one packet, and the descriptions before this one may have filled it. */
    static boolean wasCrowdedOut(Segment answer) {
        return answer.sqlCode() == PACKET_TOO_SMALL;
    }

    /** Parses as {@code prepareStatement} does, which finds types for the markers that have none. */
    void runAlone() throws SQLException, IOException {
        if (parser != null) {
            forgetEarlierParse(parser);
            try {
                parsed = parser.base();
            } catch (SQLException e) {
                fail(e);
            }
        }
    }

    /** The catalog may have changed since. */
    private void forgetEarlierParse(Parser parser) {
        Parsed earlier = parser.cached(template.base(), parser.massByDefault());
        if (earlier != null) {
            earlier.drop(session.conversation.riders());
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
        return new CheckResult(given, parser == null ? CheckLevel.SYNTAX : CheckLevel.PARSE, error);
    }

    Template template() {
        return template;
    }

    int function() {
        return parsed == null ? function : parsed.function();
    }

    /** Null if only the grammar was checked, or the statement cannot be parsed without its values. */
    @Nullable
    Parsed parsed() {
        return parsed;
    }

    /** Gives up the parse id, unless the cache is to keep it. */
    void close() {
        if (parser != null) {
            parser.close();
        }
    }
}
