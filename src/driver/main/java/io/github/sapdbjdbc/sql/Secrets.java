package io.github.sapdbjdbc.sql;

/** Finds passwords in statements such as CREATE USER, ALTER PASSWORD and CONNECT, also in mistyped ones. */
public final class Secrets {

    private Secrets() {}

    /** The place from which on the text may hold a password, or -1. */
    public static int start(Tokens tokens) {
        Verb verb = Verb.of(tokens);
        // In queries and DML the word names a column.
        boolean possible = verb == Verb.OTHER || verb == Verb.CREATE_ROUTINE;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            possible |= token.is(';');
            if (possible
                    && (token.is("PASSWORD")
                            || token.is("IDENTIFIED")
                            || (token.is("USER") && tokens.get(i - 1).is("CREATE")))) {
                return token.end();
            }
        }
        return -1;
    }
}
