package io.github.sapdbjdbc.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the markers of a statement. */
final class Markers {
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
                        tokens.get(i - 1).is('-') || tokens.get(i - 1).is('+')));
            }
        }
        return List.copyOf(markers);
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
