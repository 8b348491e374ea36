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
final class Check {
    private static final int PACKET_TOO_SMALL = -1114;

    private final Session session;
    private final Caller caller;
    private final String given;
    private final SqlText sql;
    private final int segmentMode;
    private final String prefix;
    private final FilledText text;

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
        Template template = session.cache.template(given, session.dialect());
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
        text = parser == null ? template.unfilled() : new StandIns(sql, parser.sqlMode()).text();
    }

    /** Whether it has to go on alone after the request that it has shared. */
    boolean needsOwnRequests() {
        return needsOwnRequests;
    }

    int room() throws SQLException {
        return parser != null ? parser.room(text) : StatementText.room(session, prefix + sql.text());
    }

    void write(MessageWriter out) throws SQLException {
        if (parser != null) {
            parser.write(out, text, parser.massByDefault());
        } else {
            session.wireText.write(
                    out.segment(MessageType.SYNTAX, segmentMode, 0), PartKind.COMMAND, prefix + sql.text());
        }
    }

    void read(Segment answer) throws IOException {
        function = answer.function();
        if (parser == null) {
            if (answer.hasFailed()) {
                error = session.diagnostics.failure(answer, caller, text, prefix.length());
            }
            return;
        }
        forgetEarlierParse(parser);
        try {
            parsed = parser.keepDescription(parser.read(answer, text));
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
        if (parser != null) {
            try {
                parsed = parser.describeAfresh();
            } catch (SQLException e) {
                fail(e);
            }
        }
    }

    /** The catalog may have changed since. */
    private void forgetEarlierParse(Parser parser) {
        Parsed earlier = parser.cachedDescription();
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

    SqlText sql() {
        return sql;
    }

    int function() {
        return parsed == null ? function : parsed.function();
    }

    /** Null if only the grammar was checked. */
    @Nullable
    Parser parser() {
        return parser;
    }

    /** Gives up the parse id, unless the cache is to keep it. */
    void close() {
        if (parser != null) {
            parser.close();
        }
    }
}
