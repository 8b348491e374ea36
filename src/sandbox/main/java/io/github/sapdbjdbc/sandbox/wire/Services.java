package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentFlags;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Release;
import io.github.sapdbjdbc.sandbox.sql.Field;
import io.github.sapdbjdbc.sandbox.sql.Marker;
import io.github.sapdbjdbc.sandbox.sql.Plan;
import io.github.sapdbjdbc.sandbox.sql.Planner;
import io.github.sapdbjdbc.sandbox.sql.SqlSession;
import io.github.sapdbjdbc.sandbox.sql.Token;
import io.github.sapdbjdbc.sandbox.sql.Tokens;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the requests of a session that is logged on: tells their kinds apart, parses, and applies the commit flag. */
final class Services {
    private static final Logger LOG = LoggerFactory.getLogger(Services.class);
    private static final int MULTIPLE_DROP = 1;
    private static final int SCROLLABLE_OPTION = 5;
    private static final int ASCII_IN_AND_OUT = 6;
    private static final int CREATE_ROUTINE = 24;
    private static final int DROP_PARSE_ID = 214;
    private static final int DESCRIBE = 224;
    // Values of byte 10 of a parse id.
    private static final int EXECUTED = 1;
    private static final int QUERY = 44;
    private static final int CALL = 60;
    private static final int MASS = 70;

    /** A plan, with the layouts of its marker rows as the client was told them. */
    record Parsed(Plan plan, RowLayout input, RowLayout output, RowLayout columns, boolean mass) {}

    final SqlSession session;
    final Fetches fetches;
    final LongInput longInput;

    private final Settings settings;
    private final Set<Integer> features;
    private final Executions executions;
    private final Map<Integer, Parsed> parsed = new ConcurrentHashMap<>();
    private int lastId;

    Services(SqlSession session, Link link, Settings settings, Set<Integer> features) {
        this.session = session;
        this.settings = settings;
        this.features = features;
        this.fetches = new Fetches(this);
        this.longInput = new LongInput(session.transaction, link, settings);
        this.executions = new Executions(this);
    }

    int openParseIds() {
        return parsed.size();
    }

    boolean isWide(Reply reply) {
        return reply.code != MessageCode.LATIN1 && !features.contains(ASCII_IN_AND_OUT);
    }

    boolean isScrollable(Request request) {
        return !features.contains(SCROLLABLE_OPTION) || request.has(SegmentFlags.SCROLLABLE);
    }

    void serve(Request request, Reply reply) throws IOException {
        Segment segment = request.segment();
        reply.mass = request.has(SegmentFlags.MASS);
        if (segment.messageType() != MessageType.PUTVAL && longInput.abandon()) {
            throw Problem.LONG_ORDER.error();
        }
        switch (segment.messageType()) {
            case MessageType.HELLO -> reply.function = 0;
            case MessageType.DBS -> direct(request, reply);
            case MessageType.PARSE -> parse(request, reply);
            case MessageType.SYNTAX -> checkSyntax(request, reply);
            case MessageType.EXECUTE -> execute(request, reply);
            case MessageType.PUTVAL -> longInput.put(segment.requirePart(PartKind.LONG_DATA), reply);
            case MessageType.GETVAL ->
                LongOutput.get(session.transaction.database, segment.requirePart(PartKind.LONG_DATA), reply);
            default -> throw Problem.NOT_IMPLEMENTED.error("message type " + segment.messageType());
        }
    }

    /** Ends the transaction if the outcome or the commit flag says so. */
    void finish(Request request, Reply reply) {
        KernelError failure = reply.failure();
        // A fault of the kernel: once a PUTVAL is needed, the flag does nothing.
        boolean commits = request.has(SegmentFlags.COMMIT)
                && !(request.faulty() && request.segment().messageType() == MessageType.PUTVAL)
                && !longInput.isOpen();
        boolean harmless = reply.foundNothing()
                && (reply.function == FunctionCode.QUERY || Fetches.isAbsoluteOrStep(reply.function));
        if (failure != null && (failure.is(Problem.DEADLOCK) || (commits && !harmless))) {
            session.rollback(request.mode());
        } else if (commits) {
            session.commit(request.mode());
        }
    }

