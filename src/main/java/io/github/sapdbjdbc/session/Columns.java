package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.Names;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.ValueFormat;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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

    public Columns(List<String> names, List<Slot> slots, ValueFormat format) throws ProtocolException {
        if (names.size() != slots.size()) {
            throw new ProtocolException(slots.size() + " columns have " + names.size() + " names");
        }
        this.names = List.copyOf(names);
        this.slots = List.copyOf(slots);
        this.format = format;
        rowLength = Slot.rowLength(slots);
        hasLongs = slots.stream().anyMatch(slot -> slot.type().isLong());
        codecs = new Codec[slots.size()];
        for (int i = 0; i < codecs.length; i++) {
            Slot slot = slots.get(i);
            codecs[i] = slot.type().isLong() ? checkLong(slot) : Codec.of(slot, format);
        }
    }

    static @Nullable Codec checkLong(Slot slot) throws ProtocolException {
        if (slot.size() != LongDescriptor.SLOT_BYTES) {
            throw new ProtocolException("impossible description " + slot);
        }
        return null;
    }

    /** Null if the segment describes no result. */
    static @Nullable Columns read(Segment segment, Session session) throws ProtocolException {
        Part info = segment.part(PartKind.SHORT_INFO);
        Part names = segment.part(PartKind.COLUMN_NAMES);
        List<Slot> slots = info == null
                ? List.of()
                : info.slots().stream().filter(Slot::isOutput).toList();
        return names == null || slots.isEmpty()
                ? null
                : new Columns(session.wireText.names(names), slots, session.format());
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

    int rowLength() {
        return rowLength;
    }

    boolean hasLongs() {
        return hasLongs;
    }

    @SuppressWarnings("NullAway") // without a LONG no element is null
    Codec[] codecs(@Nullable BlockLongs longs) {
        if (longs == null) {
            return codecs;
        }
        Codec[] all = new Codec[codecs.length];
        Arrays.setAll(all, i -> codecs[i] != null ? codecs[i] : new LongCodec(slots.get(i), longs));
        return all;
    }
}
