package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.sandbox.engine.Database;
import io.github.sapdbjdbc.sandbox.engine.LongStore;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.LongValue;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends LONG data: behind the rows of a reply, or in answer to GETVAL. */
final class LongOutput {
    private static final int GETVAL = 234;
    private static final int DEMAND_BYTES = 16;
    private static final int TOTAL_OFFSET = 16;
    /** A byte of the descriptor that is the kernel's own. Here it tells whether the data travels as UCS-2. */
    private static final int WIDE_OFFSET = 26;

    private final Catalog catalog;
    private final ByteOrder order;
    private final ByteArrayOutputStream pieces = new ByteArrayOutputStream();
    private int room;
    private boolean full;

    private LongOutput(Catalog catalog, ByteOrder order, int room) {
        this.catalog = catalog;
        this.order = order;
        this.room = room;
        this.full = room <= 0;
    }

    /** The content of a data part: the rows, then as much LONG data as fits and is wanted. */
    static byte[] rows(Catalog catalog, RowLayout layout, List<Object[]> rows, int room, @Nullable Part demand)
            throws ProtocolException {
        byte[] bytes = new byte[rows.size() * layout.width];
        List<RowLayout.Entry> longs = layout.longs();
        if (demand != null && demand.count() < longs.size()) {
            throw Problem.LONG_DEMAND.error();
        }
        LongOutput output = new LongOutput(catalog, layout.order, room - bytes.length);
        for (int row = 0; row < rows.size(); row++) {
            layout.write(rows.get(row), bytes, row * layout.width);
            for (int i = 0; i < longs.size(); i++) {
                RowLayout.Entry entry = longs.get(i);
                if (rows.get(row)[entry.index()] instanceof LongValue value) {
                    int at = row * layout.width + entry.slot().offset() + 1;
                    ByteBuffer.wrap(bytes)
                            .order(layout.order)
                            .putLong(at, value.id())
                            .put(at + WIDE_OFFSET, (byte) (layout.isWide(entry.type()) ? 1 : 0));
                    output.accompany(value, bytes, at, demand, i * DEMAND_BYTES);
                }
            }
        }
        byte[] all = Arrays.copyOf(bytes, bytes.length + output.pieces.size());
        System.arraycopy(output.pieces.toByteArray(), 0, all, bytes.length, output.pieces.size());
        return all;
    }

    private void accompany(LongValue value, byte[] rows, int at, @Nullable Part demand, int entry)
            throws ProtocolException {
        LongDescriptor descriptor =
                new LongDescriptor().order(order).read(rows, at).position(1);
        int most = demand == null ? -1 : Request.countAt(demand, entry + 9);
        if (full || room < 2 || (demand != null && demand.bytes()[demand.start() + entry + 1] == 0)) {
            descriptor.piece(LongDescriptor.NO_DATA, 0, 0).write(rows, at);
        } else {
            descriptor.position(demand == null ? 1 : Math.max(1, Request.countAt(demand, entry + 2)));
            pieces.writeBytes(read(
                    value, descriptor, most < 0 ? Integer.MAX_VALUE : most, rows.length + pieces.size() + 1, rows, at));
        }
    }

    static void get(Database database, Part part, Reply reply) throws ProtocolException {
        reply.function = GETVAL;
        LongOutput output = new LongOutput(database.catalog, reply.order, reply.room() & ~7);
        part.require((long) part.count() * LongDescriptor.SLOT_BYTES);
        int served = 0;
        for (; served < part.count() && !output.full && output.room >= LongDescriptor.SLOT_BYTES + 2; served++) {
            output.answer(database.longs, part.copy(served * LongDescriptor.SLOT_BYTES, LongDescriptor.SLOT_BYTES));
        }
        reply.add(PartKind.LONG_DATA, served, output.pieces.toByteArray());
    }

    private void answer(LongStore longs, byte[] slot) {
        LongDescriptor descriptor = new LongDescriptor().order(order).read(slot, 1);
        LongValue value = catalog.faulty ? longs.findCurrent(descriptor.id()) : longs.find(descriptor.id());
        if (value == null && !catalog.faulty) {
            throw Problem.ROW_NOT_FOUND.error();
        }
        int start = pieces.size() + slot.length + 1;
        byte[] piece = new byte[0];
        room -= slot.length;
        if (value == null || descriptor.mode() == LongDescriptor.CLOSE) {
            // A fault of the kernel: a value that is gone is no error: it reads as "all" of nothing.
            descriptor
                    .piece(value == null ? LongDescriptor.ALL : LongDescriptor.CLOSE, start, 0)
                    .write(slot, 1);
        } else {
            piece = read(
                    value,
                    descriptor,
                    descriptor.mode() == LongDescriptor.TRUNCATED ? 2 : descriptor.pieceLength(),
                    start,
                    slot,
                    1);
        }
        pieces.writeBytes(slot);
        pieces.writeBytes(piece);
    }

    /** Reads from the descriptor's position, and writes the descriptor of that piece over the one in the target. */
    private byte[] read(LongValue value, LongDescriptor descriptor, int most, int start, byte[] target, int at) {
        boolean wide = target[at + WIDE_OFFSET] != 0;
        int growth = wide && value.code() == Code.ASCII ? 2 : 1;
        int from = descriptor.position() - 1;
        int total = value.length();
        byte[] piece = new byte[0];
        if (from < 0 || (from >= total && from > 0)) {
            descriptor.piece(LongDescriptor.BAD_POSITION, 0, 0);
        } else {
            if (most < 0 || (value.code() == Code.UNICODE && from % 2 != 0)) {
                throw Problem.LONG_LENGTH.error();
            }
            int count = Math.min(total - from, (Math.min(most, room) & (wide ? ~1 : ~0)) / growth);
            boolean all = from == 0 && catalog.release.isBefore76() && !catalog.faulty;
            int mode = from + count == total
                    ? (all ? LongDescriptor.ALL : LongDescriptor.LAST)
                    : most <= room ? LongDescriptor.TRUNCATED : LongDescriptor.PART;
            piece = value.read(from, count);
            piece = wide ? widen(piece, value.code()) : piece;
            descriptor
                    .position((mode == LongDescriptor.TRUNCATED ? total : from + count) + 1)
                    .piece(mode, start, piece.length);
            room -= piece.length;
            full = mode == LongDescriptor.PART;
        }
        descriptor.write(target, at);
        ByteBuffer.wrap(target).order(order).putInt(at + TOTAL_OFFSET, total);
        return piece;
    }

    private byte[] widen(byte[] stored, Code code) {
        String text = code == Code.ASCII
                ? new String(stored, StandardCharsets.ISO_8859_1)
                : ByteBuffer.wrap(stored).asCharBuffer().toString();
        byte[] wide = new byte[2 * text.length()];
        ByteBuffer.wrap(wide).order(order).asCharBuffer().put(text);
        return wide;
    }
}
