package io.github.sapdbjdbc.jdbc.metadata;

/** A table or routine. The schema of a public synonym is empty. */
record QualifiedName(String schema, String name) implements Comparable<QualifiedName> {

    @Override
    public int compareTo(QualifiedName other) {
        int bySchema = schema.compareTo(other.schema);
        return bySchema != 0 ? bySchema : name.compareTo(other.name);
    }
}
