package io.github.sapdbjdbc.api;

import java.sql.JDBCType;

/**
 * A described parameter or column.
 *
 * @param name that of the column, of a procedure's formal parameter or of a marker {@code :name}; otherwise empty
 * @param direction which way the value goes; {@code OUT} for a column
 * @param type the type as JDBC has it
 * @param typeName the type as the database has it, such as {@code VARCHAR UNICODE}
 * @param length the digits, characters or bytes
 * @param scale the digits after the point
 * @param nullable whether the value may be NULL
 */
public record Field(
        String name, Direction direction, JDBCType type, String typeName, int length, int scale, boolean nullable) {
    /** Which way a value goes, seen from the database. */
    public enum Direction {
        /** To the database. */
        IN,
        /** From the database. */
        OUT,
        /** Both. */
        IN_OUT
    }
}
