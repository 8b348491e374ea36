package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.sandbox.engine.Callbacks;
import io.github.sapdbjdbc.sandbox.engine.Program;
import io.github.sapdbjdbc.sandbox.engine.Program.Binding;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.LongValue;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Routine;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates calls of procedures and of database functions. */
final class Calls {
    private Calls() {}

    private static @Nullable Routine find(Translation t, Name name, boolean function) {
        if (t.grammarOnly) {
            return null;
        }
        Routine routine = t.catalog.routines.get(name);
        if (routine == null || routine.isFunction() != function) {
            throw t.in.fail(function ? Problem.UNKNOWN_FUNCTION : Problem.UNKNOWN_PROCEDURE, name.name());
        }
        return t.use(routine);
    }

    /** Reads the arguments, each converted to the type of its parameter. */
    private static List<Expr> arguments(Translation t, @Nullable Routine routine) {
        List<Expr> given =
                !t.in.accept("(", ")") && t.in.at("(") ? t.in.enclosedList(() -> Expressions.value(t)) : List.of();
        if (routine == null) {
            return given;
        }
        List<Routine.Parameter> formal = routine.signature.parameters();
        if (given.size() != formal.size()) {
            throw t.in.fail(given.size() > formal.size() ? Problem.TOO_MANY_VALUES : Problem.TOO_FEW_VALUES);
        }
        List<Expr> arguments = new ArrayList<>();
        for (Routine.Parameter parameter : formal) {
            Expr argument = given.get(arguments.size());
            Marker marker = argument.marker;
            if (marker != null) {
                marker.type = marker.type.isUnknown() ? parameter.type() : marker.type;
                marker.in = parameter.in();
                marker.out = parameter.out();
                marker.undisclosed = routine.isFunction();
            } else if (routine.isFunction()
                    && argument.form == Expr.Form.LITERAL
                    && argument.type().isText()
                    && parameter.type().isNumber()) {
                throw t.in.fail(Problem.NOT_IMPLEMENTED, "text for a function's number, which a 7.6 kernel garbles");
            } else if (parameter.out()) {
                throw t.in.fail(Problem.MISSING_OPERAND);
            }
            arguments.add(
                    marker != null
                            ? argument
                            : Conversions.assign(t, argument, new Column(parameter.name(), parameter.type())));
        }
        return arguments;
    }

    static Expr function(Translation t, Name name) {
        Routine routine = find(t, name, true);
        List<Expr> arguments = arguments(t, routine);
        if (routine == null) {
            return Expr.computed("NULL", SqlType.UNKNOWN);
        }
        if (arguments.size() > Callbacks.MAX_ARGUMENTS
                || arguments.stream().anyMatch(argument -> argument.type().isLong())) {
            throw t.in.fail(
                    Problem.NOT_IMPLEMENTED,
                    "a function with a LONG or over " + Callbacks.MAX_ARGUMENTS + " arguments");
        }
        SqlType type = Objects.requireNonNull(routine.signature.result());
        Expr call = t.call(
                "routine " + routine.id,
                type,
                arguments,
                values -> RoutineBody.run(SqlSession.current(), routine, values, "").result);
        return new Expr(
                call.sql,
                type.isFixed() ? SqlType.fixed(type.length(), type.scale()) : type,
                false,
                Expr.Form.COMPUTED);
    }

    /** The kernel turns {@code ? = CALL f(...)} into a SELECT INTO, so that the result is its last marker. */
    static Plan functionIntoMarker(Translation t) {
        t.in.next();
        t.in.expect("=", "CALL");
        Token first = t.in.peek();
        t.in.skipTo(";");
        String call = t.in.textFrom(first).replaceFirst("\\}$", "");
        t.in = new Tokens("SELECT " + call + "\nINTO ? FROM DUAL", t.in.mode);
        t.hints = List.of();
        return QueryStatements.query(t);
    }

    static Plan procedure(Translation t) {
        if (t.in.mode.isStandard()) {
            throw t.in.fail(Problem.INVALID_STATEMENT);
        }
        t.in.expect("CALL");
        Routine routine = find(t, t.objectName(), false);
        List<Expr> arguments = arguments(t, routine);
        boolean commits = t.in.accept("WITH", "COMMIT");
        if (routine == null) {
            return Plan.of(FunctionCode.CALL, () -> {});
        }
        List<Binding> sources =
                arguments.stream().map(argument -> evaluator(t, argument)).toList();
        Runnable guard = t.guard();
        SqlSession session = t.session;
        boolean returnsCursor = routine.signature.returnsCursor();
        Plan plan =
                new Plan(returnsCursor ? FunctionCode.CALL_WITH_CURSOR : FunctionCode.CALL, t.markers(), invocation -> {
                    guard.run();
                    Object[] inputs = sources.stream()
                            .map(source -> source.value(invocation.values()))
                            .toArray();
                    RoutineBody body = RoutineBody.run(session, routine, inputs, invocation.cursorName());
                    if (commits) {
                        session.commit(SqlMode.INTERNAL);
                    }
                    Object[] outputs = new Object[invocation.values().length];
                    for (int i = 0; i < arguments.size(); i++) {
                        Marker marker = arguments.get(i).marker;
                        Object value =
                                body.value(routine.signature.parameters().get(i).name());
                        if (marker != null && marker.out && value != null) {
                            outputs[marker.index] = value instanceof LongValue content ? session.lend(content) : value;
                        }
                    }
                    return new Plan.Outcome(1, returnsCursor ? body.cursor() : null, outputs);
                });
        plan.outputNames = IntStream.range(0, arguments.size())
                .filter(i -> arguments.get(i).marker != null)
                .mapToObj(i -> routine.signature.parameters().get(i).name())
                .toList();
        return plan;
    }

    /** Computes an expression that stands outside any query. */
    static Binding evaluator(Translation t, Expr expression) {
        Marker marker = expression.marker;
        if (marker != null || expression.form == Expr.Form.LITERAL) {
            return values -> marker == null ? expression.value : values[marker.index];
        }
        Program program = t.program("VALUES (" + expression.sql + ")");
        Transaction transaction = t.session.transaction;
        return values -> transaction.atomically(false, true, () -> transaction.query(program, values))
                .get(0)[0];
    }
}
