package io.github.sapdbjdbc.cli.script;

import io.github.sapdbjdbc.cli.script.Window.Cut;
import io.github.sapdbjdbc.cli.script.Window.Ending;
import io.github.sapdbjdbc.sql.Tokens;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Cuts a script into statements, and holds little more than one at a time. {@link Window} has the rules for their ends. */
public final class Splitter {
    /** No known kernel has a larger packet. */
    static final int MAX_STATEMENT_LENGTH = 1 << 20;

    private static final int FIRST_WINDOW_LENGTH = 128;

    private final ScriptBuffer script;
    private final @Nullable Separator separator;

    public Splitter(TextSource source, @Nullable Separator separator) {
        this.script = new ScriptBuffer(source);
        this.separator = separator;
    }

    /** Null at the end of the script. */
    public @Nullable ScriptStatement next() throws IOException {
        while (skipToStatement()) {
            long line = script.line();
            Window window = windowAt(script);
            Cut cut = window.cut();
            if (cut.ending() == Ending.END_OF_TEXT && !window.isCutFinal()) {
                throw new IOException(
                        "the statement in line " + line + " does not end within "
                                + MAX_STATEMENT_LENGTH + " characters, which is more than a packet holds."
                                + " Is a quote left open, a routine not followed by a line with only /, or --separator needed?");
            }
            String sql = window.sql(line);
            if (cut.ending() == Ending.NEXT_ROUTINE) {
                throw new IOException(
                        "the body of the routine in line " + line + " has no end; put a line with only / after it");
            }
            if (cut.ending() == Ending.BLOCK) {
                sql = withRestOfBody(sql);
            }
            script.skip(Math.max(sql.length(), cut.resume()));
            if (!sql.isEmpty()) {
                return new ScriptStatement(sql, line, window.startsRoutine() && cut.ending() == Ending.END_OF_TEXT);
            }
        }
        return null;
    }

    /** Says whether there is one. */
    private boolean skipToStatement() throws IOException {
        while (script.peek() >= 0) {
            if (script.atLineStart() && script.startsWith("//")) {
                script.skipPast("\n");
            } else if (script.startsWith("/*")) {
                long line = script.line();
                if (!skipBlockComment(script)) {
                    throw ScriptTokens.openComment(line);
                }
            } else if (script.peek() == ';' || script.peek() == '/') {
                script.skip(1);
            } else if (!skipBlankOrLineComment(script)) {
                return true;
            }
        }
        return false;
    }

    /** Says whether it is closed. The star that opens a comment can close it too. */
    private static boolean skipBlockComment(ScriptBuffer text) throws IOException {
        text.skip(1);
        return text.skipPast("*/");
    }

    /** Says whether there was one. No statement starts with #, so between statements it starts a comment. */
    private static boolean skipBlankOrLineComment(ScriptBuffer text) throws IOException {
        if (ScriptTokens.isBlank((char) text.peek())) {
            text.skip(1);
        } else if (text.peek() == '#' || (text.startsWith("--") && !startsWithEscape(text))) {
            text.skipPast("\n");
        } else {
            return false;
        }
        return true;
    }

    /** ODBC's long form of an escape only looks like a comment. */
    private static boolean startsWithEscape(ScriptBuffer text) throws IOException {
        if (!text.startsWith("--(*")) {
            return false;
        }
        Tokens tokens = new Tokens(text.peek(2 * FIRST_WINDOW_LENGTH));
        return tokens.size() > 0 && tokens.get(0).start() == 0;
    }

    /** The first that is wide enough to show where the statement ends, or else the widest. */
    private Window windowAt(ScriptBuffer text) throws IOException {
        for (int length = FIRST_WINDOW_LENGTH; ; length *= 2) {
            String stretch = text.peek(length);
            Window window = new Window(stretch, text.atLineStart(), stretch.length() < length, separator);
            if (window.isCutFinal() || length >= MAX_STATEMENT_LENGTH) {
                return window;
            }
        }
    }

    /** A body goes on behind its first block if a separator comes before the next routine. */
    private String withRestOfBody(String block) throws IOException {
        ScriptBuffer ahead = script.lookAhead(MAX_STATEMENT_LENGTH);
        ahead.skip(block.length());
        int end = block.length();
        while (ahead.peek() >= 0) {
            if (ahead.startsWith("/*")) {
                skipBlockComment(ahead);
            } else if (!skipBlankOrLineComment(ahead)) {
                Window window = windowAt(ahead);
                Cut cut = window.cut();
                if (window.startsRoutine() || cut.ending() == Ending.END_OF_TEXT) {
                    break;
                }
                if (cut.ending() == Ending.SEPARATOR) {
                    Tokens body = ScriptTokens.of(
                            script.peek(cut.tokens() == 0 ? end : (int) ahead.skipped() + window.length()));
                    ScriptTokens.check(body, body.size(), script.line());
                    return body.text();
                }
                ahead.skip(cut.resume());
                end = (int) ahead.skipped();
            }
        }
        return block;
    }
}
