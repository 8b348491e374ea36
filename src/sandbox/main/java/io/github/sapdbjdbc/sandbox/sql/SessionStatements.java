package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.sandbox.engine.Locks.Mode;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import java.util.List;
import java.util.Set;

/** Translates the statements that steer the transaction and the session. */
public final class SessionStatements {
    private static final Set<Integer> ISOLATION_LEVELS = Set.of(0, 1, 2, 3, 10, 15, 20, 30);

    private SessionStatements() {}

    static Plan commit(Translation t) {
        start(t.in, "COMMIT");
        return Plan.of(
                t.in.accept("RELEASE") ? FunctionCode.COMMIT_RELEASE : FunctionCode.COMMIT,
                () -> t.session.commit(t.in.mode));
    }

    static Plan rollback(Translation t) {
        start(t.in, "ROLLBACK");
        if (t.in.accept("TO")) {
            t.in.accept("SAVEPOINT");
            return leave(t, FunctionCode.ROLLBACK, t.in.anyName());
        }
        return Plan.of(
                t.in.accept("RELEASE") ? FunctionCode.ROLLBACK_RELEASE : FunctionCode.ROLLBACK,
                () -> t.session.rollback(t.in.mode));
    }

    private static void start(Tokens in, String word) {
        in.expect(word);
        if (!in.accept("WORK") && in.mode == SqlMode.ANSI) {
            in.expect("WORK");
        }
    }

    static Plan savepoint(Translation t) {
        require(t, !t.in.mode.isStandard(), "SAVEPOINT");
        String name = t.in.anyName();
        return Plan.of(FunctionCode.SAVEPOINT, () -> t.session.setSavepoint(name));
    }

    static Plan release(Translation t) {
        require(t, !t.in.mode.isStandard(), "RELEASE", "SAVEPOINT");
        return leave(t, FunctionCode.SAVEPOINT, t.in.anyName());
    }

    static Plan subtransaction(Translation t) {
        require(t, t.in.mode == SqlMode.INTERNAL, "SUBTRANS");
        return switch (t.in.expectOneOf("BEGIN", "END", "ROLLBACK")) {
            case "BEGIN" -> Plan.of(FunctionCode.SAVEPOINT, () -> t.session.setSavepoint(""));
            case "END" -> leave(t, FunctionCode.COMMIT, "");
            default -> leave(t, FunctionCode.ROLLBACK, "");
        };
    }

    private static Plan leave(Translation t, int function, String name) {
        return Plan.of(function, () -> t.session.leaveSavepoint(name, function == FunctionCode.ROLLBACK, t.in.mode));
    }

    static Plan isolation(Translation t) {
        require(t, t.in.mode == SqlMode.INTERNAL, "SET", "ISOLATION", "LEVEL");
        int level = isolationLevel(t.in);
        return Plan.of(FunctionCode.SET, () -> t.session.transaction.isolation = level);
    }

    public static int isolationLevel(Tokens in) {
        int level = in.integer();
        if (!ISOLATION_LEVELS.contains(level)) {
            throw in.fail(Problem.INVALID_INTEGER);
        }
        return level;
    }

    static Plan schema(Translation t) {
        t.in.accept("ALTER", "SESSION");
        t.in.expect("SET", "CURRENT_SCHEMA", "=");
        String schema = t.in.anyName();
        return Plan.of(FunctionCode.SET_SCHEMA, () -> {
            if (!t.catalog.schemas.containsKey(schema)) {
                throw Problem.UNKNOWN_NAME.error(schema);
            }
            t.session.schema = schema;
        });
    }

    static Plan lock(Translation t) {
        t.in.expect("LOCK");
        boolean waits = !t.in.accept("(", "NOWAIT", ")");
        t.in.accept("(", "WAIT", ")");
        t.in.expect("TABLE");
        List<Name> names = t.in.list(t::objectName);
        t.in.expect("IN");
        Mode mode = Mode.valueOf(t.in.expectOneOf("SHARE", "EXCLUSIVE"));
        t.in.expect("MODE");
        boolean patient = !t.in.accept("NOWAIT") && waits;
        Transaction transaction = t.session.transaction;
        return new Plan(
                35,
                List.of(),
                invocation -> transaction.atomically(true, patient, () -> {
                    names.forEach(name -> transaction.lock(t.table(name), mode));
                    return Plan.Outcome.DONE;
                }));
    }

    static Plan exists(Translation t) {
        t.in.expect("EXISTS", "TABLE");
        Name name = t.objectName();
        return Plan.of(240, () -> t.table(name));
    }

    /** HSQLDB needs no statistics, so all that remains is to check the table's name. */
    static Plan statistics(Translation t) {
        t.in.index += 2;
        Name name = t.objectName();
        if (t.in.accept("ESTIMATE")) {
            t.in.skipTo(";");
        }
        t.in.expectEnd();
        return Plan.of(62, () -> t.table(name));
    }

    private static void require(Translation t, boolean knownInMode, String... words) {
        if (!knownInMode) {
            throw t.in.fail(Problem.INVALID_STATEMENT);
        }
        t.in.expect(words);
    }
}
