package io.github.sapdbjdbc.sql;

/** The one place where a name becomes SQL text, and back. */
public final class Names {

    /** Of any name: a table's, a cursor's, a user's. */
    public static final int MAX_LENGTH = 32;

    private Names() {}

    /** Whatever the name holds, it stays a name. */
    public static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    public static boolean isQuoted(String text) {
        return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
    }

    /** The name that a text stands for: its content if it is in double quotes, else its upper case. */
    public static String normalize(String text) {
        return isQuoted(text) ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : upperCase(text);
    }

    /** One character for one, as the kernel does it: ß stays, and nothing leaves ISO 8859-1. */
    public static String upperCase(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char upper = Character.toUpperCase(chars[i]);
            chars[i] = chars[i] <= 0xFF && upper > 0xFF ? chars[i] : upper;
        }
        return new String(chars);
    }
}
