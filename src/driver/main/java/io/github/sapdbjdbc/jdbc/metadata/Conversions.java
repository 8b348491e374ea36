package io.github.sapdbjdbc.jdbc.metadata;

import java.sql.Types;
import java.util.Set;

/** The pairs of JDBC types that {@code {fn CONVERT}} converts between. */
final class Conversions {
    private static final Set<Integer> NUMBERS = Set.of(
            Types.TINYINT,
            Types.SMALLINT,
            Types.INTEGER,
            Types.BIGINT,
            Types.DECIMAL,
            Types.NUMERIC,
            Types.REAL,
            Types.FLOAT,
            Types.DOUBLE);
    private static final Set<Integer> TEXTS = Set.of(Types.CHAR, Types.VARCHAR);

    private Conversions() {}

    static boolean exists(int from, int to) {
        boolean fromText = TEXTS.contains(from);
        return switch (to) {
            case Types.CHAR, Types.VARCHAR ->
                fromText
                        || NUMBERS.contains(from)
                        || from == Types.DATE
                        || from == Types.TIME
                        || from == Types.TIMESTAMP;
            case Types.DATE, Types.TIME -> fromText || from == Types.TIMESTAMP;
            case Types.TIMESTAMP -> fromText || from == Types.DATE;
            default -> NUMBERS.contains(to) && (fromText || NUMBERS.contains(from));
        };
    }
}
