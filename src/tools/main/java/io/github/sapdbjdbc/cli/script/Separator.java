package io.github.sapdbjdbc.cli.script;

import io.github.sapdbjdbc.sql.Token;
import java.util.Locale;
import java.util.Set;

/**
 * What ends the statements of a script, besides what always does. It counts only as the last thing in a line, since its
 * characters can be part of a name or an operator. A word has to stand alone there.
 *
 * @param mark empty if the end of the line is enough
 */
public record Separator(String mark) {
    private static final Set<String> LINE_END = Set.of("line", "\\n", "\n");

    /** Reads the value of the option. */
    public static Separator parse(String text) {
        if (LINE_END.contains(text.toLowerCase(Locale.ROOT))) {
            return new Separator("");
        }
        if (!text.matches("[^\\s'\"]+") || text.contains("--") || text.contains("/*")) {
            throw new IllegalArgumentException(
                    "a separator is the word line, or a mark such as GO or $$ without blanks, quotes and comment signs");
        }
        return new Separator(text);
    }

    boolean needsOwnLine() {
        return mark.chars().anyMatch(Character::isLetterOrDigit);
    }

    /** Where the mark starts if that token ends with it, or else -1. */
    int startIn(Token token) {
        int start = token.end() - mark.length();
        return token.source().regionMatches(true, start, mark, 0, mark.length()) ? start : -1;
    }
}
