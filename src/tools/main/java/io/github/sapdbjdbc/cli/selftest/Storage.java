package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.sql.Names;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Names the tables of a run, and removes them. */
final class Storage {
    /** In the order of preference. */
    enum Kind {
        SCHEMA("in a schema of its own"),
        TABLES("in the current schema"),
        TEMPORARY("temporary");

        final String description;

        Kind(String description) {
            this.description = description;
        }
    }

    /** Unknown table, name and schema. */
    private static final Set<Integer> ALREADY_GONE = Set.of(-4004, -4024, -4030);

    private static final int DROP_SECONDS = 10;

    /** Without an underscore, which would make the catalog search. */
    private final String name = "SELFTEST"
            + Long.toString(new SecureRandom().nextLong(1L << 58, 1L << 62), 36).toUpperCase(Locale.ROOT);

    private final AtomicInteger tables = new AtomicInteger();

    /** A DROP is noted before its CREATE is sent, which may take effect even if its reply is lost. */
    private final List<String> drops = new CopyOnWriteArrayList<>();

    private volatile Kind kind = Kind.TEMPORARY;
    private volatile String refusal = "";

    String name() {
        return name;
    }

    Kind kind() {
        return kind;
    }

    String description() {
        return kind.description + refusal;
    }

    /** Takes the first kind that the server allows. */
    void choose(Workspace db) throws SQLException {
        String schema = "SCHEMA " + Names.quote(name);
        String table = "TABLE " + Names.quote(name + "T0");
        if (!db.isBefore76() && tryCreate(db, "CREATE " + schema, "DROP " + schema + " CASCADE")) {
            kind = Kind.SCHEMA;
        } else if (tryCreate(db, "CREATE " + table + " (ID INTEGER)", "DROP " + table)) {
            kind = Kind.TABLES;
        }
    }

    private boolean tryCreate(Workspace db, String create, String drop) throws SQLException {
        drops.add(drop);
        try {
            db.execute(create);
            return true;
        } catch (SQLException e) {
            if (Symptom.isConnectionLoss(e)) {
                throw e;
            }
            drops.remove(drop);
            refusal = " (" + create.substring(0, create.indexOf(" \"")) + ": " + Symptom.of(e) + ")";
            return false;
        }
    }

    /** A new name, as the catalog will have it. */
    String nextName() {
        return name + "T" + tables.incrementAndGet();
    }

    /** The SQL for a table that is about to be created. */
    String register(String table, Kind where) {
        String quoted = Names.quote(table);
        return switch (where) {
            case SCHEMA -> Names.quote(name) + "." + quoted;
            case TEMPORARY -> "TEMP." + quoted;
            case TABLES -> {
                drops.add("DROP TABLE " + quoted);
                yield quoted;
            }
        };
    }

    /** Goes on behind a DROP that fails, and throws the last error. */
    void remove(Workspace db) throws SQLException {
        SQLException failure = null;
        for (String drop : pendingDrops()) {
            try (Statement statement = db.statement(drop)) {
                statement.setQueryTimeout(DROP_SECONDS);
                statement.execute(drop);
            } catch (SQLException e) {
                if (!ALREADY_GONE.contains(e.getErrorCode())) {
                    failure = e;
                    continue;
                }
            }
            drops.remove(drop);
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** The statements that would remove what may be left. */
    List<String> pendingDrops() {
        return List.copyOf(drops);
    }
}
