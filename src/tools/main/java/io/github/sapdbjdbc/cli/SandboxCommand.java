package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.sandbox.Sandbox;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "sandbox",
        description = "Serves the empty databases TST (Unicode) and ASC on loopback, until it is stopped.",
        footer = "The first line of output is the JDBC URL.")
final class SandboxCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "7210",
            description = "The port; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
    private int port;

    @Option(
            names = "--release",
            paramLabel = "R",
            description = "The release to play: 7.6, or an imitation of 7.3 or 7.9. Default: ${DEFAULT-VALUE}.")
    private String release = "7.6";

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        try (Sandbox sandbox = Sandbox.builder().port(port).release(release).start()) {
            spec.commandLine().getOut().println(sandbox.url());
            err.println("The data is in memory only. Press Ctrl-C to stop.");
            new CountDownLatch(1).await();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        } catch (UncheckedIOException e) {
            err.println(e.getMessage() + ". Choose another with --port N, or a free one with --port 0.");
            return ExitCode.SOFTWARE;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ExitCode.OK;
    }
}
