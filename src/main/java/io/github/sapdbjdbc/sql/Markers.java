package io.github.sapdbjdbc.sql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the markers of a statement, and tells those whose value is stored from operands. */
final class Markers {

    private Markers() {}

    /** Takes the application's parameter for each marker, or null if they are in order. */
    static List<Marker> of(Tokens tokens, Verb verb, @Nullable List<Integer> parameters) {
        if (verb == Verb.CREATE_ROUTINE) {
            return List.of();
        }
        List<Marker> markers = new ArrayList<>();
        Deque<Integer> opened = new ArrayDeque<>();
        int depth = 0;
        boolean inAssignments = verb == Verb.CALL;
        int assignmentDepth = verb == Verb.CALL && tokens.get(0).is('{') ? 2 : 1;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            depth += token.nesting();
            if (token.nesting() > 0) {
                opened.push(i);
            } else if (token.nesting() < 0) {
                opened.poll();
            }
            if (depth == 0 && verb.changesRows() && (token.is("VALUES") || token.is("SET"))) {
                inAssignments = true;
                assignmentDepth = token.is("VALUES") || tokens.get(i + 1).is('(') ? 1 : 0;
            } else if (depth == 0 && token.is("WHERE")) {
                inAssignments = false;
            } else if (isParameter(tokens, i)) {
                boolean stored = (inAssignments && depth == assignmentDepth && standsAlone(tokens, i, depth))
                        || isRowCount(tokens, i);
                int parameter = parameters == null || markers.size() >= parameters.size()
                        ? markers.size()
                        : parameters.get(markers.size());
                markers.add(new Marker(
                        token.start(), token.end(), parameter, stored, !stored && isArgument(tokens, i, opened)));
            }
        }
        return markers;
    }

    /** A marker right behind another is that one's indicator, except in LIMIT. */
    static boolean isParameter(Tokens tokens, int at) {
        return tokens.get(at).isMarker()
                && (!tokens.get(at - 1).isMarker() || tokens.get(at - 2).is("LIMIT"));
    }

    private static boolean isArgument(Tokens tokens, int at, Deque<Integer> opened) {
        for (int bracket : opened) {
            Token before = tokens.get(bracket - 1);
            if (!before.is('(') && !before.is(',')) {
                return standsAlone(tokens, at, 1) && before.isName() && !before.is("IN");
            }
        }
        return false;
    }

    private static boolean standsAlone(Tokens tokens, int at, int depth) {
        Token before = tokens.get(at - 1);
        Token after = tokens.get(at + 1);
        if (depth > 0) {
            return (before.is('(') || before.is(',')) && (after.is(')') || after.is(','));
        }
        return before.is('=')
                && (at + 1 == tokens.size()
                        || after.is(',')
                        || after.is("WHERE")
                        || after.is("KEY")
                        || after.is("IGNORE")
                        || after.is("UPDATE"));
    }

    private static boolean isRowCount(Tokens tokens, int at) {
        Token before = tokens.get(at - 1);
        return before.is("TOP")
                || before.is("LIMIT")
                || tokens.get(at - 2).is("LIMIT")
                || (before.is(',') && tokens.get(at - 3).is("LIMIT"));
    }
}
