package io.github.sapdbjdbc.sandbox.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A row trigger. The events are INSERT, UPDATE and DELETE; an UPDATE fires it if a listed column changes, or any if none is. */
public record Trigger(String name, Set<String> events, List<Column> columns, String definition, String body) {

    /** A change of a row of the trigger's table. The rows are as stored, with the row id first. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Firing(Trigger trigger, Table table, Object @Nullable [] before, Object @Nullable [] after) {
        public String event() {
            return before == null ? "INSERT" : after == null ? "DELETE" : "UPDATE";
        }
    }
}
