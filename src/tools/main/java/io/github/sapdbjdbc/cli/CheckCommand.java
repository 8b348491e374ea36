package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.CheckResult;
import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.cli.output.Printable;
import io.github.sapdbjdbc.cli.script.ScriptStatement;
import io.github.sapdbjdbc.cli.script.ScriptText;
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

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Exit, IOException, SQLException {
        List<ScriptStatement> script = source.read(file, terminal);
        login.complete(terminal);
        int failed = 0;
        int grammarOnly = 0;
        try (SapDbConnection connection = login.connect()) {
            List<CheckResult> results = connection.check(
                    script.stream().map(ScriptStatement::sql).toList(),
                    syntaxOnly ? CheckLevel.SYNTAX : CheckLevel.PARSE);
            for (int i = 0; i < results.size(); i++) {
                SQLException error = results.get(i).error();
                if (error != null) {
                    failed++;
                    terminal.println(Printable.lines(
                            file + ":" + lineOf(error, script.get(i), connection) + ": " + Exit.describe(error)));
                } else if (results.get(i).level() == CheckLevel.SYNTAX) {
                    grammarOnly++;
                }
            }
        }
        terminal.println((script.size() - failed) + " passed"
                + (grammarOnly == 0 ? "" : " (" + grammarOnly + " for grammar only)") + ", " + failed + " failed");
        terminal.out().flush();
        return failed == 0 ? Exit.OK : Exit.FAILED;
    }

    /** The kernel's position counts in the text that it was sent, in which escapes are translated. */
    private static long lineOf(SQLException error, ScriptStatement statement, SapDbConnection connection)
            throws SQLException {
        if (!(error instanceof SapDbError kernel)) {
            return statement.line();
        }
        int index = Math.max(0, kernel.getStatus().errorPosition() - 1);
        return statement.line() - 1 + ScriptText.lineAt(connection.nativeSQL(statement.sql()), index);
    }
}
