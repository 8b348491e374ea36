package io.github.sapdbjdbc.sandbox.model;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What tables, views, sequences and routines have in common. */
public abstract class SchemaObject {
    private static final AtomicInteger IDS = new AtomicInteger();

    public final int id = IDS.incrementAndGet();
    public final LocalDateTime created = LocalDateTime.now(ZoneOffset.UTC);
    public final String owner;
    public Name name;
    public @Nullable String comment;

    private final AtomicInteger version = new AtomicInteger();

    SchemaObject(Name name, String owner) {
        this.name = name;
        this.owner = owner;
    }

    public int version() {
        return version.get();
    }

    /** Makes every statement that was parsed against this object fail with -8. */
    public void invalidate() {
        version.incrementAndGet();
    }
}
