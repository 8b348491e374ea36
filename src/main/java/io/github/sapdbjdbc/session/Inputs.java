package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.ValueFormat;
import java.net.ProtocolException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The input markers of a parsed statement: writes a row of arguments, but for the content of LONGs. */
final class Inputs {
    static final int ALL_FIT = -1;

    /** The codec is null for a LONG. */
    record Input(
            int marker,
            int parameter,
            boolean exact,
            Slot slot,
            @Nullable Codec codec) {}

    private final Input[] plain;
    private final List<Input> longs;
    private final int rowLength;
    private final boolean hasGaps;

    Inputs(List<Slot> slots, List<Marker> markers, ValueFormat format) throws ProtocolException {
        List<Input> all = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            if (slot.isInput()) {
                Codec codec = slot.type().isLong() ? Columns.checkLong(slot) : Codec.of(slot, format);
                all.add(new Input(i, markers.get(i).parameter(), !markers.get(i).stored(), slot, codec));
            }
        }
        plain = all.stream().filter(input -> input.codec() != null).toArray(Input[]::new);
        longs = all.stream()
                .filter(input -> input.codec() == null)
                .sorted(Comparator.comparingInt(input -> input.slot().offset()))
                .toList();
        rowLength = Slot.rowLength(all.stream().map(Input::slot).toList());
        hasGaps = all.stream().mapToInt(input -> input.slot().size()).sum() != rowLength;
    }

    int rowLength() {
        return rowLength;
    }

    /** In the order of their slots, which is the order in which their content has to be sent. */
    List<Input> longs() {
        return longs;
    }

    void checkAllSet(Argument[] arguments) throws SQLException {
        for (Input input : plain) {
            checkSet(arguments, input.parameter());
        }
        for (int i = 0; i < longs.size(); i++) {
            checkSet(arguments, longs.get(i).parameter());
        }
    }

    static void checkSet(Argument[] arguments, int parameter) throws SQLException {
        if (arguments[parameter].kind() == Argument.Kind.UNSET) {
            throw Errors.of(SqlState.PARAMETER_NOT_SET, "parameter " + (parameter + 1) + " is not set");
        }
    }

    /** Returns {@link #ALL_FIT}, or the first marker whose slot cannot hold its operand as it is. */
    int write(Argument[] arguments, byte[] bytes, int rowStart) throws SQLException {
        if (hasGaps) {
            Arrays.fill(bytes, rowStart, rowStart + rowLength, (byte) 0);
        }
        for (Input input : plain) {
            if (!put(input, arguments, bytes, rowStart, input.exact())) {
                return input.marker();
            }
        }
        return ALL_FIT;
    }

    /** Says why a marker cannot hold its operand. */
    SQLException misfit(int marker, Argument[] arguments) {
        Input input = Stream.of(plain)
                .filter(candidate -> candidate.marker() == marker)
                .findFirst()
                .orElseThrow();
        try {
            put(input, arguments, new byte[rowLength], 0, false);
        } catch (SQLException e) {
            return e;
        }
        return Errors.data(
                SqlState.OUT_OF_RANGE,
                "parameter " + (input.parameter() + 1) + " has more digits than the kernel can compute with here");
    }

    private static boolean put(Input input, Argument[] arguments, byte[] bytes, int rowStart, boolean exact)
            throws SQLException {
        try {
            return Objects.requireNonNull(input.codec()).put(arguments[input.parameter()], bytes, rowStart, exact);
        } catch (SQLException e) {
            throw Errors.about("parameter " + (input.parameter() + 1), e);
        }
    }
}
