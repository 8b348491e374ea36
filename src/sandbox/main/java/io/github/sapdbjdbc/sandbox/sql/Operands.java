package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Sequence;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Values;
import io.github.sapdbjdbc.sandbox.sql.Expr.Form;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Translates what operators work on: literals, markers, names, CASE and parentheses. */
final class Operands {
    static final String ROW_NUMBER = "ROWNUM()";

    private static final int MAX_LITERAL = 16_383;
    private static final int MAX_FIXED_LITERAL = 20;

    private Operands() {}

    static Expr operand(Translation t) {
        Tokens in = t.in;
        if (in.mode != SqlMode.INTERNAL && in.atOneOf("TRUE", "FALSE")) {
            throw in.fail(Problem.UNKNOWN_COLUMN, in.peek().text());
        }
        Expr literal = literal(t);
        if (literal != null) {
            return literal;
        }
        if (in.at(Token.Type.MARKER)) {
            return t.parameter(in.marker());
        }
        if (Queries.atSubquery(in)) {
            Queries.Result query = Queries.subquery(t);
            if (query.fields().size() > 1) {
                throw in.fail(Problem.TOO_MANY_VALUES);
            }
            return Expr.computed(query.sql(), query.fields().get(0).type());
        }
        if (in.at("(")) {
            return Expr.row(in.enclosedList(() -> Conditions.conditionOrValue(t)));
        }
        if (in.accept("CASE")) {
            return Choices.caseExpression(t);
        }
        Expr builtIn = !in.at(Token.Type.WORD)
                ? null
                : in.peek(1).is("(") && !in.peek(2).is("+") ? Functions.call(t) : special(t);
        if (builtIn != null) {
            return builtIn;
        }
        if (!in.atName()) {
            throw in.fail(in.at(Token.Type.END) ? Problem.INVALID_END : Problem.MISSING_OPERAND);
        }
        return named(t);
    }

    static @Nullable Expr literal(Translation t) {
        Tokens in = t.in;
        String text = in.peek().text();
        if (in.at(Token.Type.NUMBER)) {
            BigDecimal number = in.number().round(Functions.DIGITS).stripTrailingZeros();
            if (Math.abs(Values.exponent(number)) > 63) {
                throw in.fail(Problem.INVALID_EXPONENT);
            }
            return t.literal(number.setScale(Math.max(0, number.scale())), numberType(number, text, t.catalog.faulty));
        }
        if (in.at(Token.Type.STRING) || in.at(Token.Type.HEX)) {
            if (text.length() > MAX_LITERAL) {
                throw in.fail(Problem.MISSING_STRING);
            }
            if (in.next().type() == Token.Type.HEX && !(text.isEmpty() && in.mode == SqlMode.ORACLE)) {
                return t.literal(Values.hex(Values.bytes(text)), SqlType.chars(Code.BYTE, text.length() / 2));
            }
            return text.isEmpty() && in.mode == SqlMode.ORACLE
                    ? t.literal(null, SqlType.UNKNOWN)
                    : t.literal(text, SqlType.chars(t.catalog.textCode(), text.length()));
        }
        return switch (in.acceptOneOf("NULL", "TRUE", "FALSE")) {
            case "NULL" -> t.literal(null, SqlType.UNKNOWN);
            case "" -> null;
            default -> t.literal(text.equals("TRUE"), SqlType.BOOLEAN);
        };
    }

    /** The kernel gives a long literal the length of its text, even if that is more than a number has digits. */
    private static SqlType numberType(BigDecimal number, String text, boolean faulty) {
        int scale = Math.max(0, number.scale());
        int digits = Math.max(number.setScale(scale).precision(), scale);
        if (digits <= MAX_FIXED_LITERAL) {
            return SqlType.fixed(digits, scale);
        }
        return Math.abs(Values.exponent(number)) > SqlType.MAX_DIGITS && text.matches(".*[eE].*")
                ? SqlType.of(SqlType.Kind.FLOAT, number.precision())
                : SqlType.of(
                        SqlType.Kind.COMPUTED,
                        faulty ? Math.max(MAX_FIXED_LITERAL, text.length()) : Math.min(digits, SqlType.MAX_DIGITS));
    }

