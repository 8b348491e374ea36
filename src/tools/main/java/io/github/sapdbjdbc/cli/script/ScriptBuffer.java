package io.github.sapdbjdbc.cli.script;

import java.io.IOException;

/** A position in a script, with as much of the text behind it as has been asked for. */
final class ScriptBuffer {
    private static final int PIECE_LENGTH = 1024;

    private final TextSource source;
    private final StringBuilder text = new StringBuilder();
    private int position;
    private long skipped;
    private long line = 1;
    private boolean atLineStart = true;

    ScriptBuffer(TextSource source) {
        this.source = source;
    }

    /** A second position, which starts here and finds the end of the text after so many characters. */
    ScriptBuffer lookAhead(int limit) {
        ScriptBuffer ahead = new ScriptBuffer(new TextSource() {
            private int at;

            @Override
            public String read() throws IOException {
                int from = at;
                at = available(Math.min(limit, at + PIECE_LENGTH));
                return text.substring(position + from, position + at);
            }
        });
        ahead.line = line;
        ahead.atLineStart = atLineStart;
        return ahead;
    }

    long line() {
        return line;
    }

    /** Whether only blanks stand in this line so far. */
    boolean atLineStart() {
        return atLineStart;
    }

    long skipped() {
        return skipped;
    }

    /** -1 at the end. */
    int peek() throws IOException {
        return available(1) == 0 ? -1 : text.charAt(position);
    }

    /** Shorter only at the end. */
    String peek(int length) throws IOException {
        int count = available(length);
        return text.substring(position, position + count);
    }

    boolean startsWith(String start) throws IOException {
        return peek() == start.charAt(0) && peek(start.length()).equals(start);
    }

    void skip(int length) throws IOException {
        int count = available(length);
        for (int end = position + count; position < end; position++) {
            char c = text.charAt(position);
            line += c == '\n' ? 1 : 0;
            atLineStart = c == '\n' || (atLineStart && ScriptTokens.isBlank(c));
        }
        skipped += count;
    }

    /** Says whether the mark has come before the end of the text. */
    boolean skipPast(String mark) throws IOException {
        while (available(mark.length()) == mark.length()) {
            int found = text.indexOf(mark, position);
            if (found >= 0) {
                skip(found + mark.length() - position);
                return true;
            }
            // The start of the mark may be here already.
            skip(text.length() - position - (mark.length() - 1));
        }
        skip(mark.length());
        return false;
    }

    private int available(int wanted) throws IOException {
        while (text.length() - position < wanted) {
            String piece = source.read();
            if (piece.isEmpty()) {
                return text.length() - position;
            }
            text.delete(0, position).append(piece);
            position = 0;
        }
        return wanted;
    }
}
