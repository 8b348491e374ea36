package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.Argument;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement's text, and what the kernel has taught us about its markers. It outlives any parse id. */
final class CachedQuery {
    private final SqlText sql;
    private final FilledText unfilled;
    private boolean described;
    private @Nullable FilledText describable;
    private List<Argument.Kind> refusedKinds = List.of();
    private Typing acceptedTyping = Typing.OWN;
    private @Nullable CachedQuery rewritten;

    CachedQuery(SqlText sql) {
        this.sql = sql;
        unfilled = FilledText.unfilled(sql);
    }

    SqlText sql() {
        return sql;
    }

    FilledText unfilled() {
        return unfilled;
    }

    /** The text whose PARSE has described the statement; null if none has. */
    @Nullable
    FilledText describable() {
        return describable;
    }

    /** Whether the kernel has been found to describe no text of it before the values are known. */
    boolean needsValues() {
        return described && describable == null;
    }

    void setDescribable(@Nullable FilledText text) {
        described = true;
        describable = text;
    }

    /** Notes that the kernel takes values of these types only once they are converted, which saves asking it again. */
    void noteTyping(Argument[] arguments, Typing accepted) {
        refusedKinds = kinds(arguments);
        acceptedTyping = accepted;
    }

    Typing typingFor(Argument[] arguments) {
        return acceptedTyping != Typing.OWN && refusedKinds.equals(kinds(arguments)) ? acceptedTyping : Typing.OWN;
    }

    private static List<Argument.Kind> kinds(Argument[] arguments) {
        return Stream.of(arguments).map(Argument::kind).toList();
    }

    /** The template of the same statement with a clause added, such as FOR REUSE. */
    CachedQuery rewritten(SqlText other) {
        if (rewritten == null || !rewritten.sql.text().equals(other.text())) {
            rewritten = new CachedQuery(other);
        }
        return rewritten;
    }
}
