package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Database;
import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.engine.Transaction.Mark;
import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.LongValue;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Sequence;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the kernel keeps for a user who is logged on: settings, cursors, savepoints and temporary tables. */
public final class SqlSession {
    private static final ThreadLocal<SqlSession> CURRENT = new ThreadLocal<>();

    /** A subtransaction has no name. */
    private record Savepoint(String name, Mark mark, long setAt) {}

    public final int id;
    public final Catalog catalog;
    public final Transaction transaction;
    public final String user;
    public SqlMode mode = SqlMode.INTERNAL;
    public int timeoutSeconds;

    String schema;
    int routineDepth;

    private final Map<String, Cursor> cursors = new ConcurrentHashMap<>();
    private final Map<Name, Table> temporaryTables = new HashMap<>();
    private final Map<Sequence, BigDecimal> drawn = new HashMap<>();
    private final List<Savepoint> savepoints = new ArrayList<>();
    private final List<LongValue> lentLongs = new ArrayList<>();
    /** Orders the opening of cursors, savepoints and transactions. */
    private long clock;

    private long begunAt;

    /** The session belongs to the calling thread. */
    public SqlSession(int id, Database database, String user) {
        this.id = id;
        this.catalog = database.catalog;
        this.transaction = new Transaction(database);
        this.user = user;
        this.schema = user;
        CURRENT.set(this);
    }

    static SqlSession current() {
        return CURRENT.get();
    }

    Map<Name, Table> tables(Name name) {
        return name.isTemporary() ? temporaryTables : catalog.tables;
    }

    Stream<Table> allTables() {
        return Stream.concat(catalog.tables.values().stream().distinct(), temporaryTables.values().stream());
    }

    public Cursor cursor(String name) {
        Cursor cursor = cursors.get(name);
        if (cursor == null) {
            throw Problem.UNKNOWN_CURSOR.error();
        }
        return cursor;
    }

    boolean hasCursor(String name) {
        return cursors.containsKey(name);
    }

    /** Opens the cursor, in place of an older one of its name. */
    Cursor open(Cursor cursor) {
        if (cursor.mode.isStandard() && hasCursor(cursor.name)) {
            throw Problem.DUPLICATE_CURSOR.error();
        }
        cursors.remove(cursor.name);
        cursor.openedAt = ++clock;
        cursors.put(cursor.name, cursor.open());
        return cursor;
    }

    public boolean closeCursor(String name) {
        return cursors.remove(name) != null;
    }

    public int openCursors() {
        return cursors.size();
    }

    /** The mode is that of the request, which decides whether cursors are closed. */
    public void commit(SqlMode requestMode) {
        if (requestMode.isStandard()) {
            cursors.values().removeIf(cursor -> cursor.mode.isStandard() && !cursor.withHold);
        }
        transaction.commit();
        begin();
    }

    public void rollback(SqlMode requestMode) {
        if (requestMode != SqlMode.ORACLE) {
            cursors.values().removeIf(cursor -> cursor.mode.isStandard());
            closeCursorsSince(begunAt);
        }
        transaction.rollback();
        begin();
    }

    private void begin() {
        savepoints.clear();
        begunAt = clock;
    }

    private void closeCursorsSince(long time) {
        cursors.values().removeIf(cursor -> cursor.mode == SqlMode.INTERNAL && cursor.openedAt > time);
    }

    void setSavepoint(String name) {
        savepoints.add(new Savepoint(name, transaction.mark(), clock));
    }

    /** Drops the later savepoints, and this one too unless it is named and rolled back to. */
    void leaveSavepoint(String name, boolean rollBack, SqlMode requestMode) {
        int index = savepoints.stream().map(Savepoint::name).toList().lastIndexOf(name);
        if (index < 0) {
            throw Problem.NO_SAVEPOINT.error();
        }
        if (rollBack) {
            transaction.rollbackTo(savepoints.get(index).mark());
            closeCursorsSince(
                    requestMode == SqlMode.ORACLE
                            ? clock
                            : savepoints.get(index).setAt());
        }
        savepoints
                .subList(rollBack && !name.isEmpty() ? index + 1 : index, savepoints.size())
                .clear();
    }

    /** Runs DDL, which in ORACLE mode is a transaction of its own. */
    void define(SqlMode requestMode, Runnable action) {
        if (requestMode == SqlMode.ORACLE) {
            commit(requestMode);
        }
        transaction.atomically(true, true, () -> {
            action.run();
            return action;
        });
        if (requestMode == SqlMode.ORACLE) {
            commit(requestMode);
        }
    }

    BigDecimal draw(Sequence sequence, boolean next) {
        BigDecimal value = next ? sequence.next() : drawn.get(sequence);
        if (value == null) {
            throw Problem.NO_CURRVAL.error();
        }
        drawn.put(sequence, value);
        return value;
    }

    BigDecimal lastSerial(Table table) {
        BigDecimal value = transaction.drawnSerials.get(table);
        if (value == null) {
            throw Problem.NO_CURRVAL.error();
        }
        return value;
    }

    /** Keeps a LONG that is in no table readable until the session ends. */
    LongValue lend(LongValue value) {
        if (transaction.database.longs.find(value.id()) == null) {
            transaction.database.longs.retain(value);
            lentLongs.add(value);
        }
        return value;
    }

    /** The type of a word such as USER or TIMESTAMP, or null if it is not one of those. */
    @Nullable
    SqlType specialType(String word) {
        return switch (word) {
            case "USER", "USER()", "USERGROUP", "SYSDBA", "CURRENT_SCHEMA", "DATABASE()" -> catalog.nameType();
            case "DATE", "CURRENT_DATE", "CURDATE()" -> SqlType.DATE;
            case "TIME", "CURRENT_TIME", "CURTIME()" -> SqlType.TIME;
            case "TIMESTAMP", "CURRENT_TIMESTAMP", "UTCDATE", "SYSDATE", "NOW()" -> SqlType.TIMESTAMP;
            default -> null;
        };
    }

    Object specialValue(String word) {
        SqlType type = specialType(word);
        if (type != null && type.isTemporal()) {
            return Values.format(LocalDateTime.now(ZoneOffset.UTC), type.kind());
        }
        return switch (word) {
            case "SYSDBA" -> Catalog.SYSDBA;
            case "CURRENT_SCHEMA" -> schema;
            case "DATABASE()" -> catalog.databaseName;
            default -> user;
        };
    }

    /** A serial column's default is 0, which makes the engine draw the next number. */
    @Nullable
    Object defaultOf(@Nullable Column column) {
        if (column == null || !column.hasDefault()) {
            throw Problem.NO_DEFAULT.error();
        }
        if (column.defaultFunction == null) {
            return column.defaultValue;
        }
        return column.isSerial() ? BigDecimal.ZERO : Values.fit(specialValue(column.defaultFunction), column.type);
    }

    public void close() {
        cursors.clear();
        transaction.rollback();
        if (!temporaryTables.isEmpty()) {
            transaction.exclusively(() -> temporaryTables.values().forEach(table -> Storage.drop(transaction, table)));
        }
        lentLongs.forEach(value -> transaction.database.longs.release(value.id()));
        transaction.close();
    }
}
