package io.github.sapdbjdbc.config;

import io.github.sapdbjdbc.config.Option.Syntax;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of value that options take. */
final class Syntaxes {
    static final Syntax<String> TEXT = new Syntax<>("any text", List.of(), Optional::of);

    static final Syntax<Boolean> SWITCH = words(
            List.of("true", "false"),
            Map.of(
                    "TRUE", true, "YES", true, "ON", true, "FALSE", false, "NO", false, "OFF", false, "0", false, "",
                    false));

    static final Syntax<Integer> COUNT = new Syntax<>(
            "a whole number from 0 to 2147483647",
            List.of(),
            text -> Optional.of(Integer.parseInt(text.trim())).filter(number -> number >= 0));

    static final Syntax<SqlMode> SQL_MODE = words(
            List.of("INTERNAL", "ORACLE", "ANSI", "DB2"),
            Map.of(
                    "INTERNAL",
                    SqlMode.INTERNAL,
                    "ADABAS",
                    SqlMode.INTERNAL,
                    "ORACLE",
                    SqlMode.ORACLE,
                    "SAPR3",
                    SqlMode.ORACLE,
                    "ANSI",
                    SqlMode.ANSI,
                    "DB2",
                    SqlMode.DB2));

    static final Syntax<Integer> ISOLATION = new Syntax<>(
            "the name or the value (1, 2, 4, 8) of a constant of java.sql.Connection",
            List.of(
                    "TRANSACTION_READ_UNCOMMITTED",
                    "TRANSACTION_READ_COMMITTED",
                    "TRANSACTION_REPEATABLE_READ",
                    "TRANSACTION_SERIALIZABLE"),
            Syntaxes::isolation);

    /** Yields the first letters of the kinds of statement to cache. */
    static final Syntax<String> CACHE =
            new Syntax<>("all, none, or letters out of s, i, u, d and c", List.of(), Syntaxes::cachedKinds);

    static final Syntax<Charset> CODE_PAGE = new Syntax<>(
            "the name of an 8-bit character set that includes ASCII, such as windows-1250",
            List.of(),
            text -> Optional.of(Charset.forName(text.trim())).filter(Syntaxes::isCodePage));

    static final Syntax<String> CLIENT_VERSION =
            new Syntax<>("five digits", List.of(), text -> Optional.of(text).filter(t -> t.matches("[0-9]{5}")));

    private Syntaxes() {}

    /** Yields the choice as it is spelled here. */
    static Syntax<String> oneOf(String... choices) {
        return words(
                List.of(choices), Stream.of(choices).collect(Collectors.toMap(Syntaxes::normal, choice -> choice)));
    }

    private static <T> Syntax<T> words(List<String> choices, Map<String, T> meanings) {
        return new Syntax<>(
                "one of " + String.join(", ", choices),
                choices,
                text -> Optional.ofNullable(meanings.get(normal(text))));
    }

    private static String normal(String text) {
        return text.trim().toUpperCase(Locale.ROOT);
    }

    private static Optional<Integer> isolation(String text) {
        return switch (normal(text).replaceFirst("^(TRANSACTION_|ADABAS)", "")) {
            case "READ_UNCOMMITTED", "RUC", "1", "NONE", "0" -> Optional.of(Connection.TRANSACTION_READ_UNCOMMITTED);
            case "READ_COMMITTED", "RC", "2" -> Optional.of(Connection.TRANSACTION_READ_COMMITTED);
            case "REPEATABLE_READ", "RR", "4" -> Optional.of(Connection.TRANSACTION_REPEATABLE_READ);
            case "SERIALIZABLE", "S", "8" -> Optional.of(Connection.TRANSACTION_SERIALIZABLE);
            default -> Optional.empty();
        };
    }

    private static Optional<String> cachedKinds(String text) {
        String kinds = normal(text).replace("?", "");
        return Optional.of(kinds.equals("ALL") ? "SIUDC" : kinds.equals("NONE") ? "" : kinds)
                .filter(k -> k.matches("[SIUDC]*"));
    }

    private static boolean isCodePage(Charset charset) {
        byte[] ascii = new byte[128];
        for (int b = 0; b < ascii.length; b++) {
            ascii[b] = (byte) b;
        }
        return charset.canEncode()
                && charset.newEncoder().maxBytesPerChar() == 1
                && new String(ascii, charset).equals(new String(ascii, StandardCharsets.US_ASCII));
    }
}
