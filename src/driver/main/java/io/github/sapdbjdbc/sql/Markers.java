package io.github.sapdbjdbc.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the markers of a statement. */
final class Markers {
    private static final Set<String> BEFORE_CONDITION = Set.of("WHERE", "ON", "HAVING", "WHEN", "AND", "OR", "NOT");

    private Markers() {}

    /** Takes the origin of each marker, or null if the text has not been translated. */
    static List<Marker> of(Tokens tokens, Verb verb, @Nullable List<MarkerOrigin> origins) {
        List<Marker> markers = new ArrayList<>();
        Places places = null;
        for (int i = 0; i < tokens.size() && verb != Verb.CREATE_ROUTINE; i++) {
            if (isParameter(tokens, i)) {
                places = places == null ? new Places(tokens, verb) : places;
                MarkerOrigin origin = origins == null || markers.size() >= origins.size()
                        ? new MarkerOrigin(markers.size(), false)
                        : origins.get(markers.size());
                Token token = tokens.get(i);
                markers.add(new Marker(
                        token.start(),
                        tokens.get(after(tokens, i) - 1).end(),
                        token.text().substring(1),
                        origin,
                        places.of(i),
                        neighbour(tokens, i)));
            }
        }
        return List.copyOf(markers);
    }

    private static Marker.Neighbour neighbour(Tokens tokens, int at) {
        Token before = tokens.get(at - 1);
        Token next = tokens.get(after(tokens, at));
        if (before.is('-') || before.is('+')) {
            return Marker.Neighbour.SIGN_BEFORE;
        }
        if (next.is("IS") && (before.is('(') || before.isOneOf(BEFORE_CONDITION))) {
            return Marker.Neighbour.NULL_TEST;
        }
        if (next.is(',') && before.is('(') && tokens.get(at - 2).is("SUBSTR")) {
            return Marker.Neighbour.SUBSTR;
        }
        boolean operator = (next.kind() == Token.Kind.SYMBOL && "+-*/|&".contains(next.text()))
                || next.is("DIV")
                || next.is("MOD");
        return operator ? Marker.Neighbour.OPERATOR_BEHIND : Marker.Neighbour.OTHER;
    }

    /** A marker right behind another is that one's indicator, except in LIMIT. */
    static boolean isParameter(Tokens tokens, int at) {
        return tokens.get(at).isMarker()
                && (!tokens.get(at - 1).isMarker() || tokens.get(at - 2).is("LIMIT"));
    }

    /** The index behind that marker and its indicator. */
    static int after(Tokens tokens, int marker) {
        return tokens.get(marker + 1).isMarker() && !isParameter(tokens, marker + 1) ? marker + 2 : marker + 1;
    }
}
