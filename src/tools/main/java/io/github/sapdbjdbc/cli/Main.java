package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.cli.output.Printable;
import io.github.sapdbjdbc.config.DriverVersion;
import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the tools jar. */
@Command(
        name = "sapdb",
        description = "Tools for SAP DB and MaxDB.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            Exit.OK + ":success",
            Exit.FAILED + ":a statement or a check has failed, or the sandbox could not start",
            Exit.USAGE + ":wrong usage",
            Exit.NO_CONNECTION + ":no connection, or it was lost",
            Exit.BAD_FILE + ":a file could not be read, or the output not written"
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(new SystemTerminal(), arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine commands = new CommandLine(new Main());
        List.of(
                        new PingCommand(terminal),
                        new QueryCommand(terminal),
                        new CheckCommand(terminal),
                        new SelfTestCommand(terminal),
                        new TraceCommand(terminal),
                        new SandboxCommand())
                .forEach(commands::addSubcommand);
        return commands.setOut(new PrintWriter(terminal.out(), true))
                .setErr(terminal.err())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> misuse(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(e, command))
                .execute(arguments);
    }

    private static int misuse(ParameterException e) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        err.println(harmless(e));
        UnmatchedArgumentException.printSuggestions(e, err);
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return Exit.USAGE;
    }

    private static int failure(Exception e, CommandLine command) throws Exception {
        Exit exit;
        if (e instanceof Exit given) {
            exit = given;
        } else if (e instanceof SQLException lost) {
            exit = new Exit(Exit.NO_CONNECTION, Exit.describe(lost), e);
        } else if (e instanceof IOException unwritten) {
            if ("Broken pipe".equals(e.getMessage())) {
                // A reader such as head has seen enough.
                return Exit.BAD_FILE;
            }
            exit = Exit.badFile("The output cannot be written", unwritten);
        } else {
            throw e;
        }
        command.getOut().flush();
        command.getErr().println(harmless(exit));
        return exit.code();
    }

    /** A message quotes a misplaced argument, which may be a URL with its passwords. */
    private static String harmless(Exception e) {
        return Printable.lines(
                String.valueOf(e.getMessage()).replaceAll("(?i)([?&]\\w*password=|\\bH/\\S*?/[WP]/).*", "$1***"));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"sapdb-jdbc " + DriverVersion.TEXT};
        }
    }
}
