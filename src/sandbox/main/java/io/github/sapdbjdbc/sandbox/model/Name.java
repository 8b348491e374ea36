package io.github.sapdbjdbc.sandbox.model;

/** The full name of a schema object. */
public record Name(String schema, String name) {
    /** The schema of the tables that are private to a session. */
    public static final String TEMP = "TEMP";

    public boolean isTemporary() {
        return schema.equals(TEMP);
    }

    public String quoted() {
        return '"' + schema + "\".\"" + name + '"';
    }
}
