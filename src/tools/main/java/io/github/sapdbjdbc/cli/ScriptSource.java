package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.cli.script.Separator;
import io.github.sapdbjdbc.cli.script.TextSource;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The arguments that say how to read a script. */
final class ScriptSource {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "That of a file without a byte-order mark, such as windows-1252. Default: UTF-8 or UTF-16.")
    private @Nullable Charset encoding;

    @Option(
            names = "--separator",
            paramLabel = "MARK|line",
            converter = SeparatorConverter.class,
            description =
                    "What else ends a statement: a mark such as @ at the end of a line, a word such as GO on a line"
                            + " of its own, or the end of every line.")
    private @Nullable Separator separator;

    /** The name {@code -} is standard input. */
    Script read(Path file, Terminal terminal) throws Exit {
        try {
            Script.Text text = file.toString().equals("-")
                    ? ScriptFile.copy(terminal.in(), encoding)
                    : ScriptFile.open(file, encoding);
            try {
                return new Script(file.toString(), text, separator, terminal.err());
            } catch (IOException e) {
                text.close();
                throw e;
            }
        } catch (IOException e) {
            throw Exit.badFile(file, e);
        }
    }

    Script of(String text, String name, Terminal terminal) throws IOException {
        return new Script(name, () -> TextSource.of(text), separator, terminal.err());
    }

    static final class SeparatorConverter implements ITypeConverter<Separator> {
        @Override
        public Separator convert(String text) {
            try {
                return Separator.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
