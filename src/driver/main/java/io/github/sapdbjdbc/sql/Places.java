package io.github.sapdbjdbc.sql;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Set;

/** Finds the {@link Place} of each marker. Whatever it does not recognize is an expression, which is the safe side. */
final class Places {
    private static final Set<String> CLAUSES = Set.of(
            "SELECT", "INTO", "FROM", "ON", "WHERE", "KEY", "START", "CONNECT", "GROUP", "HAVING", "ORDER", "SET",
            "VALUES");
    private static final Set<String> CONDITION_CLAUSES = Set.of("WHERE", "ON", "KEY");
    private static final Set<String> BEFORE_CONDITION = Set.of("WHERE", "ON", "KEY", "AND", "OR", "NOT");
    private static final Set<String> OPENING = Set.of("CASE", "CURRENT", "PRIOR");
    private static final Set<String> CONTINUING = Set.of("DIV", "MOD", "ESCAPE");
    private static final int NONE = -1;

    private final Tokens tokens;
    private final Place[] places;

    Places(Tokens tokens, Verb verb) {
        this.tokens = tokens;
        places = new Place[tokens.size()];
        Arrays.fill(places, Place.EXPRESSION);
        Deque<String> outerClauses = new ArrayDeque<>();
        String clause = "";
        // A column of a derived table that is computed from a marker has no type of its own.
        boolean columnsHaveTypes = true;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.nesting() > 0 || token.is("CASE")) {
                outerClauses.push(clause);
                clause = token.is("CASE") ? "CASE" : CONDITION_CLAUSES.contains(clause) ? clause : "";
            } else if (token.nesting() < 0 || (token.is("END") && clause.equals("CASE"))) {
                clause = outerClauses.isEmpty() ? "" : outerClauses.pop();
            } else if (token.isOneOf(CLAUSES)) {
                clause = token.name();
            }
            if (token.isName() && !token.isOneOf(Keywords.BEFORE_BRACKET)) {
                readList(i + 1, Place.FUNCTION_ARGUMENT);
            }
            if (outerClauses.isEmpty() && verb.changesRows()) {
                readAssignment(i, clause);
            }
            if (columnsHaveTypes && CONDITION_CLAUSES.contains(clause) && startsCondition(i, clause)) {
                readCondition(i);
            }
            if (token.isMarker() && clause.equals("INTO") && !verb.changesRows()) {
                places[i] = Place.OUTPUT;
            } else if (token.isMarker() && isRowLimit(i)) {
                places[i] = Place.ROW_LIMIT;
            } else if (clause.equals("SELECT") && isWholeMarker(i) && startsItem(i)) {
                places[i] = Place.SELECTED;
            }
            columnsHaveTypes &= !token.isMarker() || places[i].isSound() || !isInDerivedList(clause, outerClauses);
        }
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).is("REPLACE") && tokens.get(i + 1).is('(')) {
                int close = tokens.closing(i + 1);
                Arrays.fill(places, i, close, Place.IN_REPLACE);
                i = close;
            }
        }
        if (verb == Verb.CALL) {
            readArguments();
        }
    }

    Place of(int marker) {
        return places[marker];
    }

    private static boolean isInDerivedList(String clause, Deque<String> outerClauses) {
        return outerClauses.contains("FROM") && (clause.equals("SELECT") || outerClauses.contains("SELECT"));
    }

    private boolean isRowLimit(int at) {
        Token before = tokens.get(at - 1);
        return before.is("TOP")
                || before.is("LIMIT")
                || tokens.get(at - 2).is("LIMIT")
                || (before.is(',') && tokens.get(at - 3).is("LIMIT"));
    }

    private boolean startsItem(int at) {
        Token before = tokens.get(at - 1);
        return before.is(',') || before.is("SELECT") || before.is("DISTINCT");
    }

    private void readArguments() {
        int open = 0;
        while (open < tokens.size() && !tokens.get(open).is('(')) {
            open++;
        }
        readList(open, Place.ASSIGNED);
    }

    private void readAssignment(int at, String clause) {
        Token token = tokens.get(at);
        if (clause.equals("VALUES") && (token.is("VALUES") || token.is(','))) {
            readList(at + 1, Place.ASSIGNED);
        } else if (clause.equals("SET") && token.is('=')) {
            // Not a list in brackets: there the kernel takes a numeric marker for a malformed number.
            if (isWholeMarker(at + 1)) {
                places[at + 1] = Place.ASSIGNED;
            } else if (tokens.get(at - 1).isName()) {
                readIncrement(tokens.get(at - 1).name(), at + 1);
            }
        }
    }

    /** The markers that are whole items of the list in that bracket. */
    private void readList(int open, Place place) {
        if (!tokens.get(open).is('(') || tokens.get(open + 1).is("SELECT")) {
            return;
        }
        for (int item = open + 1; tokens.get(item - 1).is(',') || item == open + 1; ) {
            int end = tokens.find(item, tokens.size(), token -> token.is(',') || token.nesting() < 0);
            if (afterItem(item) == end) {
                places[item] = place;
            }
            item = end + 1;
        }
    }

    private void readIncrement(String target, int at) {
        int operator = afterColumn(at);
        Token sign = tokens.get(operator);
        if (operator != NONE
                && tokens.get(operator - 1).name().equals(target)
                && (sign.is('+') || sign.is('-') || sign.is('*'))
                && isWholeMarker(operator + 1)) {
            places[operator + 1] = Place.INCREMENT;
        }
    }

    private boolean startsCondition(int at, String clause) {
        Token before = tokens.get(at - 1);
        return before.isOneOf(BEFORE_CONDITION) || before.is('(') || (before.is(',') && clause.equals("KEY"));
    }

    private void readCondition(int at) {
        if (tokens.get(at).isMarker()) {
            int end = afterColumn(afterComparator(Markers.after(tokens, at)));
            if (end != NONE && endsValue(end)) {
                places[at] = Place.COMPARED;
            }
            return;
        }
        int operator = afterColumn(at);
        if (operator == NONE) {
            return;
        }
        int operand = afterComparator(operator);
        int word = tokens.get(operator).is("NOT") ? operator + 1 : operator;
        if (isWholeMarker(operand)) {
            places[operand] = Place.COMPARED;
        } else if (tokens.get(word).is("LIKE") && isWholePattern(word + 1)) {
            places[word + 1] = Place.PATTERN;
        } else if (tokens.get(word).is("BETWEEN")) {
            readRange(word + 1);
        } else if (tokens.get(word).is("IN") && tokens.get(word + 1).is('(')) {
            readComparedList(word + 1);
        }
    }

    /** With a marker for the escape character too, the kernel ignores that. */
    private boolean isWholePattern(int at) {
        int end = afterItem(at);
        int escape = tokens.get(end).is('{') ? end + 1 : end;
        return isWholeMarker(at)
                || (tokens.get(escape).is("ESCAPE") && tokens.get(escape + 1).kind() == Token.Kind.STRING);
    }

    private void readRange(int low) {
        int and = afterItem(low);
        if (tokens.get(and).is("AND") && afterItem(and + 1) != NONE && endsValue(afterItem(and + 1))) {
            places[low] = Place.COMPARED;
            places[and + 1] = Place.COMPARED;
        }
    }

    private void readComparedList(int open) {
        int end = afterItem(open + 1);
        while (tokens.get(end).is(',')) {
            end = afterItem(end + 1);
        }
        if (tokens.get(end).is(')')) {
            Arrays.fill(places, open, end, Place.COMPARED);
        }
    }

    private int afterItem(int at) {
        return tokens.get(at).isMarker() ? Markers.after(tokens, at) : NONE;
    }

    /** The index behind the column's name that starts there, with its qualifiers; or NONE. */
    private int afterColumn(int at) {
        while (tokens.get(at).isName() && tokens.get(at + 1).is('.')) {
            at += 2;
        }
        Token name = tokens.get(at);
        boolean keyword = name.isOneOf(Keywords.VALUES) || name.isOneOf(Keywords.COUNTERS) || name.isOneOf(OPENING);
        return name.isName() && !keyword ? at + 1 : NONE;
    }

    private int afterComparator(int at) {
        int end = at;
        while (end < at + 2 && isComparatorPart(tokens.get(end))) {
            end++;
        }
        return end == at ? NONE : end;
    }

    private static boolean isComparatorPart(Token token) {
        return token.is('=') || token.is('<') || token.is('>') || token.is('!');
    }

    private boolean isWholeMarker(int at) {
        return tokens.get(at).isMarker() && endsValue(Markers.after(tokens, at));
    }

    /** Whether the value in front of that token goes no further. */
    private boolean endsValue(int at) {
        Token next = tokens.get(at);
        return at >= tokens.size()
                || next.nesting() < 0
                || next.is(',')
                || (next.kind() == Token.Kind.WORD && !next.isOneOf(CONTINUING));
    }
}
