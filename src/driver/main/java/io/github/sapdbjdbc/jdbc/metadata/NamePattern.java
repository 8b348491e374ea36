package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.sql.Names;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The names that an argument of a catalog call stands for. The kernel only narrows the search, since its LIKE differs
 * between versions and ignores trailing blanks; {@link #matches} decides.
 */
final class NamePattern {
    static final char ESCAPE = '\\';

    private static final int ANY_CHARACTER = -1;
    private static final int ANY_STRING = -2;

    static final NamePattern ALL = new NamePattern(new int[] {ANY_STRING});

    /** Characters and wildcards. */
    private final int[] elements;

    private NamePattern(int[] elements) {
        this.elements = elements;
    }

    /** Null is every name. */
    static NamePattern exactly(@Nullable String name) {
        return name == null ? ALL : new NamePattern(name.chars().toArray());
    }

    /** Null is every name. An escape character that precedes nothing special stands for itself. */
    static NamePattern like(@Nullable String pattern) {
        if (pattern == null) {
            return ALL;
        }
        int[] elements = new int[pattern.length()];
        int count = 0;
        int at = 0;
        while (at < pattern.length()) {
            char c = pattern.charAt(at++);
            if (c == ESCAPE && at < pattern.length() && "%_\\".indexOf(pattern.charAt(at)) >= 0) {
                elements[count++] = pattern.charAt(at++);
            } else if (c != '%') {
                elements[count++] = c == '_' ? ANY_CHARACTER : c;
            } else if (count == 0 || elements[count - 1] != ANY_STRING) {
                elements[count++] = ANY_STRING;
            }
        }
        return new NamePattern(Arrays.copyOf(elements, count));
    }

    boolean matchesAll() {
        return elements.length == 1 && elements[0] == ANY_STRING;
    }

    boolean isTooLong() {
        return Arrays.stream(elements).filter(element -> element != ANY_STRING).count() > Names.MAX_LENGTH;
    }

    boolean hasFixedLength() {
        return Arrays.stream(elements).noneMatch(element -> element == ANY_STRING);
    }

    /** The one name that matches, or null if there is a wildcard. */
    @Nullable
    String onlyName() {
        return Arrays.stream(elements).anyMatch(element -> element < 0)
                ? null
                : new String(elements, 0, elements.length);
    }

    /** An operand of LIKE that is no longer than a name, and finds at least the matching names in every version. */
    String likeOperand() {
        StringBuilder operand = new StringBuilder();
        for (int element : elements) {
            boolean plain = element > ' ' && element <= '~' && "%*?(".indexOf(element) < 0;
            operand.append(element == ANY_STRING ? '%' : plain ? (char) element : '_');
        }
        return operand.length() <= Names.MAX_LENGTH
                ? operand.toString()
                : operand.substring(0, Names.MAX_LENGTH - 1) + "%";
    }

    /** Goes back only to the last %, so no pattern can make it slow. */
    boolean matches(String name) {
        int element = 0;
        int at = 0;
        int retryElement = -1;
        int retryAt = 0;
        while (at < name.length()) {
            boolean more = element < elements.length;
            if (more && elements[element] == ANY_STRING) {
                retryElement = ++element;
                retryAt = at;
            } else if (more && (elements[element] == ANY_CHARACTER || elements[element] == name.charAt(at))) {
                element++;
                at++;
            } else if (retryElement >= 0) {
                element = retryElement;
                at = ++retryAt;
            } else {
                return false;
            }
        }
        return element == elements.length || (element == elements.length - 1 && elements[element] == ANY_STRING);
    }
}
