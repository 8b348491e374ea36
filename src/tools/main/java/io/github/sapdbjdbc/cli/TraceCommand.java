package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.cli.output.Printable;
import io.github.sapdbjdbc.cli.trace.Entry;
import io.github.sapdbjdbc.cli.trace.EntryReader;
import io.github.sapdbjdbc.cli.trace.TraceFormatter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "trace",
        description = "Shows the messages in a packet trace or a recorded transcript.",
        footer = "%nAn application writes a trace when it runs with -Dsapdb.trace=FILE.")
final class TraceCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The trace; to see all of one, FILE.1 and then FILE.")
    private List<Path> files = List.of();

    @Option(names = "--rows", paramLabel = "N", description = "The most rows to show of one part. Default: 10.")
    private int maxRows = 10;

    TraceCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Exit, IOException {
        if (maxRows < 0) {
            throw new Exit(Exit.USAGE, "--rows takes 0 or more.", null);
        }
        TraceFormatter formatter = new TraceFormatter(maxRows);
        for (Path file : files) {
            try (EntryReader reader = reading(file, () -> EntryReader.open(file))) {
                for (Optional<Entry> entry = reading(file, reader::next);
                        entry.isPresent();
                        entry = reading(file, reader::next)) {
                    for (String line : formatter.format(entry.get())) {
                        terminal.println(Printable.line(line));
                    }
                }
            }
        }
        terminal.println(formatter.summary());
        terminal.out().flush();
        return Exit.OK;
    }

    private interface Read<T> {
        T get() throws IOException;
    }

    /** Tells a failure of the input from one of the output. */
    private static <T> T reading(Path file, Read<T> read) throws Exit {
        try {
            return read.get();
        } catch (IOException e) {
            throw Exit.badFile(file, e);
        }
    }
}
