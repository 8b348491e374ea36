package io.github.sapdbjdbc.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One run of the command line in this process, and what it has printed. */
public final class Run implements Terminal {
    private final StringWriter errors = new StringWriter();
    final Map<String, String> variables = new HashMap<>();
    final Set<Stream> terminals = EnumSet.noneOf(Stream.class);
    Writer output = new StringWriter();
    String input = "";
    String typedSecret;
    int code;

    public static Run of(String... arguments) {
        return new Run().execute(arguments);
    }

    /** Starts it in a JVM of its own, with stderr joined to stdout. */
    public static Process forked(String jvmOption, String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(
                List.of(java, jvmOption, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    Run execute(String... arguments) {
        code = Main.run(this, arguments);
        return this;
    }

    public int code() {
        return code;
    }

    public String stdout() {
        return output.toString().replace(System.lineSeparator(), "\n");
    }

    public String stderr() {
        return errors.toString().replace(System.lineSeparator(), "\n");
    }

    @Override
    public InputStream in() {
        return new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public Writer out() {
        return output;
    }

    @Override
    public PrintWriter err() {
        return new PrintWriter(errors, true);
    }

    @Override
    public boolean isTerminal(Stream stream) {
        return terminals.contains(stream);
    }

    @Override
    public String variable(String name) {
        return variables.get(name);
    }

    @Override
    public String askSecret(String prompt) {
        return typedSecret;
    }
}
