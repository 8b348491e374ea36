package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.sql.Cursor;
import io.github.sapdbjdbc.sandbox.sql.Cursor.Block;
import io.github.sapdbjdbc.sandbox.sql.Cursor.Move;
import io.github.sapdbjdbc.sandbox.sql.FetchCommand;
import io.github.sapdbjdbc.sandbox.sql.Plan;
import io.github.sapdbjdbc.sandbox.sql.SqlSession;
import io.github.sapdbjdbc.sandbox.sql.Tokens;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.List;

/** Delivers the rows of cursors, with the query's reply or on FETCH, and closes cursors. */
final class Fetches {
    private static final int CLOSE = 215;
    /** What the kernel leaves free behind a data part, for a count and a cursor's name. */
    private static final int TRAILER = 104;

    private final Services services;
    private final SqlSession session;

    Fetches(Services services) {
        this.services = services;
        this.session = services.session;
    }

    /** Whether the function is a FETCH other than RELATIVE. */
    static boolean isAbsoluteOrStep(int function) {
        return function >= Move.FIRST.function && function <= Move.SAME.function;
    }

    /** Completes the reply to a query. */
    void opened(Plan plan, Cursor cursor, Request request, Reply reply) throws ProtocolException {
        boolean direct = request.segment().messageType() == MessageType.DBS;
        boolean implicit = plan.function == FunctionCode.QUERY
                && !cursor.scrollable
                && !request.has(SegmentFlags.NO_IMPLICIT_FETCH)
                && !cursor.forUpdate
                && !cursor.forReuse
                && cursor.offset == 0;
        if (direct || reply.mass || !cursor.isEmpty()) {
            reply.addCount(
                    PartKind.RESULT_COUNT, request.mode() == SqlMode.ORACLE || cursor.isEmpty() ? 0 : cursor.size());
        }
        if (cursor.isEmpty()) {
            reply.closedCursor = implicit && session.closeCursor(cursor.name);
            reply.addText(PartKind.CURSOR_NAME, cursor.name);
            throw Problem.ROW_NOT_FOUND.error();
        }
        // A fault of the kernel: it loses the search of a direct query whose limit keeps it from fetching at once.
        boolean heldBack = request.faulty() && direct && plan.limited;
        cursor.damaged = implicit && heldBack && plan.readsInKeyOrder;
        if (implicit && !heldBack) {
            int wanted = direct ? -1 : request.count();
            try {
                deliver(
                        cursor,
                        new FetchCommand(Move.NEXT, 0, cursor.name, List.of()),
                        wanted > 0 ? wanted : Part.MAX_COUNT,
                        request,
                        reply);
            } catch (KernelError e) {
                session.closeCursor(cursor.name);
                throw e;
            }
        }
        reply.addText(PartKind.CURSOR_NAME, cursor.name);
        if (direct && plan.baseTable != null) {
            reply.addText(PartKind.TABLE_NAME, plan.baseTable.quoted());
        }
    }

    void fetch(Tokens in, Request request, Reply reply) throws ProtocolException {
        FetchCommand command = FetchCommand.parse(in);
        reply.function = command.move().function;
        int wanted = reply.mass ? Request.countAt(request.segment().requirePart(PartKind.RESULT_COUNT), 0) : 1;
        Cursor cursor = session.cursor(command.cursorName());
        if (session.catalog.release.isBefore76() && command.targets().size() < cursor.columns.size()) {
            throw Problem.TOO_FEW_VALUES.error();
        }
        if (session.catalog.release.isBefore76() && reply.mass && cursor.forUpdate) {
            throw Problem.NOT_IMPLEMENTED.error("a mass FETCH from a cursor FOR UPDATE");
        }
        reply.warnings |= command.targets().size() == cursor.columns.size() ? 0 : Reply.INTO_LIST_DIFFERS;
        Block block = deliver(cursor, command, wanted > 0 ? wanted : Part.MAX_COUNT, request, reply);
        reply.addCount(PartKind.RESULT_COUNT, block.rowNumber());
        if (command.move() == Move.RELATIVE) {
            reply.addCount(PartKind.RELATIVE_POSITION, block.rowNumber());
        }
    }

    private Block deliver(Cursor cursor, FetchCommand command, int wanted, Request request, Reply reply)
            throws ProtocolException {
        RowLayout layout = RowLayout.ofColumns(cursor.columns, reply.order, services.isWide(reply));
        int room = (reply.room() - TRAILER) & ~7;
        if (room < layout.width) {
            throw Problem.PACKET_TOO_SMALL.error();
        }
        Block block = cursor.fetch(
                command.move(), command.distance(), Math.min(Math.min(wanted, Part.MAX_COUNT), room / layout.width));
        boolean closesItself = (!cursor.scrollable && !cursor.forReuse)
                || (request.mode() == SqlMode.ORACLE && command.move() == Move.NEXT);
        reply.closedCursor = block.reachedEnd() && closesItself && session.closeCursor(cursor.name);
        if (block.rows().isEmpty()) {
            throw Problem.ROW_NOT_FOUND.error();
        }
        byte[] content = LongOutput.rows(
                session.catalog, layout, block.rows(), room, request.segment().part(PartKind.LONG_DEMAND));
        if (cursor.forUpdate
                && cursor.table != null
                && wanted == 1
                && layout.longs().isEmpty()) {
            // The kernel appends the row's key, so a client must not take the number of rows from the length.
            int keyBytes = cursor.table.key.stream()
                    .mapToInt(column -> column.type.storedSize())
                    .sum();
            content = Arrays.copyOf(content, Math.min(content.length + keyBytes, room));
        }
        reply.add(
                PartKind.DATA,
                block.reachedEnd() ? PartKind.LAST_PACKET : 0,
                block.rows().size(),
                content);
        return block;
    }

    void close(Tokens in, Request request, Reply reply) {
        reply.function = CLOSE;
        if (!session.closeCursor(in.peek().text()) && request.mode() != SqlMode.ORACLE) {
            throw in.fail(Problem.UNKNOWN_CURSOR);
        }
    }
}
