package io.github.sapdbjdbc.api;

/** How far a statement is checked. */
public enum CheckLevel {
    /** The grammar alone. No name is looked up. */
    SYNTAX,
    /** The grammar, and the names, types and privileges against the catalog. */
    PARSE
}
