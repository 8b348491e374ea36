package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One execution of a statement: names its cursor, asks for the first rows in the same round trip, and reads the reply. */
final class StatementExecution {
    /** The name under which programs select from the result of an EXPLAIN. */
    private static final String PLAN = "SHOW";

    private final Session session;
    private final StatementContext context;
    private final FilledText text;
    private final SqlText sql;
    private final CursorOptions options;
    private final String name;
    /** Whether a FETCH follows as a second segment, because the kernel will not or must not fetch by itself. */
    private final boolean fetchesAlong;

    private final int flags;
    private final boolean mayPrefetch;
    private final boolean showsPlan;
    private @Nullable ServerStatement toVerify;
    private boolean fetchSent;

    StatementExecution(
            Session session, StatementContext context, FilledText text, CursorOptions wanted, boolean direct) {
        this.session = session;
        this.context = context;
        this.text = text;
        sql = text.sql();
        // A positioned update acts on the row fetched last, and only in a copy can that be fetched again.
        boolean positioned = sql.isForUpdate()
                || (session.sqlMode() == SqlMode.ANSI && (wanted.name() != null || sql.verb() == Verb.DECLARE));
        boolean rowByRow = positioned && !(sql.isForReuse() && wanted.scrollable());
        showsPlan = sql.verb() == Verb.EXPLAIN
                && wanted.name() == null
                && !session.sqlMode().isStandard();
        // Scrollable, so that the kernel keeps the plan when it has been read.
        options = showsPlan
                ? new CursorOptions(true, 0, wanted.maxRows(), PLAN)
                : rowByRow && wanted.fetchSize() == 0 ? wanted.withFetchSize(1) : wanted;
        mayPrefetch = !options.scrollable() && !positioned;
        boolean mayOpen = !sql.verb().changesRows();
        name = !mayOpen ? "" : options.name() != null ? options.name() : session.cursors.newName();
        // A direct query ignores the row count, and with LIMIT its own first fetch ruins the cursor.
        boolean ownFetch = !session.kernel().has(ServerCapabilities.SCROLLABLE_OPTION)
                || options.scrollable()
                || positioned
                || sql.isForReuse()
                || sql.isLimited()
                || (direct && (options.fetchSize() > 0 || options.maxRows() > 0));
        fetchesAlong = ownFetch && sql.verb() == Verb.SELECT && !sql.selectsInto();
        flags = !mayOpen
                ? 0
                : ((options.scrollable() || positioned) && session.kernel().has(ServerCapabilities.SCROLLABLE_OPTION)
                                ? SegmentFlags.SCROLLABLE
                                : 0)
                        | (ownFetch ? SegmentFlags.NO_IMPLICIT_FETCH : 0);
    }

    /** Starts the request. */
    MessageWriter begin(int room) throws SQLException, IOException {
        return StatementText.begin(session, context, sql, room);
    }

    /** Has the request ask whether that query's description still holds. */
    void verify(@Nullable ServerStatement description) {
        toVerify = description;
    }

    String name() {
        return name;
    }

    int flags() {
        return flags;
    }

    /** Writes the parts that name the cursor and bound the kernel's own first fetch. */
    void writeParts(MessageWriter out) throws SQLException {
        writeName(out);
        if (sql.verb().isQuery() && !fetchesAlong && (options.fetchSize() > 0 || options.maxRows() > 0)) {
            ResultCount.write(out, Fetch.rowCount(options, 1));
        }
    }

    void writeName(MessageWriter out) throws SQLException {
        if (!name.isEmpty()) {
            session.messageText.write(out, PartKind.CURSOR_NAME, name);
        }
    }

