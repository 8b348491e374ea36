package io.github.sapdbjdbc.sandbox.model;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A number generator. */
public final class Sequence extends SchemaObject {
    /** What CREATE SEQUENCE fixes. */
    public record Range(
            BigDecimal start, BigDecimal increment, BigDecimal min, BigDecimal max, boolean cycles, int cache) {}

    public final Range range;
    private @Nullable BigDecimal last;

    public Sequence(Name name, String owner, Range range) {
        super(name, owner);
        this.range = range;
    }

    public synchronized @Nullable BigDecimal last() {
        return last;
    }

    public synchronized BigDecimal next() {
        BigDecimal next = last == null ? range.start() : last.add(range.increment());
        if (next.compareTo(range.min()) < 0 || next.compareTo(range.max()) > 0) {
            if (!range.cycles()) {
                throw Problem.SEQUENCE_EXHAUSTED.error();
            }
            next = range.increment().signum() > 0 ? range.min() : range.max();
        }
        last = next;
        return next;
    }
}
