package io.github.sapdbjdbc.sql;

/** What a statement's first word says about it. The kernel's reply has the last word; this only shapes the request. */
public enum Verb {
    SELECT,
    /** A query that names its own cursor. */
    DECLARE,
    EXPLAIN,
    INSERT,
    UPDATE,
    DELETE,
    CALL,
    /** Creates a procedure, function or trigger, whose body has semicolons and variables. */
    CREATE_ROUTINE,
    OTHER;

    public static Verb of(Tokens tokens) {
        int at = 0;
        while (tokens.get(at).nesting() > 0) {
            at++;
        }
        Token second = tokens.get(at + 1);
        return switch (tokens.get(at).kind() == Token.Kind.WORD ? tokens.get(at).name() : "") {
            case "SELECT", "WITH" -> SELECT;
            case "DECLARE" -> DECLARE;
            case "EXPLAIN" -> EXPLAIN;
            case "INSERT" -> INSERT;
            case "UPDATE" ->
                second.is("STATISTICS")
                                || (second.is("STAT") && !tokens.get(at + 2).is("SET"))
                        ? OTHER
                        : UPDATE;
            case "DELETE" -> DELETE;
            case "CALL", "DBPROC", "DBPROCEDURE" -> CALL;
            case "CREATE" -> isRoutine(tokens.get(second.is("OR") ? at + 3 : at + 1)) ? CREATE_ROUTINE : OTHER;
            default -> OTHER;
        };
    }

    private static boolean isRoutine(Token token) {
        return token.is("DBPROC")
                || token.is("DBPROCEDURE")
                || token.is("PROCEDURE")
                || token.is("FUNCTION")
                || token.is("TRIGGER");
    }

    public boolean isQuery() {
        return this == SELECT || this == DECLARE || this == EXPLAIN;
    }

    public boolean changesRows() {
        return this == INSERT || this == UPDATE || this == DELETE;
    }
}
