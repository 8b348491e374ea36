package io.github.sapdbjdbc.cli;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The streams of this process. Java knows a console only while both input and output are one, which they are not during an
 * export, so on Unix the shell is asked.
 */
@SuppressWarnings("SystemConsoleNull") // see interactiveConsole
final class SystemTerminal implements Terminal {
    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final int BUFFER_CHARACTERS = 1 << 16;

    private final @Nullable Console console = interactiveConsole();
    private final Map<Stream, Boolean> terminals = new EnumMap<>(Stream.class);

    /** Files and pipes get UTF-8, whatever the locale. */
    private final Charset charset = WINDOWS && console != null ? console.charset() : StandardCharsets.UTF_8;

    private final Writer out = new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), charset), BUFFER_CHARACTERS);
    private final PrintWriter err = new PrintWriter(System.err, true, charset);

    /** From Java 22 on there can be a console without a terminal, and a method that says so. */
    private static @Nullable Console interactiveConsole() {
        Console any = System.console();
        try {
            return any != null
                            && (boolean) Console.class.getMethod("isTerminal").invoke(any)
                    ? any
                    : null;
        } catch (ReflectiveOperationException olderJava) {
            return any;
        }
    }

    @Override
    public InputStream in() {
        return System.in;
    }

    @Override
    public Writer out() {
        return out;
    }

    @Override
    public PrintWriter err() {
        return err;
    }

    @Override
    public boolean isTerminal(Stream stream) {
        return terminals.computeIfAbsent(stream, this::probe);
    }

    private boolean probe(Stream stream) {
        if (WINDOWS) {
            return console != null;
        }
        return shell(
                switch (stream) {
                    case IN -> "test -t 0";
                    case OUT -> "test -t 1";
                    case ERR -> "test -t 2";
                });
    }

    @Override
    public @Nullable String variable(String name) {
        return System.getenv(name);
    }

    @Override
    public @Nullable String askSecret(String prompt) throws IOException {
        if (!isTerminal(Stream.IN)) {
            return null;
        }
        if (console != null && isTerminal(Stream.OUT)) {
            char[] typed = console.readPassword("%s", prompt);
            return typed == null ? null : new String(typed);
        }
        // Ctrl-C must not leave the terminal without echo.
        Thread restore = new Thread(() -> shell("stty echo"));
        Runtime.getRuntime().addShutdownHook(restore);
        try {
            if (!shell("stty -echo")) {
                return null;
            }
            err.print(prompt);
            err.flush();
            String typed = new BufferedReader(new InputStreamReader(System.in, charset)).readLine();
            err.println();
            return typed;
        } finally {
            shell("stty echo");
            Runtime.getRuntime().removeShutdownHook(restore);
        }
    }

    /** Whether the command succeeds. Without a shell, the best guess is whether Java has a console. */
    private boolean shell(String command) {
        try {
            return new ProcessBuilder("/bin/sh", "-c", command)
                            .inheritIO()
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return console != null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
