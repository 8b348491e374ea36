package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Message;
import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A reply segment in the making. */
final class Reply {
    static final int SKIPPED_NULLS = 1 << 2;
    static final int INTO_LIST_DIFFERS = 1 << 3;
    static final int NO_WHERE = 1 << 4;
    static final int SCAN_OR_SORT = 1 << 8;
    static final int STOPPED = 1 << 15;

    /** The content is not padded. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Piece(int kind, int attributes, int count, byte[] content) {}

    final MessageCode code;
    final ByteOrder order;
    final List<Piece> parts = new ArrayList<>();
    int function;
    boolean mass;
    /** False if the statement was only parsed or checked. */
    boolean executed;

    int warnings;
    boolean closedCursor;
    /** The rows that a failed mass command had changed before; -1 for other statements. */
    int countOnFailure = -1;

    private @Nullable KernelError failure;
    private int room;

    Reply(MessageCode code, ByteOrder order, int room) {
        this.code = code;
        this.order = order;
        this.room = room;
    }

    /** The bytes that one more part can hold. */
    int room() {
        return room - Part.HEADER_BYTES;
    }

    void add(int kind, int attributes, int count, byte[] content) {
        parts.add(new Piece(kind, attributes, count, content));
        room -= Part.HEADER_BYTES + Message.aligned(content.length);
    }

    void add(int kind, int count, byte[] content) {
        add(kind, 0, count, content);
    }

    void addText(int kind, String text) {
        add(kind, 1, encode(text));
    }

    void addCount(int kind, int count) {
        add(kind, 1, RowLayout.numberSlot(BigDecimal.valueOf(count), 7));
    }

    void addNames(List<String> names) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (String name : names) {
            if (code == MessageCode.LATIN1) {
                Values.requireLatin1(name);
            }
            out.write(encode(name).length);
            out.writeBytes(encode(name));
        }
        add(PartKind.COLUMN_NAMES, names.size(), out.toByteArray());
    }

    void addSlots(int kind, List<Slot> slots) {
        byte[] bytes = new byte[slots.size() * Slot.BYTES];
        ByteBuffer out = ByteBuffer.wrap(bytes).order(order);
        for (Slot slot : slots) {
            out.put(new byte[] {
                (byte) slot.mode(), (byte) slot.direction(), (byte) slot.type().code(), (byte) slot.scale()
            });
            out.putShort((short) slot.length()).putShort((short) slot.size()).putInt(slot.offset() + 1);
        }
        add(kind, slots.size(), bytes);
    }

    private byte[] encode(String text) {
        return text.getBytes(code.charset());
    }

    /** Any code but 100 discards what has been built. */
    void fail(KernelError error) {
        failure = error;
        if (!foundNothing()) {
            parts.clear();
            warnings = error.isStop() ? STOPPED : 0;
        }
        int longest = error.isStop() ? 80 : 256 / code.bytesPerCharacter();
        addText(
                PartKind.ERROR_TEXT,
                error.text().substring(0, Math.min(error.text().length(), longest)));
        if (countOnFailure >= 0) {
            addCount(PartKind.RESULT_COUNT, countOnFailure);
        }
    }

    @Nullable
    KernelError failure() {
        return failure;
    }

    boolean foundNothing() {
        return failure != null && failure.is(Problem.ROW_NOT_FOUND);
    }

    boolean endsSession() {
        if (failure != null) {
            return failure.isStop() && Set.of(-904, 710, 750).contains(failure.code(SqlMode.INTERNAL));
        }
        return executed && (function == FunctionCode.COMMIT_RELEASE || function == FunctionCode.ROLLBACK_RELEASE);
    }
}
