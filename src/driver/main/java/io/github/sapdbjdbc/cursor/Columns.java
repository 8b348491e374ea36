package io.github.sapdbjdbc.cursor;

import io.github.sapdbjdbc.channel.MessageText;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.longs.BlockLongs;
import io.github.sapdbjdbc.longs.LongEngine;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.ValueFormat;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The described columns of a result, or the output parameters of a call, each with its codec. */
public final class Columns {
    private final List<String> names;
    private final List<Slot> slots;
    private final ValueFormat format;
    private final int rowLength;
    private final boolean hasLongs;
    /** Null for a LONG, whose codec belongs to one result. */
    private final @Nullable Codec[] codecs;

    private @Nullable Map<String, Integer> indexByName;

    /** There is a name for each slot, and each slot is possible. */
    public Columns(List<String> names, List<Slot> slots, ValueFormat format) {
        this.names = List.copyOf(names);
        this.slots = List.copyOf(slots);
        this.format = format;
        rowLength = Slot.rowLength(slots);
        hasLongs = slots.stream().anyMatch(slot -> slot.type().isLong());
        codecs = new Codec[slots.size()];
        for (int i = 0; i < codecs.length; i++) {
            Slot slot = slots.get(i);
            codecs[i] = slot.type().isLong() ? null : Codec.of(slot, format);
        }
    }

    /** Null if the segment describes no result. */
    public static @Nullable Columns read(Segment segment, MessageText text, ValueFormat format)
            throws SQLException, ProtocolException {
        Part namePart = segment.part(PartKind.COLUMN_NAMES);
        List<Slot> slots = slotsOf(segment).stream().filter(Slot::isOutput).toList();
        if (namePart == null || slots.isEmpty()) {
            return null;
        }
        List<String> names = text.names(namePart);
        if (names.size() != slots.size()) {
            throw Errors.badDescription(slots.size() + " columns have " + names.size() + " names");
        }
        return new Columns(names, slots, format);
    }

    /** Of markers and columns. One that makes no sense fails its statement; the connection is as sound as before. */
    public static List<Slot> slotsOf(Segment segment) throws SQLException, ProtocolException {
        Part info = segment.part(PartKind.SHORT_INFO);
        List<Slot> slots = info == null ? List.of() : info.slots();
        for (Slot slot : slots) {
            if (!slot.isPossible()) {
                throw Errors.badDescription("it has the impossible " + slot);
            }
        }
        return slots;
    }

    public int size() {
        return slots.size();
    }

    public String name(int index) {
        return names.get(index);
    }

    public Slot slot(int index) {
        return slots.get(index);
    }

    public List<Slot> slots() {
        return slots;
    }

    public ValueFormat format() {
        return format;
    }

    /** The first column of exactly that name, else the first whose name differs only in case, else -1. */
    public int indexOf(String name) {
        Map<String, Integer> index = indexByName;
        if (index == null) {
            index = new ConcurrentHashMap<>();
            for (int i = 0; i < names.size(); i++) {
                index.putIfAbsent(names.get(i), i);
            }
            indexByName = index;
        }
        Integer found = index.get(name);
        for (int i = 0; found == null && i < names.size(); i++) {
            if (names.get(i).equalsIgnoreCase(name)) {
                found = index.getOrDefault(Names.upperCase(name), i);
                index.put(name, found);
            }
        }
        return found == null ? -1 : found;
    }

    /** A description that covers the values of both, as far as their types agree. It is not for decoding. */
    Columns widened(Columns other) {
        List<Slot> wider = IntStream.range(0, size())
                .mapToObj(i -> other.slot(i).length() > slot(i).length() ? other.slot(i) : slot(i))
                .toList();
        return wider.equals(slots) ? this : new Columns(names, wider, format);
    }

    int rowLength() {
        return rowLength;
    }

    /** Null if there is no LONG among them. */
    @Nullable
    BlockLongs newLongReader(LongEngine longs, StatementContext context, Row row) {
        return hasLongs ? longs.newReader(context, slots, row) : null;
    }

    @SuppressWarnings("NullAway") // without a LONG no element is null
    Codec[] codecs(@Nullable BlockLongs longs) {
        if (longs == null) {
            return codecs;
        }
        Codec[] all = new Codec[codecs.length];
        Arrays.setAll(all, i -> codecs[i] != null ? codecs[i] : longs.codec(slots.get(i)));
        return all;
    }
}
