package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import io.github.sapdbjdbc.sql.Dialect;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Owns every parse id of a session, also those of open statements, which parse again if theirs has gone. The kernel's
 * ids are thus bounded however many statements the application forgets to close.
 */
public final class StatementCache {
    /** Leaves room for the statements in use even if the application asks for no cache. */
    private static final int MIN_SIZE = 32;

    /** What the kernel applies when it parses. The schema is null until it is changed. */
    record Scope(@Nullable String schema, int isolation) {}

    /** The markers tell the order of the parameters. The owner is set for a statement whose id is not to be shared. */
    record Key(
            Scope scope,
            String text,
            int segmentMode,
            boolean mass,
            List<Marker> markers,
            @Nullable Object owner) {}

    private final String kinds;
    private final Lru<String, CachedQuery> queries;
    private final Lru<Key, ServerStatement> parsed;
    private Scope scope;
    private long version;

    public StatementCache(Settings settings) {
        int size = settings.get(Options.CACHE_SIZE);
        this.kinds = size == 0 ? "" : settings.get(Options.CACHE);
        scope = new Scope(null, settings.get(Options.ISOLATION));
        queries = new Lru<>(Math.max(size, MIN_SIZE), sql -> sql, query -> {});
        parsed = new Lru<>(Math.max(size, MIN_SIZE), Key::text, ServerStatement::drop);
    }

    CachedQuery query(String sql, Dialect dialect) throws SQLException {
        CachedQuery query = queries.get(sql);
        if (query == null) {
            query = new CachedQuery(SqlText.of(sql, dialect));
            if (!query.sql().holdsSecret()) {
                queries.put(sql, query);
            }
        }
        return query;
    }

    boolean shares(Verb verb) {
        return kinds.indexOf(
                        verb.isQuery() ? 'S' : verb.changesRows() ? verb.name().charAt(0) : 'C')
                >= 0;
    }

    Scope scope() {
        return scope;
    }

    void enter(Scope next) {
        scope = next;
        version++;
    }

    @Nullable
    ServerStatement get(Key key) {
        ServerStatement statement = parsed.get(key);
        return statement != null && statement.isUsable() ? statement : null;
    }

    void put(Key key, ServerStatement statement) {
        parsed.put(key, statement);
    }

    void remove(Key key) {
        parsed.remove(key);
    }

    /** Changes whenever a name may have come to mean something else. */
    public long version() {
        return version;
    }

    public void clear() {
        version++;
        parsed.clear();
    }
}
