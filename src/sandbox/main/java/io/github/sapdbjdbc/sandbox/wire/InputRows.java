package io.github.sapdbjdbc.sandbox.wire;

import io.github.sapdbjdbc.message.LongDescriptor;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.LongValue;
import io.github.sapdbjdbc.sandbox.model.Problem;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks through the rows of a data part, each of which is followed by its LONG data. */
final class InputRows {
    final boolean mass;
    final int count;

    private final Services.Parsed statement;
    private final Catalog catalog;
    private final @Nullable Part data;
    private final List<RowLayout.Entry> longs;
    private int done;
    private int offset;

    /** Without a part there is one row that holds nothing. */
    InputRows(Services.Parsed statement, @Nullable Part data, boolean mass, Catalog catalog) {
        this.catalog = catalog;
        this.statement = statement;
        this.data = data;
        this.mass = mass;
        this.count = mass && data != null ? data.count() : 1;
        this.longs = statement.input().longs();
    }

    boolean endsCommand() {
        return !mass || data == null || data.isLast();
    }

    boolean hasNext() {
        return done < count;
    }

    Object[] next() throws ProtocolException {
        Object[] values = new Object[statement.plan().markers.size()];
        done++;
        if (data != null) {
            RowLayout layout = statement.input();
            layout.read(data.require((long) offset + layout.width).bytes(), data.start() + offset, values);
            offset += layout.width;
        }
        for (int i = 0; i < values.length; i++) {
            if (catalog.faulty && values[i] == null && statement.plan().markers.get(i).spoilsListIfNull) {
                throw Problem.NOT_IMPLEMENTED.error("NULL for a marker in the list of IN, which can then find nothing");
            }
        }
        return values;
    }

    /** Replaces the row's descriptors by values, and returns those that more data is to come for. */
    List<LongInput.Open> readLongs(Object[] values) throws ProtocolException {
        List<LongInput.Open> unfinished = new ArrayList<>(0);
        for (RowLayout.Entry entry : longs) {
            if (values[entry.index()] instanceof LongDescriptor descriptor && data != null) {
                if (catalog.release.isBefore76() && descriptor.position() != 1) {
                    throw Problem.LONG_ORDER.error();
                }
                LongInput.Open open = new LongInput.Open(
                        descriptor,
                        new LongValue(entry.type().code()),
                        statement.input().isWide(entry.type()));
                values[entry.index()] = open.value();
                if (descriptor.mode() != LongDescriptor.NO_DATA) {
                    if (!unfinished.isEmpty() || descriptor.pieceStart() != offset + 1) {
                        throw Problem.LONG_ORDER.error();
                    }
                    open.append(data, offset, descriptor.pieceLength());
                    offset += descriptor.pieceLength();
                }
                if (descriptor.mode() == LongDescriptor.PART || descriptor.mode() == LongDescriptor.NO_DATA) {
                    unfinished.add(open);
                }
            }
        }
        if (!unfinished.isEmpty() && hasNext()) {
            throw Problem.LONG_ORDER.error();
        }
        return unfinished;
    }
}
