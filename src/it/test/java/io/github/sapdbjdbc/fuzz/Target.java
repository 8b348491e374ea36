package io.github.sapdbjdbc.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;

/** The parsers that are fuzzed, each with inputs to start from. */
public enum Target {
    REPLY(ReplyTarget::fuzzerTestOneInput, ReplyTarget::seeds),
    NUMBER(NumberTarget::fuzzerTestOneInput, NumberTarget::seeds),
    URL(UrlTarget::fuzzerTestOneInput, UrlTarget::seeds),
    SQL(SqlTarget::fuzzerTestOneInput, SqlTarget::seeds),
    LITERAL(LiteralTarget::fuzzerTestOneInput, LiteralTarget::seeds);

    @SuppressWarnings("ImmutableEnumChecker") // references to static methods
    final Consumer<byte[]> test;

    @SuppressWarnings("ImmutableEnumChecker")
    final Callable<List<byte[]>> seeds;

    Target(Consumer<byte[]> test, Callable<List<byte[]>> seeds) {
        this.test = test;
        this.seeds = seeds;
    }

    static Target named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** Writes the seeds of the named target into a directory, for Jazzer. */
    public static void main(String[] arguments) throws Exception {
        Path directory = Files.createDirectories(Path.of(arguments[1]));
        int count = 0;
        for (byte[] seed : named(arguments[0]).seeds.call()) {
            Files.write(directory.resolve("seed-" + count++), seed);
        }
    }
}
