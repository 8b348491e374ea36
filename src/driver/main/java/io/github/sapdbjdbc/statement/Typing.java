package io.github.sapdbjdbc.statement;

/** The type with which a value in an expression is written. Each is tried only if the kernel refuses the one before. */
enum Typing {
    /** Its own, as in {@code UPPER(5)}. */
    OWN,
    /** That of its marker, as in {@code UPPER('5')}; but a date, time or timestamp stays what it is, and loses nothing. */
    MARKER_BUT_FOR_DATES,
    /** That of its marker. */
    MARKER
}
