package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Program.Binding;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Routine;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the body of a procedure or function into steps, and runs them. An instance serves one call. */
final class RoutineBody {
    private static final int MAX_DEPTH = 32;
    private static final String CODE = "$RC";
    private static final String MESSAGE = "$ERRMSG";
    private static final String COUNT = "$COUNT";
    private static final String CURSOR = "$CURSOR";

    private enum Flow {
        ONWARD,
        BREAK,
        CONTINUE,
        RETURN
    }

    private interface Step {
        Flow run();
    }

    private interface Value {
        @Nullable
        Object get();
    }

    @Nullable
    Object result;

    private final Translation t;
    private final Tokens in;
    private final Routine.Signature signature;
    private final Map<String, SqlType> types = new HashMap<>();
    private final Map<String, Object> values = new HashMap<>();
    private final List<Tokens> statements = new ArrayList<>();
    private final Step program;
    private int tryDepth;

    private RoutineBody(Translation t, Routine.Signature signature) {
        this.t = t;
        this.in = t.in;
        this.signature = signature;
        types.putAll(Map.of(
                CODE,
                SqlType.INTEGER,
                COUNT,
                SqlType.INTEGER,
                MESSAGE,
                SqlType.chars(t.catalog.textCode(), 256),
                CURSOR,
                t.catalog.nameType()));
        signature.parameters().forEach(parameter -> types.put(parameter.name(), parameter.type()));
        if (in.accept("VAR")) {
            do {
                types.put(in.name(), ObjectDefinitions.variableType(t));
                in.expect(";");
            } while (atDeclaration());
        }
        t.variables = types;
        program = block();
    }

    static void check(Translation t, Routine.Signature signature) {
        RoutineBody body = new RoutineBody(new Translation(t.session, t.in, true), signature);
        // Names can be checked only if the routine does not create what it uses.
        if (!t.grammarOnly && body.statements.stream().noneMatch(sql -> sql.at("CREATE"))) {
            body.statements.stream()
                    .filter(sql -> !sql.contains("CURRENT", "TEMP", "FETCH", "CLOSE", "CALL"))
                    .forEach(sql -> Planner.plan(body.t.of(sql.text)));
        }
    }

    /** As with the kernel, a call that stops is not undone. */
    static RoutineBody run(SqlSession session, Routine routine, @Nullable Object[] arguments, String cursorName) {
        Transaction transaction = session.transaction;
        RoutineBody body = transaction.atomically(false, true, () -> {
            Translation t = new Translation(session, new Tokens(routine.body, SqlMode.INTERNAL), false);
            t.schema = routine.name.schema();
            t.user = routine.owner;
            return new RoutineBody(t, routine.signature);
        });

        try {
            if (++session.routineDepth > MAX_DEPTH) {
                throw Problem.TOO_COMPLICATED.error();
            }
            for (int i = 0; i < routine.signature.parameters().size(); i++) {
                body.set(routine.signature.parameters().get(i).name(), arguments[i]);
            }
            body.set(CURSOR, cursorName);
            body.set(CODE, 0);
            body.program.run();
            return body;
        } finally {
            session.routineDepth--;
        }
    }

    @Nullable
    Object value(String name) {
        return values.get(name);
    }

    @Nullable
    Cursor cursor() {
        String name = String.valueOf(value(CURSOR));
        return t.session.hasCursor(name) ? t.session.cursor(name) : null;
    }

    private void set(String name, @Nullable Object value) {
        values.compute(name, (key, old) -> Values.fit(value, types.getOrDefault(name, SqlType.UNKNOWN)));
    }

    private boolean atDeclaration() {
        int start = in.index;
        try {
            in.name();
            ObjectDefinitions.variableType(t);
            return in.at(";");
        } catch (KernelError notADeclaration) {
            return false;
        } finally {
            in.index = start;
        }
    }

    private Step block() {
        List<Step> steps = new ArrayList<>();
        while (!in.at(Token.Type.END) && !in.at("END") && !in.at("CATCH")) {
            steps.add(statement());
            in.accept(";");
        }
        return () -> {
            Flow flow = Flow.ONWARD;
            for (int i = 0; i < steps.size() && flow == Flow.ONWARD; i++) {
                flow = steps.get(i).run();
            }
            return flow;
        };
    }

    private Step statement() {
        String word = in.acceptOneOf("BEGIN", "IF", "WHILE", "TRY", "STOP", "RETURN", "BREAK", "CONTINUE", "SET");
        return switch (word) {
            case "BEGIN" -> {
                Step block = block();
                in.expect("END");
                yield block;
            }
            case "IF" -> branch();
            case "WHILE" -> loop();
            case "TRY" -> attempt();
            case "STOP" -> stop();
            case "RETURN" -> leave();
            case "BREAK", "CONTINUE" -> () -> Flow.valueOf(word);
            default -> word.equals("SET") || in.peek(1).is("=") ? assignment() : sql();
        };
    }

    private Value expression(Function<Translation, Expr> parser) {
        Translation own = new Translation(t.session, in, t.grammarOnly);
        own.variables = types;
        own.schema = t.schema;
        own.user = t.user;
        Binding evaluator = Calls.evaluator(own, parser.apply(own));
        List<Marker> markers = own.markers();
        return () -> evaluator.value(inputs(markers));
    }

    private Object[] inputs(List<Marker> markers) {
        return markers.stream().map(marker -> values.get(marker.token.text())).toArray();
    }

