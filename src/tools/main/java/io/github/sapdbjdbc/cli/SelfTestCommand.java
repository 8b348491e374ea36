package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.cli.selftest.SelfTest;
import io.github.sapdbjdbc.cli.selftest.Symptom;
import io.github.sapdbjdbc.config.Settings;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "selftest",
        description = "Tests the driver against a server, in tables of its own, and prints a report for a bug report.",
        footer = Login.PASSWORD_HELP)
final class SelfTestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private Login login = new Login();

    @Option(names = "--temporary", description = "Creates only TEMP tables, and skips the checks that need others.")
    private boolean temporary;

    SelfTestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Exit, IOException {
        Settings settings = login.complete(terminal);
        SelfTest test = new SelfTest(settings, login::connectWith, this::print, temporary);
        // Once the run is over the hook returns at once, so it need not be removed.
        Runtime.getRuntime().addShutdownHook(new Thread(test::stopAndWait));
        try {
            return switch (test.run()) {
                case PASSED -> Exit.OK;
                case FAILED -> Exit.FAILED;
                case CONNECTION_LOST -> Exit.NO_CONNECTION;
            };
        } catch (SQLException e) {
            // The driver's own message names the host.
            ConnectStep step = ConnectStep.thatFailed(e, settings.route().isPresent());
            throw new Exit(
                    Exit.NO_CONNECTION,
                    "Failed: " + step.task + "\nCause:  " + Symptom.of(e) + "; ping shows the message\nCheck:  "
                            + step.advice,
                    e);
        }
    }

    private void print(String line) throws IOException {
        terminal.println(line);
        terminal.out().flush();
    }
}