    /** A word such as USER or TIMESTAMP. */
    private static @Nullable Expr special(Translation t) {
        String word = t.in.peek().text();
        if (word.equals(t.in.mode == SqlMode.ORACLE ? "ROWNUM" : "ROWNO")) {
            t.in.next();
            return new Expr(ROW_NUMBER, SqlType.COUNT, false, Form.COLUMN);
        }
        boolean standardOnly = word.startsWith("CURRENT_") && !word.equals("CURRENT_SCHEMA");
        SqlType type = t.session.specialType(word);
        if (type == null
                || (word.equals("CURRENT_SCHEMA") && t.catalog.release.isBefore76())
                || (standardOnly && t.in.mode != SqlMode.ANSI)
                || (word.equals("SYSDATE") && t.in.mode != SqlMode.ORACLE)
                || (t.in.atName() && t.scope.find(List.of(), word) != null)) {
            return null;
        }
        t.in.next();
        return specialValue(t, word, type);
    }

    static Expr specialValue(Translation t, String word, SqlType type) {
        SqlSession session = t.session;
        return t.inCheck
                ? t.call(word, type, List.of(), none -> SqlSession.current().specialValue(word))
                : t.bound(type, values -> session.specialValue(word));
    }

    private static Expr named(Translation t) {
        Token first = t.in.peek();
        List<String> qualifier = new ArrayList<>();
        String name = t.in.name();
        while (t.in.accept(".")) {
            qualifier.add(name);
            name = t.in.anyName();
        }
        if (t.in.at("(", "+", ")")) {
            throw t.in.fail(Problem.NOT_IMPLEMENTED, "(+); write the join with JOIN");
        }
        if (t.in.at("(")) {
            return Calls.function(t, new Name(qualifier.isEmpty() ? t.schema : qualifier.get(0), name));
        }
        Field field = t.scope.find(qualifier, name);
        if (field != null) {
            if (t.scope.ranges.stream().noneMatch(range -> range.fields().contains(field))) {
                correlate(t, field);
            }
            return Expr.column(field);
        }
        String variable = qualifier.isEmpty() ? name : qualifier.get(0) + "." + name;
        if (t.variables.containsKey(variable)) {
            return t.parameter(new Token(first.type(), variable, first.position(), first.ordinal()));
        }
        if (!qualifier.isEmpty() && (name.equals("NEXTVAL") || name.equals("CURRVAL"))) {
            String schema = qualifier.size() > 1 ? qualifier.get(0) : t.schema;
            return sequence(t, new Name(schema, qualifier.get(qualifier.size() - 1)), name);
        }
        for (Scope.Range range : t.scope.ranges) {
            Table table = range.table();
            if (name.equals("SYSKEY") && table != null && table.key.isEmpty() && range.matches(qualifier)) {
                return systemKey(t, range);
            }
        }
        if (t.grammarOnly) {
            return Expr.column(new Field(name, SqlType.UNKNOWN, true, "NULL"));
        }
        throw Problem.UNKNOWN_COLUMN.error(name).at(first.position());
    }

    /** A subquery that depends on the row being changed must not read that row's table. */
    private static void correlate(Translation t, Field outer) {
        t.singleRowOnly = true;
        Scope.Range changed = t.changed;
        if (changed != null
                && changed.fields().contains(outer)
                && t.scope.ranges.stream().anyMatch(range -> Objects.equals(range.table(), changed.table()))) {
            throw t.in.fail(Problem.NOT_UPDATABLE);
        }
    }

    private static Expr systemKey(Translation t, Scope.Range range) {
        SqlType type = SqlType.chars(Code.BYTE, 8);
        Expr key = t.call(
                "SYSKEY",
                type,
                List.of(Expr.computed(range.rowId(), SqlType.NUMBER)),
                id -> Values.fit("FFFE" + HexFormat.of().toHexDigits(Long.parseLong(id[0]), 12), type));
        return Expr.column(new Field("SYSKEY", type, false, key.sql));
    }

    private static Expr sequence(Translation t, Name name, String which) {
        SqlType type = SqlType.fixed(SqlType.MAX_DIGITS, 0);
        Sequence sequence = t.catalog.sequences.get(name);
        if (sequence == null) {
            if (t.grammarOnly) {
                return Expr.computed("NULL", type);
            }
            // A synonym does not stand for its table here.
            Table table = t.session.tables(name).get(name);
            if (which.equals("CURRVAL") && table != null && table.hasSerial() && table.allows(t.user, null)) {
                if (name.isTemporary()) {
                    throw t.in.fail(Problem.SYSTEM_ERROR);
                }
                t.use(table);
                SqlSession session = t.session;
                return t.bound(type, values -> session.lastSerial(table));
            }
            throw t.in.fail(Problem.UNKNOWN_SEQUENCE, name.name());
        }
        t.use(sequence);
        return t.call(
                which + sequence.id,
                type,
                List.of(),
                none -> SqlSession.current().draw(sequence, which.equals("NEXTVAL")));
    }
}
