package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.cli.output.CsvResultWriter;
import io.github.sapdbjdbc.cli.output.JsonLinesWriter;
import io.github.sapdbjdbc.cli.output.ResultWriter;
import io.github.sapdbjdbc.cli.output.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "query",
        description = "Runs statements up to the first that fails. Rows go to stdout, all else to stderr.",
        footer = Login.PASSWORD_HELP)
final class QueryCommand implements Callable<Integer> {
    private static final String ARGUMENT = "SQL";

    enum Format {
        TABLE,
        CSV,
        JSONL
    }

    private final Terminal terminal;

    @Mixin
    private Login login = new Login();

    @Parameters(index = "1", arity = "0..1", paramLabel = ARGUMENT, description = "The statements to run.")
    private @Nullable String sql;

    @Option(
            names = {"-f", "--file"},
            paramLabel = "F",
            description = "A script to run instead; - is stdin.")
    private @Nullable Path file;

    @Mixin
    private ScriptSource source = new ScriptSource();

    @Option(names = "--format", paramLabel = "table|csv|jsonl", description = "Default: table.")
    private Format format = Format.TABLE;

    @Option(names = "--verbatim", description = "In CSV, puts no ' before text that a spreadsheet would run.")
    private boolean verbatim;

    QueryCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Exit, IOException, SQLException {
        try (Script script = script()) {
            login.complete(terminal);
            run(script);
        }
        return Exit.OK;
    }

    private void run(Script script) throws Exit, IOException, SQLException {
        ResultWriter writer = switch (format) {
            case TABLE -> new TableWriter(terminal.out());
            case CSV -> new CsvResultWriter(terminal.out(), verbatim, terminal.isTerminal(Terminal.Stream.OUT));
            case JSONL -> new JsonLinesWriter(terminal.out());
        };
        try (Connection connection = login.connect()) {
            new ScriptRun(terminal, writer, script, connection).run();
        } finally {
            writer.notice().ifPresent(terminal.err()::println);
        }
    }

    private Script script() throws Exit {
        if (file != null && sql == null) {
            return source.read(file, terminal);
        }
        if (file != null || sql == null) {
            throw new Exit(Exit.USAGE, "Give either SQL or --file.", null);
        }
        try {
            if (sql.indexOf('\uFFFD') >= 0) {
                throw new IOException("it has characters that this locale cannot decode; pass it with --file");
            }
            return source.of(sql, ARGUMENT, terminal);
        } catch (IOException e) {
            throw new Exit(Exit.USAGE, ARGUMENT + ": " + e.getMessage(), e);
        }
    }
}
