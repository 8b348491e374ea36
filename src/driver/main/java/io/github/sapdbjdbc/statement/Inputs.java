package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.longs.LongInput;
import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Place;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.ValueFormat;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The input markers of a parsed statement: writes a row of arguments, but for the content of LONGs. */
public final class Inputs {
    /** The codec is null for a LONG. */
    record Input(Marker marker, Slot slot, @Nullable Codec codec) {
        int parameter() {
            return marker.parameter();
        }

        /** Whether its value is an operand, which must not be rounded as a stored value is. */
        boolean isExact() {
            return marker.place() != Place.ASSIGNED;
        }
    }

    private final Input[] plain;
    private final List<LongInput> longs;
    private final int rowLength;
    private final boolean hasGaps;
    private final SqlMode mode;
    private final Map<Marker, Input> byMarker = new HashMap<>();

    Inputs(List<Slot> slots, List<Marker> markers, ValueFormat format, SqlMode mode) {
        this.mode = mode;
        List<Input> all = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            if (slot.isInput()) {
                Codec codec = slot.type().isLong() ? null : Codec.of(slot, format);
                Input input = new Input(markers.get(i), slot, codec);
                all.add(input);
                byMarker.put(input.marker(), input);
            }
        }
        plain = all.stream().filter(input -> input.codec() != null).toArray(Input[]::new);
        longs = all.stream()
                .filter(input -> input.codec() == null)
                .sorted(Comparator.comparingInt(input -> input.slot().offset()))
                .map(input -> new LongInput(input.slot(), input.parameter()))
                .toList();
        rowLength = Slot.rowLength(all.stream().map(Input::slot).toList());
        hasGaps = all.stream().mapToInt(input -> input.slot().size()).sum() != rowLength;
    }

    public int rowLength() {
        return rowLength;
    }

    /** In the order of their slots, which is the order in which their content has to be sent. */
    public List<LongInput> longs() {
        return longs;
    }

    /** Null for a LONG, an output, or a marker that the parsed text does not have. */
    @Nullable
    Codec codec(Marker marker) {
        Input input = byMarker.get(marker);
        return input == null ? null : input.codec();
    }

    /** Whether that marker's slot holds its value. */
    boolean binds(Marker marker, Argument[] arguments) throws SQLException {
        Input input = Objects.requireNonNull(byMarker.get(marker));
        return put(
                input, arguments, new byte[input.slot().size()], -input.slot().offset(), input.isExact());
    }

    /** Returns the first marker whose slot cannot hold its operand as it is, or null if all is written. */
    public @Nullable Marker write(Argument[] arguments, byte[] bytes, int rowStart) throws SQLException {
        if (hasGaps) {
            Arrays.fill(bytes, rowStart, rowStart + rowLength, (byte) 0);
        }
        for (Input input : plain) {
            if (!put(input, arguments, bytes, rowStart, input.isExact())) {
                return input.marker();
            }
        }
        return null;
    }

    /** Says why a marker cannot hold an operand that has no literal either. */
    SQLException misfit(Marker marker, Argument[] arguments) {
        try {
            put(Objects.requireNonNull(byMarker.get(marker)), arguments, new byte[rowLength], 0, false);
        } catch (SQLException e) {
            return e;
        }
        return Errors.data(
                SqlState.OUT_OF_RANGE,
                "parameter " + (marker.parameter() + 1) + " has more digits than the kernel can compute with here");
    }

    private boolean put(Input input, Argument[] arguments, byte[] bytes, int rowStart, boolean exact)
            throws SQLException {
        Argument argument = arguments[input.parameter()];
        try {
            return (!exact || isTrusted(input, argument))
                    && Objects.requireNonNull(input.codec()).put(argument, bytes, rowStart, exact);
        } catch (SQLException e) {
            throw Errors.about("parameter " + (input.parameter() + 1), e);
        }
    }

    /** Whether the kernel treats the operand as it would its literal, if the slot holds it. */
    private boolean isTrusted(Input input, Argument operand) {
        if (!operand.hasValue()) {
            // These modes have no literal for it.
            return mode.isStandard();
        }
        // ANSI mode describes any numeric column as a FLOAT here, and then rounds and bounds the operand as the column
        // would.
        return mode != SqlMode.ANSI
                || input.marker().place() != Place.COMPARED
                || input.slot().type() != DataType.FLOAT;
    }
}
