package io.github.sapdbjdbc.cli.output;

import java.util.HexFormat;

/** Makes text safe for a terminal, which takes control characters as commands. */
public final class Printable {
    private Printable() {}

    /** Also the characters that break a line or turn the direction of the text around. */
    static boolean isUnsafe(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** One line, with such characters written as in Java. */
    public static String line(String text) {
        if (text.chars().noneMatch(Printable::isUnsafe)) {
            return text;
        }
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            out.append(isUnsafe(c) ? escape(c) : String.valueOf(c));
        }
        return out.toString();
    }

    /** The same, but line feeds stay. */
    public static String lines(String text) {
        return String.join(
                System.lineSeparator(), text.lines().map(Printable::line).toList());
    }

    static String escape(char c) {
        return switch (c) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\u" + HexFormat.of().withUpperCase().toHexDigits(c);
        };
    }
}
