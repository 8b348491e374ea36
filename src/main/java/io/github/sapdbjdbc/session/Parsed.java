package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.ParseId;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.SqlText;
import java.net.ProtocolException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A parse id with its description. */
final class Parsed {
    private final ParseId id;
    private final ParseId singleRowId;
    private final int function;
    private final List<Slot> slots;
    private final List<Marker> markers;
    private final List<String> names;
    private final List<Parameter> parameters;
    private final Inputs inputs;
    private final @Nullable Columns outputs;
    private final @Nullable String tableName;
    private @Nullable Columns columns;
    private final boolean mayIgnoreRow;
    private boolean usable = true;

    Parsed(Segment reply, SqlText sql, Session session) throws ProtocolException {
        id = ParseId.read(reply.requirePart(PartKind.PARSE_ID));
        singleRowId = id.forSingleRow();
        function = reply.function();
        mayIgnoreRow = sql.skipsDuplicates();
        Part info = reply.part(PartKind.SHORT_INFO);
        List<Slot> described = info == null ? List.of() : info.slots();
        boolean query = FunctionCode.opensCursor(function) && !FunctionCode.isCall(function);
        slots = query ? described.stream().filter(Slot::isInput).toList() : described;
        columns = query ? Columns.read(reply, session) : null;
        // Where the kernel counts the markers otherwise than the driver, it is right.
        markers = slots.size() == sql.markers().size()
                ? sql.markers()
                : IntStream.range(0, slots.size())
                        .mapToObj(i -> new Marker(0, 0, i, true, false))
                        .toList();
        inputs = new Inputs(slots, markers, session.format());
        Part formalNames = reply.part(PartKind.COLUMN_NAMES);
        names = FunctionCode.isCall(function) && formalNames != null ? session.wireText.names(formalNames) : List.of();
        parameters = listParameters();
        List<Slot> outputSlots = slots.stream().filter(Slot::isOutput).toList();
        outputs = outputSlots.isEmpty()
                ? null
                : new Columns(Collections.nCopies(outputSlots.size(), ""), outputSlots, session.format());
        Part table = reply.part(PartKind.TABLE_NAME);
        tableName = table == null ? null : session.wireText.decode(table);
    }

    ParseId id() {
        return id;
    }

    ParseId singleRowId() {
        return singleRowId;
    }

    int function() {
        return function;
    }

    boolean mayIgnoreRow() {
        return mayIgnoreRow;
    }

    Inputs inputs() {
        return inputs;
    }

    Slot slot(int marker) {
        return slots.get(marker);
    }

    int parameterOf(int marker) {
        return markers.get(marker).parameter();
    }

    /**
     * The markers that have to become expressions. As the bare argument of a database function, a whole number gets no
     * type, and a FLOAT refuses every value.
     */
    Set<Integer> misdescribed() {
        return IntStream.range(0, slots.size())
                .filter(i -> markers.get(i).argument())
                .filter(i ->
                        slots.get(i).type() == DataType.UNKNOWN || slots.get(i).type() == DataType.FLOAT)
                .boxed()
                .collect(Collectors.toSet());
    }

    /** In the application's order. A parameter that fills several markers is described by the first. */
    List<Parameter> parameters() {
        return parameters;
    }

    private List<Parameter> listParameters() {
        Map<Integer, Parameter> byIndex = new TreeMap<>();
        for (int i = 0, outputCount = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            byIndex.putIfAbsent(
                    parameterOf(i),
                    new Parameter(slot, i < names.size() ? names.get(i) : "", slot.isOutput() ? outputCount++ : -1));
        }
        return List.copyOf(byIndex.values());
    }

    int parameterCount() {
        int count = 0;
        for (Marker marker : markers) {
            count = Math.max(count, marker.parameter() + 1);
        }
        return count;
    }

    @Nullable
    Columns outputs() {
        return outputs;
    }

    /** Null if it is no query, or the kernel has not described its result yet. */
    @Nullable
    Columns columns() {
        return columns;
    }

    void setColumns(Columns columns) {
        this.columns = columns;
    }

    @Nullable
    String tableName() {
        return tableName;
    }

    boolean isUsable() {
        return usable;
    }

    /** For an id that the kernel has dropped itself. */
    void forget() {
        usable = false;
    }

    void drop(Riders riders) {
        if (usable) {
            usable = false;
            riders.drop(id);
        }
    }
}
