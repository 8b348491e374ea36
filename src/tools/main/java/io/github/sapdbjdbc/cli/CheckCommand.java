package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.cli.output.Printable;
import io.github.sapdbjdbc.cli.script.Lines;
import io.github.sapdbjdbc.cli.script.ScriptStatement;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Checks the statements of a script against the catalog, and executes none.",
        footer = Login.PASSWORD_HELP)
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private Login login = new Login();

    @Parameters(index = "1", paramLabel = "FILE", description = "The script; - is stdin.")
    private Path file = Path.of("-");

    @Option(names = "--syntax", description = "Checks only the grammar, as for a script that creates its own tables.")
    private boolean syntaxOnly;

    @Mixin
    private ScriptSource source = new ScriptSource();

    private long failed;
    private long grammarOnly;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Exit, IOException, SQLException {
        try (Script script = source.read(file, terminal)) {
            login.complete(terminal);
            try (SapDbConnection connection = login.connect()) {
                StatementGroup group = new StatementGroup();
                for (ScriptStatement next = script.next(); next != null; next = script.next()) {
                    group.add(next);
                    if (group.isFull()) {
                        check(group.take(), connection);
                    }
                }
                check(group.take(), connection);
            }
            terminal.println((script.size() - failed) + " passed"
                    + (grammarOnly == 0 ? "" : " (" + grammarOnly + " for grammar only)") + ", " + failed + " failed");
        }
        terminal.out().flush();
        return failed == 0 ? Exit.OK : Exit.FAILED;
    }

    private void check(List<ScriptStatement> statements, SapDbConnection connection) throws IOException, SQLException {
        List<CheckResult> results = connection.check(
                statements.stream().map(ScriptStatement::sql).toList(),
                syntaxOnly ? CheckLevel.SYNTAX : CheckLevel.PARSE);
        for (int i = 0; i < results.size(); i++) {
            SQLException error = results.get(i).error();
            if (error != null) {
                failed++;
                terminal.println(Printable.lines(
                        file + ":" + lineOf(error, statements.get(i), connection) + ": " + Exit.describe(error)));
            } else if (results.get(i).level() == CheckLevel.SYNTAX) {
                grammarOnly++;
            }
        }
    }

    /** The kernel's position counts in the text that it was sent, in which escapes are translated. */
    private static long lineOf(SQLException error, ScriptStatement statement, SapDbConnection connection)
            throws SQLException {
        if (!(error instanceof SapDbError kernel)) {
            return statement.line();
        }
        int index = Math.max(0, kernel.getStatus().errorPosition() - 1);
        return statement.line() + Lines.breaksBefore(connection.nativeSQL(statement.sql()), index);
    }
}
