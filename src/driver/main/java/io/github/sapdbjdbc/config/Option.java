package io.github.sapdbjdbc.config;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A connection option: its name, default and description, and how its text is read. */
public final class Option<T> {
    private final List<String> names;
    private final @Nullable String defaultText;
    private final Syntax<T> syntax;
    private final String description;

    /**
     * The values that an option takes.
     *
     * @param parser returns nothing, or throws IllegalArgumentException, for a bad value
     */
    record Syntax<T>(String expected, List<String> choices, Function<String, Optional<T>> parser) {}

    Option(List<String> names, @Nullable String defaultText, Syntax<T> syntax, String description) {
        this.names = names;
        this.defaultText = defaultText;
        this.syntax = syntax;
        this.description = description;
    }

    public String name() {
        return names.get(0);
    }

    boolean isCalled(String name) {
        return names.stream().anyMatch(name::equalsIgnoreCase);
    }

    public @Nullable String defaultText() {
        return defaultText;
    }

    public String description() {
        return description;
    }

    /** Empty if the values cannot be listed. */
    public List<String> choices() {
        return syntax.choices();
    }

    public boolean isSecret() {
        return name().toLowerCase(Locale.ROOT).endsWith("password");
    }

    public T parse(String text) throws SQLException {
        try {
            return syntax.parser().apply(text).orElseThrow(IllegalArgumentException::new);
        } catch (IllegalArgumentException e) {
            // After a mistyped separator the value runs on into other options, such as the password.
            String shown = Route.upToPassword(text).replaceFirst("(?s)=.*", "=...");
            throw Errors.of(
                    SqlState.CANNOT_CONNECT,
                    "the option " + name() + " has the value '" + shown + "', but takes " + syntax.expected());
        }
    }
}
