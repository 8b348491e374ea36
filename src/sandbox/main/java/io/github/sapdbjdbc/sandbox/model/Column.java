package io.github.sapdbjdbc.sandbox.model;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A column of a table or view. ALTER TABLE changes it in place. */
public final class Column {
    public static final String SERIAL = "SERIAL";
    private static final AtomicInteger IDS = new AtomicInteger();

    /** Its name in the engine, which a RENAME leaves alone. */
    public final String storedName = "C" + IDS.incrementAndGet();

    public String name;
    public SqlType type;
    public boolean notNull;
    public @Nullable Object defaultValue;
    /** SERIAL, USER, TIMESTAMP and the like. */
    public @Nullable String defaultFunction;

    public long firstSerial = 1;
    public @Nullable String comment;

    public Column(String name, SqlType type) {
        this.name = name;
        this.type = type;
    }

    public Column copy() {
        Column copy = new Column(name, type);
        copy.takeAttributes(this);
        return copy;
    }

    /** All that ALTER TABLE can change. */
    public void takeAttributes(Column other) {
        type = other.type;
        notNull = other.notNull;
        defaultValue = other.defaultValue;
        defaultFunction = other.defaultFunction;
    }

    public boolean hasDefault() {
        return defaultValue != null || defaultFunction != null;
    }

    public boolean isSerial() {
        return SERIAL.equals(defaultFunction);
    }
}
