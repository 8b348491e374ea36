package io.github.sapdbjdbc.flyway;

import java.util.List;
import java.util.Set;
import org.flywaydb.core.internal.parser.Token;
import org.flywaydb.core.internal.parser.TokenType;

/** The words of a procedure or function so far, from the first statement of its body on. */
final class RoutineBody {
    private static final Set<String> FIRST_WORDS = Set.of(
            "ALTER",
            "BEGIN",
            "CALL",
            "CASE",
            "COMMIT",
            "CREATE",
            "DECLARE",
            "DELETE",
            "DROP",
            "EXECUTE",
            "IF",
            "INSERT",
            "LOCK",
            "RETURN",
            "ROLLBACK",
            "SELECT",
            "SET",
            "STOP",
            "SUBTRANS",
            "TRY",
            "UPDATE",
            "WHILE");

    private final List<String> words;

    RoutineBody(List<Token> routine) {
        List<String> all = routine.stream()
                .filter(token -> token.getParensDepth() == 0)
                .filter(token -> token.getType() != TokenType.COMMENT && token.getType() != TokenType.BLANK_LINES)
                .map(token -> token.getType() == TokenType.IDENTIFIER || token.getText() == null ? "" : token.getText())
                .toList();
        words = all.contains("AS") ? withoutDeclarations(all.subList(all.indexOf("AS") + 1, all.size())) : List.of();
    }

    private static List<String> withoutDeclarations(List<String> body) {
        if (body.isEmpty() || !body.get(0).equals("VAR")) {
            return body;
        }
        List<String> rest = body;
        do {
            rest = rest.subList(rest.contains(";") ? rest.indexOf(";") + 1 : rest.size(), rest.size());
        } while (rest.size() > 1
                && !FIRST_WORDS.contains(rest.get(0))
                && !rest.get(1).equals("="));
        return rest;
    }

    /** Whether the body has begun with BEGIN, and reached the END of it. */
    boolean isClosedBlock() {
        if (words.isEmpty() || !words.get(0).equals("BEGIN")) {
            return false;
        }
        int depth = 1;
        for (int i = 1; i < words.size(); i++) {
            String word = words.get(i);
            String before = words.get(i - 1);
            if (!before.equals("SUBTRANS")) {
                boolean opens = word.equals("BEGIN") || (word.equals("CASE") && !before.equals("END"));
                depth += opens ? 1 : word.equals("END") ? -1 : 0;
            }
        }
        return depth <= 0;
    }

    boolean endsWithSemicolon() {
        return !words.isEmpty() && words.get(words.size() - 1).equals(";");
    }

    boolean isSingleStatement() {
        int end = words.indexOf(";");
        return !words.isEmpty() && (end < 0 || end == words.size() - 1);
    }
}