    private Tokens command(Request request, Reply reply) throws ProtocolException {
        Tokens in = request.command();
        reply.function = Planner.function(in);
        if (LOG.isDebugEnabled() && !in.contains("PASSWORD")) {
            LOG.debug(
                    "Session {}: {}",
                    session.id,
                    request.segment().requirePart(PartKind.COMMAND).text());
        }
        return in;
    }

    private void direct(Request request, Reply reply) throws IOException {
        Tokens in = command(request, reply);
        if (in.at("FETCH")) {
            fetches.fetch(in, request, reply);
        } else if (in.accept("CLOSE")) {
            fetches.close(in, request, reply);
        } else if (in.accept("DESCRIBE")) {
            reply.function = DESCRIBE;
            Part id = request.segment().part(PartKind.PARSE_ID);
            if (id != null
                    && in.at(Token.Type.END)
                    && find(id).plan().isOutdated.getAsBoolean()) {
                throw Problem.OUTDATED_DESCRIPTION.error();
            }
            List<Field> columns = id != null && in.at(Token.Type.END)
                    ? find(id).plan().columns
                    : session.cursor(in.peek().text()).columns;
            describe(columns, reply);
        } else if (in.accept("DROP", "PARSEID")) {
            dropParseIds(request.segment().requirePart(PartKind.PARSE_ID), reply);
        } else {
            boolean definesRoutine = reply.function == CREATE_ROUTINE;
            Parsed statement = translate(in, request, reply);
            for (Marker marker : statement.plan().markers) {
                if (marker.in) {
                    throw Problem.MARKER_IN_DIRECT_STATEMENT.error().at(marker.token.position());
                }
            }
            // A fault of the kernel.
            if (request.faulty() && reply.function == FunctionCode.CALL_WITH_CURSOR) {
                throw Problem.UNKNOWN_NAME.error();
            }
            if (request.has(SegmentFlags.WITH_INFO) && !statement.plan().columns.isEmpty()) {
                describe(statement.plan().columns, reply);
            } else if (request.has(SegmentFlags.WITH_INFO) && reply.function == FunctionCode.SELECT_INTO) {
                reply.addNames(statement.plan().outputNames);
                reply.addSlots(PartKind.SHORT_INFO, statement.output().slots());
            }
            boolean changesAll = (reply.function == FunctionCode.UPDATE || reply.function == FunctionCode.DELETE)
                    && !in.contains("WHERE", "TRUNCATE");
            reply.warnings |= changesAll ? Reply.NO_WHERE : 0;
            executions.execute(statement, request, reply);
            if (definesRoutine && in.contains("SELECT", "INSERT", "UPDATE", "DELETE")) {
                addRoutineLeftovers(in, reply);
            }
        }
    }

    /** The kernel parses a routine's SQL statements into the reply to its definition, which clients have to ignore. */
    private void addRoutineLeftovers(Tokens in, Reply reply) {
        if (in.contains("DECLARE")) {
            reply.addText(PartKind.CURSOR_NAME, "");
        }
        addId(0, EXECUTED, reply);
        reply.addSlots(PartKind.SHORT_INFO, List.of());
    }

    private void describe(List<Field> columns, Reply reply) {
        reply.addNames(columns.stream().map(Field::name).toList());
        reply.addSlots(
                PartKind.SHORT_INFO,
                RowLayout.ofColumns(columns, reply.order, isWide(reply)).slots());
    }

    private void checkSyntax(Request request, Reply reply) throws ProtocolException {
        reply.function = Planner.plan(session, command(request, reply), List.of(), true).function;
        if (reply.function == FunctionCode.QUERY) {
            reply.addText(PartKind.CURSOR_NAME, "\0".repeat(32));
        }
    }

