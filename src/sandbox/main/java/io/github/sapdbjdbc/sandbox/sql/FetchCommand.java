package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.sql.Cursor.Move;
import java.util.List;

/** A FETCH statement, with the markers of its INTO list. */
public record FetchCommand(Move move, int distance, String cursorName, List<Token> targets) {
    public static FetchCommand parse(Tokens in) {
        in.expect("FETCH");
        String word = in.acceptOneOf("FIRST", "LAST", "NEXT", "PREV", "ABSOLUTE", "RELATIVE", "SAME", "POS");
        Move move = word.isEmpty() ? Move.NEXT : word.equals("POS") ? Move.ABSOLUTE : Move.valueOf(word);
        int distance = 0;
        if (move == Move.ABSOLUTE || move == Move.RELATIVE) {
            boolean enclosed = in.accept("(");
            distance = in.integer();
            if (enclosed) {
                in.expect(")");
            }
        }
        String name = in.at("INTO") ? "" : in.anyName();
        in.expect("INTO");
        List<Token> targets = in.list(in::marker);
        in.expectEnd();
        return new FetchCommand(move, distance, name, targets);
    }
}
