package io.github.sapdbjdbc.cli.script;

/** The lines of a text that has plain line feeds. */
public final class Lines {
    private Lines() {}

    public static int breaksBefore(String text, int index) {
        int count = 0;
        for (int at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) {
            count++;
        }
        return count;
    }

    /** Whether a line ends in that range. */
    static boolean breaksWithin(String text, int from, int to) {
        for (int at = from; at < to; at++) {
            if (text.charAt(at) == '\n') {
                return true;
            }
        }
        return false;
    }

    /** The index behind the last character in front of that place that is no blank or tab. */
    static int indentStart(String text, int at) {
        int start = at;
        while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
            start--;
        }
        return start;
    }
}