    private Parsed translate(Tokens in, Request request, Reply reply) throws ProtocolException {
        Plan plan = Planner.plan(session, in, WireTypes.hints(request.segment().part(PartKind.PARAMETER_HINTS)), false);
        boolean wide = isWide(reply);
        RowLayout input = RowLayout.ofMarkers(plan.markers, true, reply.order, wide);
        // 7.6.00 counts the columns too. The manuals speak of markers alone.
        int columns = settings.release() == Release.V7_6 ? plan.columns.size() : 0;
        if (plan.markers.size() + columns > settings.release().maxMarkers) {
            throw Problem.TOO_MANY_VARIABLES.error();
        }
        if (input.width > settings.maxRequestLength() - 256) {
            throw Problem.PACKET_TOO_SMALL.error();
        }
        reply.function = plan.function;
        reply.mass &= !plan.markers.isEmpty();
        return new Parsed(
                plan,
                input,
                RowLayout.ofMarkers(plan.markers, false, reply.order, wide),
                RowLayout.ofColumns(plan.columns, reply.order, wide),
                reply.mass && plan.repeatable);
    }

    private void parse(Request request, Reply reply) throws IOException {
        Parsed statement = translate(command(request, reply), request, reply);
        Plan plan = statement.plan();
        boolean info = request.has(SegmentFlags.WITH_INFO);
        Map<Integer, Slot> markers = new TreeMap<>();
        Stream.of(statement.input(), statement.output())
                .flatMap(layout -> layout.entries.stream())
                .forEach(entry -> markers.put(entry.index(), entry.slot()));
        List<Slot> slots = new ArrayList<>(markers.values());
        if (info && plan.function == FunctionCode.QUERY) {
            slots.addAll(statement.columns().slots());
            reply.addNames(plan.columns.stream().map(Field::name).toList());
        } else if (info && !plan.outputNames.isEmpty() && !statement.mass()) {
            reply.addNames(plan.outputNames);
        }
        reply.addSlots(PartKind.SHORT_INFO, slots);
        if (plan.function == FunctionCode.SET || plan.function == FunctionCode.SET_SCHEMA) {
            executions.execute(statement, request, reply);
            addId(0, EXECUTED, reply);
            return;
        }
        if (plan.function == FunctionCode.QUERY) {
            reply.addText(PartKind.CURSOR_NAME, Objects.requireNonNullElse(plan.declaredName, ""));
        }
        if (plan.baseTable != null) {
            reply.addText(PartKind.TABLE_NAME, plan.baseTable.quoted());
        }
        parsed.put(++lastId, statement);
        int kind = plan.function == FunctionCode.QUERY ? QUERY : FunctionCode.isCall(plan.function) ? CALL : 0;
        addId(lastId, kind + (statement.mass() ? MASS : 0), reply);
    }

    private void addId(int number, int kind, Reply reply) {
        byte[] id = new byte[ParseId.BYTES];
        ByteBuffer.wrap(id).putInt(session.id).putInt(number).put(10, (byte) kind);
        reply.add(PartKind.PARSE_ID, 1, id);
    }

    /** The number in the id at this place of the part; 0 if the id is another session's. */
    private int number(Part part, int index) throws ProtocolException {
        ByteBuffer id =
                ByteBuffer.wrap(part.require((index + 1L) * ParseId.BYTES).copy(index * ParseId.BYTES, ParseId.BYTES));
        return id.getInt() == session.id ? id.getInt() : 0;
    }

    private Parsed find(Part id) throws ProtocolException {
        Parsed statement = parsed.get(number(id, 0));
        if (statement == null) {
            throw Problem.PARSE_AGAIN.error();
        }
        return statement;
    }

    private void execute(Request request, Reply reply) throws IOException {
        Part id = request.segment().requirePart(PartKind.PARSE_ID);
        try {
            // The id makes a mass command, not the flag, which the vendor's driver leaves out.
            reply.mass = id.require(ParseId.BYTES).copy(10, 1)[0] >= MASS;
            executions.execute(find(id), request, reply);
        } catch (KernelError e) {
            if (e.is(Problem.PARSE_AGAIN)) {
                parsed.remove(number(id, 0));
                reply.function = 0;
            }
            throw e;
        }
    }

    private void dropParseIds(Part ids, Reply reply) throws ProtocolException {
        reply.function = DROP_PARSE_ID;
        boolean known = true;
        for (int i = 0; i < (features.contains(MULTIPLE_DROP) ? ids.count() : 1); i++) {
            known &= parsed.remove(number(ids, i)) != null;
        }
        if (!known) {
            throw Problem.UNKNOWN_PARSE_ID.error();
        }
    }
}
