package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.DeferredCommands;
import io.github.sapdbjdbc.channel.MessageText;
import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.MessageWriter;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.SegmentMode;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.value.ValueFormat;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parse id with its description. */
public final class ServerStatement {
    /** @param request the number of the request that has parsed it */
    record Handle(ParseId id, long request, DeferredCommands deferred) {
        void drop() {
            deferred.drop(id);
        }
    }

    private final Handle handle;
    private final ParseId singleRowId;
    private final int function;
    private final FilledText text;
    private final Map<Marker, Slot> slots = new HashMap<>();
    private final List<Parameter> parameters;
    private final Inputs inputs;
    private final @Nullable Columns outputs;
    private final @Nullable String tableName;
    private @Nullable Columns columns;
    private @Nullable ServerStatement withExpressionTypes;
    private boolean usable = true;

    ServerStatement(
            Handle handle, Segment reply, FilledText text, SqlMode mode, MessageText messageText, ValueFormat format)
            throws SQLException, ProtocolException {
        this.text = text;
        this.handle = handle;
        singleRowId = handle.id().forSingleRow();
        function = reply.function();
        List<Slot> described = Columns.slotsOf(reply);
        boolean query = FunctionCode.opensCursor(function) && !FunctionCode.isCall(function);
        columns = query ? Columns.read(reply, messageText, format) : null;
        List<Marker> markers = text.markers();
        // The kernel also describes the columns of a UNION in a subquery of an UPDATE or DELETE.
        boolean hasColumns = query || (described.size() > markers.size() && !FunctionCode.isCall(function));
        List<Slot> markerSlots =
                hasColumns ? described.stream().filter(Slot::isInput).toList() : described;
        if (markerSlots.size() != markers.size()) {
            throw Errors.badDescription(markers.size() + " markers have " + markerSlots.size() + " slots");
        }
        inputs = new Inputs(markerSlots, markers, format, mode);
        Part formalNames = reply.part(PartKind.COLUMN_NAMES);
        List<String> names =
                FunctionCode.isCall(function) && formalNames != null ? messageText.names(formalNames) : List.of();
        Parameter[] byIndex = new Parameter[text.sql().parameterCount()];
        Arrays.fill(byIndex, Parameter.UNDESCRIBED);
        for (int i = 0, outputCount = 0; i < markers.size(); i++) {
            Slot slot = markerSlots.get(i);
            slots.put(markers.get(i), slot);
            if (byIndex[markers.get(i).parameter()].equals(Parameter.UNDESCRIBED)) {
                byIndex[markers.get(i).parameter()] =
                        new Parameter(slot, i < names.size() ? names.get(i) : "", slot.isOutput() ? outputCount++ : -1);
            }
        }
        parameters = List.of(byIndex);
        List<Slot> outputSlots = markerSlots.stream().filter(Slot::isOutput).toList();
        outputs = outputSlots.isEmpty()
                ? null
                : new Columns(Collections.nCopies(outputSlots.size(), ""), outputSlots, format);
        Part table = reply.part(PartKind.TABLE_NAME);
        tableName = table == null ? null : messageText.decode(table);
    }

    public ParseId id() {
        return handle.id();
    }

    public ParseId singleRowId() {
        return singleRowId;
    }

    int function() {
        return function;
    }

    public Inputs inputs() {
        return inputs;
    }

    public FilledText text() {
        return text;
    }

    /** Null for a marker that the parsed text does not have. */
    @Nullable
    Slot slot(Marker marker) {
        return slots.get(marker);
    }

    /** In the application's order. A parameter that fills several markers is described by the first. */
    List<Parameter> parameters() {
        return parameters;
    }

    @Nullable
    Columns outputs() {
        return outputs;
    }

    /** Null if it is no query, or the kernel has not described its result yet. */
    public @Nullable Columns columns() {
        return columns;
    }

    void setColumns(Columns columns) {
        this.columns = columns;
    }

    @Nullable
    String tableName() {
        return tableName;
    }

    /** The same statement with markers in its expressions too, if that has been asked for. It holds while this does. */
    @Nullable
    ServerStatement withExpressionTypes() {
        return withExpressionTypes;
    }

    void setWithExpressionTypes(ServerStatement typed) {
        withExpressionTypes = typed;
    }

    /** Whether it had been parsed when the session had made so many requests. */
    boolean isOlderThan(long requestCount) {
        return handle.request() <= requestCount;
    }

    boolean isUsable() {
        return usable;
    }

    /** For an id that the kernel has dropped itself. */
    void forget() {
        usable = false;
    }

    void drop() {
        if (usable) {
            usable = false;
            handle.drop();
        }
    }

    /** Adds a segment that asks for its columns, and fails if a table has been altered since. */
    void writeDescribe(MessageWriter out) {
        id().writeTo(out.segment(MessageType.DBS, SegmentMode.INTERNAL, 0)
                .part(PartKind.COMMAND)
                .putText("DESCRIBE")
                .part(PartKind.PARSE_ID));
    }

    /** The room that the EXECUTE of one row needs, which a request of that capacity has to have. */
    public int room(int capacity) throws SQLException {
        if (inputs.rowLength() > capacity - RequestPipeline.OVERHEAD) {
            throw Errors.of(
                    SqlState.STATEMENT_TOO_COMPLEX,
                    "the parameters of the statement take " + inputs.rowLength() + " bytes, more than a packet holds");
        }
        return RequestPipeline.OVERHEAD + inputs.rowLength();
    }
}
