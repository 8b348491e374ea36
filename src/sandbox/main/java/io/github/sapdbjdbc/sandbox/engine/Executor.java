package io.github.sapdbjdbc.sandbox.engine;

import io.github.sapdbjdbc.sandbox.model.LongValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hsqldb.HsqlException;
import org.hsqldb.Session;
import org.hsqldb.Statement;
import org.hsqldb.navigator.RowSetNavigator;
import org.hsqldb.result.Result;
import org.hsqldb.types.Type;
import org.jspecify.annotations.Nullable;

/** Runs one session's programs on HSQLDB. The caller holds the latch. */
final class Executor {
    private final Database database;
    /** One for each level of nesting, since a function that is called by a query can run queries itself. */
    private final List<Session> sessions = new CopyOnWriteArrayList<>();

    private int depth;
    private boolean skippedNulls;

    Executor(Database database) {
        this.database = database;
    }

    Session session() {
        if (depth == sessions.size()) {
            sessions.add(database.newSession());
        }
        return sessions.get(depth);
    }

    Statement compile(Program program) {
        Statement compiled = program.compiled;
        if (compiled == null || program.compiledAt != database.definitions) {
            try {
                compiled = session().compileStatement(program.sql);
            } catch (HsqlException e) {
                throw EngineErrors.translate(e, database.storedTables());
            }
            compiled.setCompileTimestamp(Long.MAX_VALUE);
            program.compiled = compiled;
            program.compiledAt = database.definitions;
        }
        return compiled;
    }

    String describe(Program program) {
        return compile(program).describe(session());
    }

    Result run(Program program, @Nullable Object[] markers) {
        Statement compiled = compile(program);
        Session session = session();
        Type[] types = compiled.getParametersMetaData().columnTypes;
        Object[] arguments = new Object[types.length];
        List<LongValue> longs = new ArrayList<>(0);
        depth++;
        try {
            for (int i = 0; i < types.length; i++) {
                Object value = program.bindings.get(i).value(markers);
                if (value instanceof LongValue content) {
                    database.longs.retain(content);
                    longs.add(content);
                    value = content.id();
                }
                arguments[i] = value instanceof Number || value instanceof Boolean
                        ? types[i].convertToDefaultType(session, value)
                        : value;
            }
            Result result = session.executeCompiledStatement(compiled, arguments, 0);
            skippedNulls |= Arrays.stream(session.getAndClearWarnings())
                    .anyMatch(w -> w.getSQLState().equals("01003"));
            if (result.isError()) {
                throw result.getException();
            }
            return result;
        } catch (HsqlException e) {
            throw EngineErrors.translate(e, database.storedTables());
        } finally {
            depth--;
            longs.forEach(content -> database.longs.release(content.id()));
        }
    }

    static List<Object[]> rows(Result result) {
        RowSetNavigator navigator = result.getNavigator();
        List<Object[]> rows = new ArrayList<>(navigator.getSize());
        while (navigator.next()) {
            rows.add(navigator.getCurrent());
        }
        return rows;
    }

    boolean takeSkippedNulls() {
        boolean skipped = skippedNulls;
        skippedNulls = false;
        return skipped;
    }

    void abort() {
        sessions.forEach(Internals::abort);
    }

    void close() {
        sessions.forEach(Session::close);
    }
}
