package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.engine.Transaction.Mark;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.sandbox.sql.Cursor;
import io.github.sapdbjdbc.sandbox.sql.Marker;
import io.github.sapdbjdbc.sandbox.sql.Plan;
import io.github.sapdbjdbc.sandbox.sql.Plan.Invocation;
import io.github.sapdbjdbc.sandbox.sql.Plan.Outcome;
import io.github.sapdbjdbc.sandbox.wire.Services.Parsed;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Runs plans with the rows of a request, singly or as a mass command, and reports the outcome. */
final class Executions {
    private static final int SERIAL_BYTES = 21;

    private final Services services;
    private final Transaction transaction;
    private final Catalog catalog;
    /** What a mass command has gathered from its earlier requests. */
    private final List<Object[]> queryRows = new ArrayList<>();

    private int total;
    private int inventedNames;

    Executions(Services services) {
        this.services = services;
        this.transaction = services.session.transaction;
        this.catalog = services.session.catalog;
    }

    void execute(Parsed statement, Request request, Reply reply) throws IOException {
        Plan plan = statement.plan();
        reply.function = plan.function;
        reply.executed = true;
        for (Marker marker : plan.markers) {
            if (request.faulty() && marker.fault != null) {
                throw Problem.NOT_IMPLEMENTED.error("a marker " + marker.fault);
            }
        }
        Part data =
                statement.input().entries.isEmpty() ? null : request.segment().requirePart(PartKind.DATA);
        boolean mass = reply.mass && statement.mass() && data != null;
        if (data == null || !mass || startsCommand(data, request)) {
            total = 0;
            queryRows.clear();
        }
        transaction.serials.clear();
        InputRows rows = new InputRows(statement, data, mass, catalog);
        if (plan.function == FunctionCode.QUERY || plan.function == FunctionCode.EXPLAIN) {
            query(statement, rows, request, reply);
        } else if (FunctionCode.isCall(plan.function)) {
            call(statement, rows.next(), request, reply);
        } else {
            change(statement, rows, reply);
        }
    }

    /** Before 7.6 a request has one attribute, and brings the total of the one before. */
    private boolean startsCommand(Part data, Request request) throws ProtocolException {
        int given = Request.countAt(request.segment().requirePart(PartKind.RESULT_COUNT), 0);
        boolean first = (data.attributes() & PartKind.FIRST_PACKET) != 0;
        if (!catalog.release.isBefore76()) {
            return first;
        }
        boolean starts = first || (data.isLast() && given < 0);
        if (Integer.bitCount(data.attributes()) != 1 || given != (starts ? -1 : total)) {
            throw Problem.MALFORMED_REQUEST.error();
        }
        return starts;
    }

    private Invocation invocation(Plan plan, List<Object[]> rows, Request request) {
        Part name = request.segment().part(PartKind.CURSOR_NAME);
        // Only an EXECUTE can replace the declared name.
        if (plan.declaredName != null && (name == null || request.segment().messageType() == MessageType.DBS)) {
            return new Invocation(rows, plan.declaredName, services.isScrollable(request));
        }
        String cursorName =
                name == null ? "" : name.length() == 0 ? "SQL_CUR_" + ++inventedNames : Values.stripBlanks(name.text());
        return new Invocation(rows, cursorName, services.isScrollable(request));
    }

    private void query(Parsed statement, InputRows rows, Request request, Reply reply) throws ProtocolException {
        Plan plan = statement.plan();
        // A fault of the kernel.
        if (request.faulty() && !queryRows.isEmpty() && rows.count == 1) {
            throw Problem.SYSTEM_ERROR.error();
        }
        while (rows.hasNext()) {
            queryRows.add(rows.next());
        }
        Invocation invocation = invocation(plan, List.copyOf(queryRows), request);
        if (!rows.endsCommand()) {
            Cursor partial = Objects.requireNonNull(plan.run(invocation).cursor());
            total = partial.size();
            reply.addCount(PartKind.RESULT_COUNT, total);
            services.session.closeCursor(partial.name);
            return;
        }
        queryRows.clear();
        if (plan.baseTable != null
                && request.segment().messageType() == MessageType.DBS
                && invocation.cursorName().isEmpty()) {
            throw Problem.NOT_UPDATABLE.error();
        }
        transaction.takeSkippedNulls();
        Cursor cursor = Objects.requireNonNull(plan.run(invocation).cursor());
        reply.warnings |=
                (transaction.takeSkippedNulls() ? Reply.SKIPPED_NULLS : 0) | (plan.scans ? Reply.SCAN_OR_SORT : 0);
        services.fetches.opened(plan, cursor, request, reply);
    }

