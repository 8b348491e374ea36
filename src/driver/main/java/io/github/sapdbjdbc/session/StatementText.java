package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.sql.SQLException;

/** Puts a statement of the application's into a request. */
final class StatementText {
    /** Stands in the text of a parsed query; each EXECUTE gives the cursor its real name. */
    static final String ANY_CURSOR = "JDBC_CURSOR";

    private StatementText() {}

    /**
     * Starts the request of a statement. One that makes the kernel run statements of its own must have the message to
     * itself: behind another segment a CALL garbles the reply or crashes the 7.6.00.37 kernel.
     */
    static MessageWriter begin(Session session, StatementContext context, SqlText sql, int room)
            throws SQLException, IOException {
        boolean alone = sql.verb() == Verb.CALL || sql.verb() == Verb.EXPLAIN || sql.verb() == Verb.CREATE_ROUTINE;
        MessageWriter out = session.pipeline.begin(context, room);
        while (alone && out.segmentCount() > 0) {
            session.pipeline.exchange(context, TransactionEffect.NONE);
            out = session.pipeline.begin(context, room);
        }
        return out;
    }

    /** ANSI and DB2 mode have no CALL. */
    static int segmentMode(Session session, SqlText sql, boolean internal) {
        return internal || (session.sqlMode().isStandard() && sql.verb() == Verb.CALL)
                ? SegmentMode.INTERNAL
                : SegmentMode.SESSION;
    }

    /** ANSI and DB2 mode refuse a bare SELECT. */
    static String prefix(Session session, SqlText sql, int segmentMode, String cursor) {
        boolean bare = segmentMode == SegmentMode.SESSION
                && session.sqlMode().isStandard()
                && sql.verb() == Verb.SELECT
                && !sql.selectsInto();
        return bare ? "DECLARE " + Names.quote(cursor) + " CURSOR FOR " : "";
    }

    /** The most characters that a request holds. */
    static int maxLength(Session session) {
        return (session.pipeline.capacity() - Session.OVERHEAD)
                / session.pipeline.code().bytesPerCharacter();
    }

    /** The room that a request with this text needs. */
    static int room(Session session, String text) throws SQLException {
        int limit = maxLength(session);
        if (text.length() > limit) {
            throw Errors.of(
                    SqlState.STATEMENT_TOO_COMPLEX,
                    "a statement of " + text.length() + " characters is longer than a packet, which holds " + limit
                            + "; pass long values as parameters");
        }
        return Session.OVERHEAD + text.length() * session.pipeline.code().bytesPerCharacter();
    }

    /** Adds the text as a segment of a batch. False if the request has no room for it, or its code cannot hold it. */
    static boolean addSegment(Session session, MessageWriter out, int segmentMode, String text) {
        if ((long) text.length() * out.code().bytesPerCharacter() >= out.room() - Session.OVERHEAD) {
            return false;
        }
        try {
            session.messageText.write(
                    out.segment(MessageType.DBS, segmentMode, SegmentFlags.IGNORE_COST_WARNING),
                    PartKind.COMMAND,
                    text);
            return true;
        } catch (SQLException reportedWhenItRunsAlone) {
            out.dropSegment();
            return false;
        }
    }
}
