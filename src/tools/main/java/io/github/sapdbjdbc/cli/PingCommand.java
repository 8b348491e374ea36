package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.api.ServerInfo;
import io.github.sapdbjdbc.config.Settings;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "ping",
        description = "Logs on and describes the server, or says which step failed and what to check.",
        footer = Login.PASSWORD_HELP)
final class PingCommand implements Callable<Integer> {
    private static final int ROUND_TRIPS = 9;
    private static final int PATIENCE_SECONDS = 10;

    private final Terminal terminal;

    @Mixin
    private Login login = new Login();

    PingCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Exit, IOException, SQLException {
        Settings settings = login.complete(terminal);
        try (SapDbConnection connection = login.connect()) {
            ServerInfo server = connection.getServerInfo();
            String features = server.features().stream()
                    .map(feature -> feature.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                    .collect(Collectors.joining(", "));
            terminal.println("Database:     " + settings.url().database() + " at " + settings.server()
                    + (settings.usesTls() ? ", over TLS" : ""));
            terminal.println("Version:      " + server.version());
            terminal.println("Unicode:      " + (server.unicode() ? "yes" : "no"));
            terminal.println("Packet size:  " + server.packetSize() + " bytes");
            terminal.println("Logon method: " + server.logonMethod());
            terminal.println("Features:     " + (features.isEmpty() ? "none" : features));
            terminal.println("Latency:      " + latency(connection));
        }
        terminal.out().flush();
        return Exit.OK;
    }

    private static String latency(SapDbConnection connection) throws SQLException, Exit {
        double[] millis = new double[ROUND_TRIPS];
        for (int i = 0; i < millis.length; i++) {
            long start = System.nanoTime();
            if (!connection.isValid(PATIENCE_SECONDS)) {
                throw new Exit(Exit.NO_CONNECTION, "The server has stopped answering after the logon.", null);
            }
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        return String.format(
                Locale.ROOT,
                "%.2f ms (median of %d round trips, %.2f to %.2f)",
                millis[ROUND_TRIPS / 2],
                ROUND_TRIPS,
                millis[0],
                millis[ROUND_TRIPS - 1]);
    }
}
