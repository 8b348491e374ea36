package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Routine;
import io.github.sapdbjdbc.sandbox.model.SchemaObject;
import io.github.sapdbjdbc.sandbox.model.Sequence;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Translates the DDL of views, sequences and routines. */
final class ObjectDefinitions {
    private static final BigDecimal LARGEST =
            BigDecimal.TEN.pow(SqlType.MAX_DIGITS).subtract(BigDecimal.ONE);

    private static final String[] SEQUENCE_OPTIONS =
            "INCREMENT START MINVALUE MAXVALUE CACHE CYCLE ORDER NOMINVALUE NOMAXVALUE NOCACHE NOCYCLE NOORDER"
                    .split(" ");

    private ObjectDefinitions() {}

    static Runnable view(Translation t, boolean replace) {
        Tokens in = t.in;
        Name name = t.objectName();
        List<String> names = in.at("(") ? in.enclosedList(in::name) : List.of();
        in.expect("AS");
        Token first = in.peek();
        List<Field> fields = Queries.expression(t).fields();
        String definition = in.textFrom(first);
        in.accept("WITH", "CHECK", "OPTION");
        return () -> {
            if (!names.isEmpty() && names.size() != fields.size()) {
                throw Problem.TOO_MANY_VALUES.error();
            }
            Table view = new Table(name, t.user, Table.Type.VIEW);
            for (Field field : fields) {
                Column column =
                        new Column(names.isEmpty() ? field.name() : names.get(view.columns.size()), field.type());
                if (view.findColumn(column.name) != null) {
                    throw Problem.DUPLICATE_COLUMN.error(column.name);
                }
                column.notNull = !field.nullable();
                view.columns.add(column);
            }
            view.definition = definition;
            view.namesItsColumns = !names.isEmpty();
            view.definitionSchema = t.schema;
            view.definitionMode = in.mode;
            t.versions.keySet().stream()
                    .filter(Table.class::isInstance)
                    .forEach(source -> view.sources.add((Table) source));
            Table old = t.catalog.tables.get(name);
            if (replace && old != null && old.type == Table.Type.VIEW) {
                TableDefinitions.drop(t, CatalogEdits.owned(t, old), false);
            }
            CatalogEdits.add(t, t.catalog.tables, view, Problem.DUPLICATE_TABLE);
        };
    }

    static Runnable sequence(Translation t) {
        Tokens in = t.in;
        Name name = t.objectName();
        Map<String, BigDecimal> given = new HashMap<>();
        while (in.atOneOf(SEQUENCE_OPTIONS)) {
            String word = in.next().text();
            in.acceptOneOf("BY", "WITH");
            given.put(
                    word,
                    word.startsWith("NO") || word.equals("CYCLE") || word.equals("ORDER")
                            ? BigDecimal.ONE
                            : in.number());
        }
        BigDecimal increment = given.getOrDefault("INCREMENT", BigDecimal.ONE);
        boolean rising = increment.signum() > 0;
        BigDecimal min = given.getOrDefault("MINVALUE", rising ? BigDecimal.ONE : LARGEST.negate());
        BigDecimal max = given.getOrDefault("MAXVALUE", rising ? LARGEST : BigDecimal.ONE.negate());
        Sequence.Range range = new Sequence.Range(
                given.getOrDefault("START", rising ? min : max),
                increment,
                min,
                max,
                given.containsKey("CYCLE"),
                given.containsKey("NOCACHE")
                        ? 0
                        : given.getOrDefault("CACHE", BigDecimal.valueOf(20)).intValue());
        return () -> {
            if (t.catalog.tables.containsKey(name)) {
                throw Problem.DUPLICATE_NAME.error(name.name());
            }
            CatalogEdits.add(t, t.catalog.sequences, new Sequence(name, t.user, range), Problem.DUPLICATE_NAME);
        };
    }

    static Runnable routine(Translation t, boolean function) {
        Tokens in = t.in;
        Name name = t.objectName();
        List<Routine.Parameter> parameters =
                !in.accept("(", ")") && in.at("(") ? in.enclosedList(() -> parameter(t, function)) : List.of();
        if (function) {
            in.expect("RETURNS");
        }
        SqlType result = function ? variableType(t) : null;
        Routine.Signature signature =
                new Routine.Signature(parameters, result, !function && in.accept("RETURNS", "CURSOR"));
        in.accept("DETERMINISTIC");
        in.expect("AS");
        Token first = in.peek();
        RoutineBody.check(t, signature);
        Routine routine = new Routine(name, t.user, signature, in.text, in.textFrom(first));
        return () -> CatalogEdits.add(t, t.catalog.routines, routine, Problem.DUPLICATE_NAME);
    }

    private static Routine.Parameter parameter(Translation t, boolean ofFunction) {
        String direction = ofFunction ? "IN" : t.in.expectOneOf("IN", "OUT", "INOUT");
        return new Routine.Parameter(
                t.in.name(), variableType(t), direction.startsWith("IN"), direction.endsWith("OUT"));
    }

    /** Routines know no VARCHAR, and their strings are in the code of the database unless they name another. */
    static SqlType variableType(Translation t) {
        Code code = t.catalog.textCode();
        if (!t.in.peek(1).is("(") && (t.in.at("NUMBER") || t.in.at("VARCHAR"))) {
            return Conversions.usual(t.in.next().is("NUMBER") ? SqlType.NUMBER : SqlType.chars(code, 1));
        }
        SqlType type = TypeNames.parse(t, code);
        return type.isString() ? SqlType.chars(type.code(), type.length()) : type;
    }

    static <T extends SchemaObject> Runnable drop(Translation t, Map<Name, T> objects, Problem unknown) {
        Name name = t.objectName();
        return () -> CatalogEdits.remove(t, objects, CatalogEdits.owned(t, find(objects, name, unknown)));
    }

    static <T> T find(Map<Name, T> objects, Name name, Problem unknown) {
        T object = objects.get(name);
        if (object == null) {
            throw unknown.error(name.name());
        }
        return object;
    }
}
