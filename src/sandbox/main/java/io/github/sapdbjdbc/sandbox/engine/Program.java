package io.github.sapdbjdbc.sandbox.engine;

import java.util.List;
import org.hsqldb.Statement;
import org.jspecify.annotations.Nullable;

/** A statement in HSQLDB's dialect, with the sources of its parameters. */
public final class Program {
    /** Yields a parameter from the values of the user's markers, or from elsewhere. */
    public interface Binding {
        @Nullable
        Object value(@Nullable Object[] markers);
    }

    final String sql;
    final List<Binding> bindings;

    @Nullable
    Statement compiled;

    long compiledAt;

    public Program(String sql, List<Binding> bindings) {
        this.sql = sql;
        this.bindings = bindings;
    }
}
