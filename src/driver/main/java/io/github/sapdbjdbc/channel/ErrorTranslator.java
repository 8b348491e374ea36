package io.github.sapdbjdbc.channel;

import io.github.sapdbjdbc.api.StatementStatus;
import io.github.sapdbjdbc.api.WarningFlag;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.KernelExceptions;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.SqlText;
import java.net.ProtocolException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Turns a reply segment into a status, warnings or an exception. */
public final class ErrorTranslator {

    private static final int EXCERPT_REACH = 30;

    private final boolean showServerStates;
    private final MessageText messageText;

    public ErrorTranslator(Settings settings, MessageText messageText) {
        this.showServerStates = settings.get(Options.SQL_STATES).equals("server");
        this.messageText = messageText;
    }

    MessageText text() {
        return messageText;
    }

    /** Records how a statement ended, and throws if it failed. */
    public void check(Segment segment, StatementContext context, @Nullable SqlText sql)
            throws SQLException, ProtocolException {
        if (segment.hasFailed()) {
            throw failure(segment, context, sql);
        }
        context.setStatus(ReplyStatus.of(segment, segment.sqlState(), 0, sql));
        addWarnings(segment, context);
    }

    /** The other flags come with everyday statements, and would flood the logs of frameworks. */
    private void addWarnings(Segment segment, StatementContext context) {
        if (segment.has(WarningFlag.NULL_SKIPPED)) {
            context.warn(Errors.warning(SqlState.NULL_SKIPPED, "an aggregate function passed over NULL values"));
        }
        if (segment.has(WarningFlag.DATE_ADJUSTED)) {
            context.warn(Errors.warning(SqlState.WARNING, "date arithmetic moved a day back to the end of its month"));
        }
        if (segment.has(WarningFlag.TIME_REDUCED)) {
            context.warn(Errors.warning(SqlState.WARNING, "the hours of a TIME were reduced to less than 24"));
        }
    }

    /** After an EXECUTE the position is that of a slot or row, so this error shows no place in the text. */
    public SQLException failure(Segment segment, StatementContext context, @Nullable SqlText sql)
            throws ProtocolException {
        return failure(segment, context, sql, false, position(segment, 0));
    }

    /**
     * For a request that carried the text. The error shows the application's own, without any value.
     *
     * @param prefix the characters that the driver put in front of the text, which a position must not count
     */
    public SQLException failure(Segment segment, StatementContext context, FilledText text, int prefix)
            throws ProtocolException {
        return failure(segment, context, text.sql(), true, text.unfilledPosition(position(segment, prefix)));
    }

    private SQLException failure(
            Segment segment, StatementContext context, @Nullable SqlText sql, boolean carriedText, int position)
            throws ProtocolException {
        int code = segment.sqlCode();
        boolean raisedByStop = segment.has(WarningFlag.RAISED_BY_STOP);
        String state = SqlCode.state(code, segment.sqlState(), raisedByStop);
        String remark = "";
        // A statement that is cancelled while it waits for a lock may end as a lock timeout.
        if (context.isInterrupted() && (code == SqlCode.CANCELLED || SqlCode.isLockTimeout(code))) {
            state = context.hasTimedOut() ? SqlState.TIMEOUT : SqlState.CANCELLED;
            remark = context.hasTimedOut()
                    ? " (the query timeout of " + context.timeoutSeconds() + " s has passed)"
                    : " (on request)";
        } else if (carriedText
                && sql != null
                && (state.startsWith("42") || state.startsWith("22") || state.startsWith("3F"))) {
            remark = excerpt(sql, position);
        }
        // The kernel may quote the literal that it refuses, which can be a parameter's value.
        boolean secret = sql != null
                && (sql.holdsSecret() || (sql.parameterCount() > 0 && state.startsWith("22") && !raisedByStop));
        StatementStatus status = ReplyStatus.of(segment, state, position, sql);
        context.setStatus(status);
        return KernelExceptions.create(message(segment, position, secret) + remark, status, showServerStates);
    }

    public SQLException logonFailure(Segment segment) throws ProtocolException {
        return KernelExceptions.create(
                message(segment, 0, false),
                ReplyStatus.of(segment, SqlCode.logonState(segment.sqlCode()), position(segment, 0), null),
                showServerStates);
    }

    private String message(Segment segment, int position, boolean secret) {
        Part part = segment.part(PartKind.ERROR_TEXT);
        String text = part == null ? "" : messageText.decode(part).strip();
        // The names after the colon are pieces of the statement.
        text = secret ? text.replaceFirst("(?s):.*", "") : text;
        return "[" + segment.sqlCode() + "]" + (position > 1 ? " (at " + position + ")" : "") + ": " + text;
    }

    private static String excerpt(SqlText sql, int position) {
        String text = sql.text();
        int at = position - 1;
        if (at <= 0 || at > text.length() || sql.holdsSecret()) {
            return "";
        }
        String before = (at > EXCERPT_REACH ? "..." : "") + text.substring(Math.max(0, at - EXCERPT_REACH), at);
        String after = at + EXCERPT_REACH < text.length()
                ? text.substring(at, at + EXCERPT_REACH) + "..."
                : text.substring(at);
        return "\n  " + (before + after).replaceAll("\\p{Cc}", " ") + "\n  " + " ".repeat(before.length()) + "^";
    }

    private static int position(Segment segment, int prefix) {
        return segment.hasFailed() ? Math.max(segment.errorPosition() - prefix, 1) : 0;
    }
}