    private BooleanSupplier condition(String following) {
        Value truth = expression(own -> Expr.condition(Conditions.condition(own)));
        in.expect(following);
        return () -> truth.get() instanceof Boolean holds && holds;
    }

    private Step branch() {
        BooleanSupplier condition = condition("THEN");
        Step then = statement();
        Step otherwise = in.accept("ELSE") || in.accept(";", "ELSE") ? statement() : () -> Flow.ONWARD;
        return () -> (condition.getAsBoolean() ? then : otherwise).run();
    }

    private Step loop() {
        BooleanSupplier condition = condition("DO");
        Step body = statement();
        return () -> {
            while (condition.getAsBoolean()) {
                Flow flow = body.run();
                if (flow == Flow.BREAK || flow == Flow.RETURN) {
                    return flow == Flow.BREAK ? Flow.ONWARD : flow;
                }
            }
            return Flow.ONWARD;
        };
    }

    private Step attempt() {
        tryDepth++;
        Step body = block();
        tryDepth--;
        in.expect("CATCH");
        Step handler = statement();
        return () -> {
            try {
                return body.run();
            } catch (KernelError e) {
                if (e.isStop() || isFatal(e)) {
                    throw e;
                }
                return handler.run();
            }
        };
    }

    private static boolean isFatal(KernelError error) {
        return error.is(Problem.CANCELLED) || error.is(Problem.NOT_IMPLEMENTED);
    }

    private Step stop() {
        List<Value> parts = in.enclosedList(() -> expression(Expressions::value));
        return () -> {
            int code = Values.number(Objects.requireNonNullElse(parts.get(0).get(), 0))
                    .intValue();
            if (code == 0) {
                return Flow.RETURN;
            }
            throw KernelError.stop(
                    code, parts.size() > 1 ? Objects.toString(parts.get(1).get(), "") : "");
        };
    }

    private Step leave() {
        SqlType type = signature.result();
        Value value = type == null ? () -> null : expression(Expressions::value);
        return () -> {
            result = Values.fit(value.get(), type == null ? SqlType.UNKNOWN : type);
            return Flow.RETURN;
        };
    }

    private Step assignment() {
        String name = in.next().text();
        if (!types.containsKey(name)) {
            throw in.fail(Problem.UNKNOWN_NAME, name);
        }
        in.expect("=");
        Value value = expression(Expressions::value);
        return () -> {
            set(name, value.get());
            return Flow.ONWARD;
        };
    }

    /** An SQL statement is translated when it runs, since an earlier one may create its table. */
    private Step sql() {
        String nameVariable = in.at("DECLARE") && in.peek(1).type() == Token.Type.MARKER
                ? in.peek(1).text()
                : null;
        if (nameVariable != null) {
            in.index += 2;
            in.expect("CURSOR", "FOR");
        }
        Token first = in.peek();
        in.skipTo(";", "ELSE", "END");
        String text = in.textFrom(first);
        if (text.isEmpty() || (Planner.function(t.of(text).in) == 0 && !first.is("FETCH") && !first.is("CLOSE"))) {
            throw Problem.INVALID_STATEMENT.error().at(first.position());
        }
        statements.add(new Tokens(text, SqlMode.INTERNAL));
        boolean throwing = tryDepth > 0;
        return () -> {
            try {
                execute(text, nameVariable == null ? "" : String.valueOf(value(nameVariable)));
                set(CODE, 0);
            } catch (KernelError e) {
                set(CODE, e.code(SqlMode.INTERNAL));
                set(MESSAGE, e.text());
                if (e.is(Problem.DEADLOCK)) {
                    // The routine goes on, in a new transaction.
                    t.session.rollback(SqlMode.INTERNAL);
                }
                if (throwing || isFatal(e)) {
                    throw e;
                }
            }
            return Flow.ONWARD;
        };
    }

    private void execute(String text, String cursorName) {
        Tokens words = new Tokens(text, SqlMode.INTERNAL);
        if (words.accept("CLOSE")) {
            t.session.closeCursor(words.peek().text());
        } else if (words.at("FETCH")) {
            FetchCommand fetch = FetchCommand.parse(words);
            List<Object[]> rows = t.session
                    .cursor(fetch.cursorName())
                    .fetch(fetch.move(), fetch.distance(), 1)
                    .rows();
            count(rows.size());
            for (int i = 0; i < Math.min(fetch.targets().size(), rows.get(0).length); i++) {
                set(fetch.targets().get(i).text(), rows.get(0)[i]);
            }
        } else {
            Plan plan = t.session.transaction.atomically(false, true, () -> Planner.plan(t.of(text)));
            Plan.Outcome outcome = plan.run(new Plan.Invocation(
                    List.<Object[]>of(inputs(plan.markers)),
                    Objects.requireNonNullElse(plan.declaredName, cursorName),
                    true));
            Cursor cursor = outcome.cursor();
            count(cursor != null && cursor.isEmpty() ? 0 : outcome.count());
            Object[] outputs = outcome.outputs();
            if (outputs != null) {
                plan.markers.stream()
                        .filter(marker -> marker.out)
                        .forEach(marker -> set(marker.token.text(), outputs[marker.index]));
            }
        }
    }

    private void count(int rows) {
        set(COUNT, rows);
        if (rows == 0) {
            throw Problem.ROW_NOT_FOUND.error();
        }
    }
}
