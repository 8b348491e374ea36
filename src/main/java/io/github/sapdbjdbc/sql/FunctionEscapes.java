package io.github.sapdbjdbc.sql;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions of {@code {fn ...}} that the kernel lacks or understands otherwise, written in its own terms. */
public final class FunctionEscapes {
    /** By name and number of arguments; $n stands for an argument. */
    private static final Map<String, String> TEMPLATES = Map.ofEntries(
            Map.entry("CHAR_LENGTH/1", "LENGTH($1)"),
            Map.entry("CHARACTER_LENGTH/1", "LENGTH($1)"),
            Map.entry("CURRENT_DATE/0", "CURDATE()"),
            Map.entry("CURRENT_TIME/0", "CURTIME()"),
            Map.entry("CURRENT_TIMESTAMP/0", "NOW()"),
            // The kernel's week starts on Monday, JDBC's on Sunday.
            Map.entry("DAYOFWEEK/1", "(MOD(DAYOFWEEK($1), 7) + 1)"),
            Map.entry("QUARTER/1", "((MONTH($1) + 2) DIV 3)"));

    private FunctionEscapes() {}

    /** Null if the kernel has the function as JDBC means it. */
    static @Nullable String template(String name, int arguments) {
        return TEMPLATES.get(name + "/" + arguments);
    }
}
