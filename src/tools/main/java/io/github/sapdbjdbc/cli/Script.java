package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.cli.output.Printable;
import io.github.sapdbjdbc.cli.script.ScriptStatement;
import io.github.sapdbjdbc.cli.script.Separator;
import io.github.sapdbjdbc.cli.script.Splitter;
import io.github.sapdbjdbc.cli.script.TextSource;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** The statements of a script whose text has been checked. It is read twice, so that it need not fit the heap. */
final class Script implements AutoCloseable {
    /** A text that can be read more than once. */
    interface Text extends AutoCloseable {
        /** Ends any earlier reading. */
        TextSource fromStart() throws IOException;

        @Override
        default void close() throws IOException {}
    }

    private final String name;
    private final Text text;
    private final long size;
    private final Splitter statements;

    /** Reads the text to its end, and prints what is odd about it. The script closes it, unless this fails. */
    Script(String name, Text text, @Nullable Separator separator, PrintWriter notices) throws IOException {
        this.name = name;
        this.text = text;
        size = check(new Splitter(text.fromStart(), separator), Printable.line(name), notices);
        statements = new Splitter(text.fromStart(), separator);
    }

    private static long check(Splitter splitter, String name, PrintWriter notices) throws IOException {
        long count = 0;
        for (ScriptStatement statement = splitter.next(); statement != null; statement = splitter.next()) {
            count++;
            if (statement.openEnded()) {
                notices.println(name + ":" + statement.line()
                        + ": all that follows is taken as the body of this routine; a line with only / would end it");
            }
        }
        if (count == 0) {
            notices.println(name + ": there is no statement in it");
        }
        return count;
    }

    String name() {
        return name;
    }

    /** The number of statements. */
    long size() {
        return size;
    }

    /** Null at the end. */
    @Nullable
    ScriptStatement next() throws Exit {
        try {
            return statements.next();
        } catch (IOException e) {
            throw Exit.badFile(name, e);
        }
    }

    @Override
    public void close() throws Exit {
        try {
            text.close();
        } catch (IOException e) {
            throw Exit.badFile(name, e);
        }
    }
}
