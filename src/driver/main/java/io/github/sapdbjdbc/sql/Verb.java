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
        return of(tokens, 0);
    }

    /** Of the statement that starts at that token. */
    public static Verb of(Tokens tokens, int start) {
        int at = start;
        while (tokens.get(at).nesting() > 0) {
            at++;
        }
        Token second = tokens.get(at + 1);
        return switch (tokens.get(at).kind() == Token.Kind.WORD ? tokens.get(at).name() : "") {
            case "SELECT", "WITH" -> SELECT;
            case "DECLARE" -> DECLARE;
            case "EXPLAIN" -> EXPLAIN;
            case "INSERT" -> INSERT;
            case "UPDATE" -> updatesStatistics(tokens, at + 1) ? OTHER : UPDATE;
            case "DELETE" -> DELETE;
            case "CALL", "DBPROC", "DBPROCEDURE" -> CALL;
            case "CREATE" -> isRoutine(tokens, second.is("OR") ? at + 3 : at + 1) ? CREATE_ROUTINE : OTHER;
            default -> OTHER;
        };
    }

    /** A table can be called STAT. Its UPDATE then has SET behind the table's name or alias, or a list of columns. */
    private static boolean updatesStatistics(Tokens tokens, int at) {
        Token next = tokens.get(at + 1);
        return (tokens.get(at).is("STATISTICS") || tokens.get(at).is("STAT"))
                && !(next.is("SET")
                        || next.is('.')
                        || next.is('(')
                        || tokens.get(at + 2).is("SET"));
    }

    private static boolean isRoutine(Tokens tokens, int at) {
        Token token = tokens.get(tokens.get(at).is("PUBLIC") || tokens.get(at).is("SYSTEM") ? at + 1 : at);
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
