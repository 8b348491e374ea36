package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SchemaObject;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells statements apart by their first words, and hands each to its translator. */
public final class Planner {
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Form(String[] words, int function, boolean defines, Function<Translation, Plan> translator) {}

    private static final Set<String> SINCE_76 = Set.of("SCHEMA", "CURRENT_SCHEMA", "FUNCTION");
    private static final List<Form> FORMS = new ArrayList<>();

    static {
        for (String start : List.of("SELECT", "(", "DECLARE")) {
            statement(start, FunctionCode.QUERY, QueryStatements::query);
        }
        statement("EXPLAIN", FunctionCode.EXPLAIN, Explain::explain);
        statement("INSERT", FunctionCode.INSERT, Inserts::insert);
        statement("UPDATE", FunctionCode.UPDATE, Changes::update);
        statement("DELETE", FunctionCode.DELETE, Changes::delete);
        statement("CALL", FunctionCode.CALL, Calls::procedure);
        statement("COMMIT", FunctionCode.COMMIT, SessionStatements::commit);
        statement("ROLLBACK", FunctionCode.ROLLBACK, SessionStatements::rollback);
        statement("SAVEPOINT", FunctionCode.SAVEPOINT, SessionStatements::savepoint);
        statement("RELEASE", FunctionCode.SAVEPOINT, SessionStatements::release);
        statement("SUBTRANS BEGIN", FunctionCode.SAVEPOINT, SessionStatements::subtransaction);
        statement("SUBTRANS ROLLBACK", FunctionCode.ROLLBACK, SessionStatements::subtransaction);
        statement("SUBTRANS", FunctionCode.COMMIT, SessionStatements::subtransaction);
        statement("SET ISOLATION", FunctionCode.SET, SessionStatements::isolation);
        statement("SET CURRENT_SCHEMA", FunctionCode.SET_SCHEMA, SessionStatements::schema);
        statement("ALTER SESSION SET CURRENT_SCHEMA", FunctionCode.SET_SCHEMA, SessionStatements::schema);
        statement("LOCK", 35, SessionStatements::lock);
        statement("EXISTS TABLE", 240, SessionStatements::exists);
        definition("CREATE TABLE", 1, TableDefinitions::create);
        definition("DROP TABLE", 8, t -> TableDefinitions.drop(t, Table.Type.TABLE));
        definition("TRUNCATE TABLE", 9, TableAlterations::truncate);
        definition("ALTER TABLE", 26, TableAlterations::alter);
        definition("RENAME INDEX", 37, Constraints::renameIndex);
        definition("RENAME SYNONYM", 37, t -> Synonyms.rename(t, false));
        definition("RENAME PUBLIC SYNONYM", 37, t -> Synonyms.rename(t, true));
        definition("RENAME", 37, TableAlterations::rename);
        definition("CREATE INDEX", 20, t -> Constraints.createIndex(t, false));
        definition("CREATE UNIQUE INDEX", 20, t -> Constraints.createIndex(t, true));
        definition("DROP INDEX", 21, Constraints::dropIndex);
        definition("CREATE VIEW", 10, t -> ObjectDefinitions.view(t, false));
        definition("CREATE OR REPLACE VIEW", 10, t -> ObjectDefinitions.view(t, true));
        definition("DROP VIEW", 7, t -> TableDefinitions.drop(t, Table.Type.VIEW));
        definition("CREATE SYNONYM", 30, t -> Synonyms.create(t, false));
        definition("CREATE PUBLIC SYNONYM", 30, t -> Synonyms.create(t, true));
        definition("DROP SYNONYM", 31, t -> Synonyms.drop(t, false));
        definition("DROP PUBLIC SYNONYM", 31, t -> Synonyms.drop(t, true));
        definition("CREATE DOMAIN", 222, Domains::create);
        definition("DROP DOMAIN", 223, Domains::drop);
        definition("CREATE SEQUENCE", 13, ObjectDefinitions::sequence);
        definition("DROP SEQUENCE", 16, t -> ObjectDefinitions.drop(t, t.catalog.sequences, Problem.UNKNOWN_SEQUENCE));
        for (String word : List.of("DBPROC", "DBPROCEDURE", "FUNCTION")) {
            boolean function = word.equals("FUNCTION");
            definition("CREATE " + word, 24, t -> ObjectDefinitions.routine(t, function));
            definition(
                    "DROP " + word,
                    68,
                    t -> ObjectDefinitions.drop(
                            t, t.catalog.routines, function ? Problem.UNKNOWN_FUNCTION : Problem.UNKNOWN_PROCEDURE));
        }
        definition("CREATE TRIGGER", 24, Triggers::create);
        definition("DROP TRIGGER", 68, Triggers::drop);
        definition("COMMENT ON", FunctionCode.INSERT, Comments::comment);
        definition("CREATE SCHEMA", 17, Accounts::createSchema);
        definition("DROP SCHEMA", 36, Accounts::dropSchema);
        definition("CREATE USER", 19, Accounts::createUser);
        definition("DROP USER", 11, Accounts::dropUser);
        definition("ALTER PASSWORD", 225, Accounts::alterPassword);
        definition("GRANT", 28, t -> Accounts.privileges(t, true));
        definition("REVOKE", 29, t -> Accounts.privileges(t, false));
        for (String words : List.of("UPDATE STATISTICS", "UPDATE STAT")) {
            FORMS.add(0, new Form(words.split(" "), 62, true, SessionStatements::statistics));
        }
        for (String start : List.of("CREATE", "ALTER", "DROP", "SET", "SHOW", "UNLOCK", "DIAGNOSE", "MONITOR")) {
            statement(start, 0, t -> {
                throw Problem.NOT_IMPLEMENTED.error(start + " " + t.in.peek(1).text());
            });
        }
    }

