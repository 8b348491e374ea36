package io.github.sapdbjdbc.benchmark;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.TimeZone;

/** A driver in the race, and the {@link Worker} process that runs it. */
final class Contender implements AutoCloseable {
    final String name;
    final boolean seesData;

    private final String options;
    private final Process process;
    private final PrintStream orders;
    private final BufferedReader answers;

    /** The options are appended to every URL. */
    Contender(String name, String driverClass, String extraJar, String options) throws IOException {
        this.name = name;
        this.options = options;
        seesData = !driverClass.equals(Worker.FLOOR);
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms1g",
                        "-Xmx1g",
                        "-XX:+AlwaysPreTouch",
                        "-Drows=" + Sales.ROWS,
                        "-Dmillis=" + Race.MILLIS,
                        "-Duser.timezone=" + TimeZone.getDefault().getID(),
                        "-cp",
                        (extraJar.isEmpty() ? "" : extraJar + File.pathSeparator)
                                + System.getProperty("java.class.path"),
                        Worker.class.getName(),
                        driverClass)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        orders = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    /** Options of the peer matter only to look-ups. */
    boolean takesPartIn(Load load) {
        return seesData ? options.isEmpty() || load.looksUp() : Floor.LOADS.contains(load);
    }

    Sample order(String step, Load load, int connections, String url) throws IOException {
        orders.println(step + " " + load + " " + connections + " " + url + options);
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException("the worker for " + name + " has failed in " + load);
        }
        return Sample.parse(answer);
    }

    @Override
    public void close() {
        process.destroy();
    }
}
