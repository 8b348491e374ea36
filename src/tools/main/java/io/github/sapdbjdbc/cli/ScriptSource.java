package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.cli.output.Printable;
import io.github.sapdbjdbc.cli.script.ScriptStatement;
import io.github.sapdbjdbc.cli.script.ScriptText;
import io.github.sapdbjdbc.cli.script.Splitter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Gets a command its statements. */
final class ScriptSource {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "That of a file without a byte-order mark, such as windows-1252. Default: UTF-8 or UTF-16.")
    private @Nullable Charset encoding;

    /** The name {@code -} is standard input. */
    List<ScriptStatement> read(Path file, Terminal terminal) throws Exit {
        try {
            byte[] bytes = file.toString().equals("-") ? terminal.in().readAllBytes() : Files.readAllBytes(file);
            return split(ScriptText.decode(bytes, encoding), file.toString(), terminal);
        } catch (IOException e) {
            throw Exit.badFile(file, e);
        }
    }

    static List<ScriptStatement> split(String text, String name, Terminal terminal) throws IOException {
        List<ScriptStatement> statements = Splitter.split(text);
        if (statements.isEmpty()) {
            terminal.err().println(Printable.line(name) + ": there is no statement in it");
        }
        statements.stream()
                .filter(ScriptStatement::openEnded)
                .forEach(routine -> terminal.err()
                        .println(Printable.line(name) + ":" + routine.line()
                                + ": all that follows is taken as the body of this routine;"
                                + " a line with only / would end it"));
        return statements;
    }
}