    private Planner() {}

    private static void statement(String words, int function, Function<Translation, Plan> translator) {
        FORMS.add(new Form(words.split(" "), function, false, translator));
    }

    /** PARSE checks only the grammar of DDL; each execution translates it again. */
    private static void definition(String words, int function, Function<Translation, Runnable> translator) {
        String[] start = words.split(" ");
        Function<Translation, Runnable> whole = t -> {
            t.in.expect(start);
            Runnable action = translator.apply(t);
            t.in.expectEnd();
            return action;
        };
        FORMS.add(new Form(start, function, true, t -> {
            Translation check = new Translation(t.session, t.in, true);
            Runnable unused = whole.apply(check);
            return Plan.of(
                    function,
                    () -> t.session.define(
                            t.in.mode, () -> whole.apply(t.of(t.in.text)).run()));
        }));
    }

    private static @Nullable Form form(Tokens in) {
        return FORMS.stream().filter(form -> in.at(form.words())).findFirst().orElse(null);
    }

    /** The function code that the first words suggest, which is what the reply to a faulty statement has. */
    public static int function(Tokens in) {
        Form form = form(in);
        return form == null ? 0 : form.function();
    }

    public static Plan plan(SqlSession session, Tokens in, List<@Nullable SqlType> hints, boolean grammarOnly) {
        in.index = 0;
        Form form = form(in);
        // In ORACLE mode the mere reading of DDL ends the transaction.
        boolean endsTransaction = in.mode == SqlMode.ORACLE && form != null && form.defines();
        try {
            Plan plan = session.transaction.atomically(false, true, () -> {
                in.index = 0;
                Translation t = new Translation(session, in, grammarOnly);
                t.hints = hints;
                return plan(t);
            });
            if (endsTransaction) {
                session.commit(in.mode);
            }
            return plan;
        } catch (KernelError e) {
            if (endsTransaction) {
                session.rollback(in.mode);
            }
            throw e;
        }
    }

    static Plan plan(Translation t) {
        Form form = form(t.in);
        boolean tooNew = form != null
                && t.catalog.release.isBefore76()
                && Stream.of(form.words()).anyMatch(SINCE_76::contains);
        if (tooNew || (form == null && !t.in.at(Token.Type.MARKER))) {
            throw t.in.fail(Problem.INVALID_STATEMENT);
        }
        Plan plan =
                form == null ? Calls.functionIntoMarker(t) : form.translator().apply(t);
        t.in.expectEnd();
        Map<SchemaObject, Integer> seen = Map.copyOf(t.versions);
        plan.isOutdated =
                () -> seen.entrySet().stream().anyMatch(used -> used.getKey().version() != used.getValue());
        return plan;
    }
}