    private void call(Parsed statement, Object[] values, Request request, Reply reply) throws IOException {
        if (request.faulty()
                && !request.segment()
                        .equals(request.segment().message().segments().get(0))) {
            throw Problem.NOT_IMPLEMENTED.error("a CALL behind another segment, which can crash a 7.6 kernel");
        }
        services.longInput.pull(statement.input(), values, request);
        Outcome outcome = statement.plan().run(invocation(statement.plan(), List.<Object[]>of(values), request));
        Cursor cursor = outcome.cursor();
        reply.function = cursor == null ? FunctionCode.CALL : FunctionCode.CALL_WITH_CURSOR;
        if (cursor != null || !statement.output().entries.isEmpty()) {
            reply.addCount(PartKind.RESULT_COUNT, cursor == null ? 1 : cursor.size());
        }
        if (cursor != null) {
            reply.addText(PartKind.CURSOR_NAME, cursor.name);
        }
        if (!statement.output().entries.isEmpty()) {
            List<Object[]> row = List.<Object[]>of(Objects.requireNonNull(outcome.outputs()));
            reply.add(PartKind.DATA, 1, LongOutput.rows(catalog, statement.output(), row, 0, null));
        }
    }

    /** Everything without a cursor, row by row. */
    private void change(Parsed statement, InputRows rows, Reply reply) throws ProtocolException {
        Plan plan = statement.plan();
        List<Object[]> outputs = new ArrayList<>();
        for (int number = 1; rows.hasNext(); number++) {
            Mark before = transaction.mark();
            try {
                Object[] values = rows.next();
                List<LongInput.Open> unfinished = rows.readLongs(values);
                Outcome outcome = plan.run(new Invocation(List.<Object[]>of(values), "", false));
                total += outcome.count();
                Optional.ofNullable(outcome.outputs()).ifPresent(outputs::add);
                if (!unfinished.isEmpty() && outcome.count() > 0) {
                    services.longInput.await(unfinished, before, reply);
                }
            } catch (KernelError e) {
                reply.countOnFailure = rows.mass && !e.is(Problem.PARSE_AGAIN) ? total : -1;
                throw rows.mass ? e.at(number) : e;
            }
        }
        if (plan.function == FunctionCode.SET_SCHEMA) {
            Logon.addSessionInfo(services.session, reply);
        }
        if (total == 0 && rows.endsCommand() && !plan.findsNothingQuietly) {
            reply.countOnFailure = rows.mass ? 0 : -1;
            throw Problem.ROW_NOT_FOUND.error().at(rows.count);
        }
        if (total >= 0) {
            reply.addCount(PartKind.RESULT_COUNT, total);
        }
        addSerials(reply);
        if (!outputs.isEmpty()) {
            reply.add(
                    PartKind.DATA,
                    outputs.size(),
                    LongOutput.rows(catalog, statement.output(), outputs, reply.room(), null));
        }
    }

    private void addSerials(Reply reply) {
        List<BigDecimal> serials = transaction.serials;
        if (reply.function == FunctionCode.INSERT && !serials.isEmpty()) {
            byte[] range = Arrays.copyOf(RowLayout.numberSlot(serials.get(0), SERIAL_BYTES), 2 * SERIAL_BYTES);
            System.arraycopy(
                    RowLayout.numberSlot(serials.get(serials.size() - 1), SERIAL_BYTES),
                    0,
                    range,
                    SERIAL_BYTES,
                    SERIAL_BYTES);
            reply.add(PartKind.SERIAL, 1, range);
        }
    }
}