    /** Completes the request, whose statement is the current segment, and sends it. */
    Reply exchange(MessageWriter out, int commitFlag, @Nullable Columns columns) throws SQLException, IOException {
        out.addFlags(commitFlag);
        // Only 7.6 is known to return whole rows for a FETCH that does not list every column.
        // Should the query fail, its FETCH would read from an open cursor of the same name.
        if (fetchesAlong
                && !session.cursors.isOpen(name)
                && (session.kernel().isAtLeast76() || (columns != null && out.room() > Fetch.room(columns)))) {
            fetchSent = true;
            Fetch.write(out, session, Fetch.NEXT, name, columns, Fetch.rowCount(options, 1), session.commitFlag());
            commitFlag |= session.commitFlag();
        }
        if (toVerify != null) {
            StatementPreparer.writeDescribe(out, toVerify);
        }
        Reply reply = session.pipeline.exchange(context, session.effect(sql.verb(), commitFlag));
        if (toVerify != null
                && SqlCode.isOutdatedId(reply.segment(reply.size() - 1).sqlCode())) {
            toVerify.drop(session.pipeline.deferred());
        }
        return reply;
    }

    Outcome read(Reply reply, @Nullable ServerStatement parsed) throws SQLException, IOException {
        Segment answer = reply.segment(0);
        int function = answer.function();
        if (answer.hasFailed() || (answer.sqlCode() == SqlCode.NO_ROW && function == FunctionCode.CALL)) {
            throw parsed != null
                    ? session.errors.failure(answer, context, sql, false)
                    : session.errors.failure(
                            answer,
                            context,
                            text,
                            StatementText.prefix(session, sql, SegmentMode.SESSION, name)
                                    .length());
        }
        session.errors.check(answer, context, sql);
        session.noteEffect(function, sql);
        Columns outputColumns = parsed != null
                ? parsed.outputs()
                : function == FunctionCode.SELECT_INTO ? Columns.read(answer, session) : null;
        Rows outputs = OutputRow.read(session, context, answer, outputColumns);
        if (!FunctionCode.opensCursor(function)) {
            // A call counts its row of output values, as it does with the vendor's driver.
            long count = answer.sqlCode() == SqlCode.NO_ROW ? 0 : Math.max(0, ResultCount.read(answer));
            return new Outcome(null, count, ErrorTranslator.keys(answer, sql), outputs);
        }
        reply.keep();
        try {
            return new Outcome(openCursor(reply, parsed), -1, null, outputs);
        } finally {
            reply.release();
        }
    }

    private Cursor openCursor(Reply reply, @Nullable ServerStatement parsed) throws SQLException, IOException {
        Segment answer = reply.segment(0);
        boolean call = FunctionCode.isCall(answer.function());
        Part named = answer.part(PartKind.CURSOR_NAME);
        String realName = named == null || named.length() == 0
                ? name
                : session.messageText.decode(named).stripTrailing();
        Columns columns;
        try {
            columns = call ? null : parsed == null ? Columns.read(answer, session) : parsed.columns();
            if (columns == null) {
                columns = describe(realName, call || answer.function() == FunctionCode.EXPLAIN ? null : parsed);
            }
        } catch (SQLException e) {
            session.cursors.closeUnread(realName);
            throw e;
        }
        // Only a copy's size is known at once. It leaves a LIMIT out of account, and in ORACLE mode it is always 0.
        long size = ResultCount.read(answer);
        Cursor cursor = new Cursor(
                session,
                context,
                realName,
                columns,
                options,
                sql.isForReuse() || showsPlan || size > 0 || answer.sqlCode() == SqlCode.NO_ROW,
                mayPrefetch);
        if (size > 0 && sql.isForReuse() && !sql.isLimited() && options.scrollable()) {
            cursor.setCount(size);
        }
        try {
            cursor.start(reply, answer, !call, fetchSent && realName.equals(name) ? reply.segment(1) : null);
            if (showsPlan) {
                cursor.leaveOpen();
            }
        } catch (SQLException e) {
            cursor.close();
            throw e;
        }
        return cursor;
    }

    /** By parse id if there is one, since the cursor may have closed itself by now. */
    private Columns describe(String cursorName, @Nullable ServerStatement parsed) throws SQLException, IOException {
        if (parsed != null) {
            return StatementPreparer.describeColumns(session, context, parsed);
        }
        Segment answer =
                session.command("DESCRIBE " + Names.quote(cursorName), SegmentMode.INTERNAL, 0, TransactionEffect.NONE);
        return StatementPreparer.requireColumns(answer, session);
    }
}
