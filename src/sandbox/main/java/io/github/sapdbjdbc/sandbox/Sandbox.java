package io.github.sapdbjdbc.sandbox;

import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Release;
import io.github.sapdbjdbc.sandbox.wire.Server;
import io.github.sapdbjdbc.sandbox.wire.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A stand-in for a MaxDB server, for tests. It listens on loopback and serves two empty databases that live in
 * memory: the Unicode database TST and the non-Unicode database ASC, each with the user TEST, password TEST.
 *
 * <pre>{@code
 * try (Sandbox sandbox = Sandbox.start();
 *         Connection connection = DriverManager.getConnection(sandbox.url())) {
 *     ...
 * }
 * }</pre>
 */
public final class Sandbox implements AutoCloseable {
    private static final String USER = "TEST";

    private final Server server;

    private Sandbox(Server server) {
        this.server = server;
    }

    /** Starts one on a free port. */
    public static Sandbox start() {
        return builder().start();
    }

    public static Builder builder() {
        return new Builder();
    }

    public int port() {
        return server.port();
    }

    /** The JDBC URL of TST, with user and password. */
    public String url() {
        return url("TST");
    }

    /** The JDBC URL of a database, with user and password. */
    public String url(String database) {
        return "jdbc:sapdb://127.0.0.1:" + port() + "/" + database + "?user=" + USER + "&password=" + USER;
    }

    /** The sessions that are logged on. */
    public int openSessions() {
        return server.openSessions();
    }

    /** The open cursors of all sessions. */
    public int openCursors() {
        return server.openCursors();
    }

    /** The parse ids of all sessions. */
    public int openParseIds() {
        return server.openParseIds();
    }

    /** Rolls back and drops every session that is not working on a request, as the inactivity timeout does. */
    public void dropIdleSessions() {
        server.dropIdleSessions();
    }

    /** Ends all sessions and discards the databases. */
    @Override
    public void close() {
        server.close();
    }

    /** What a listener does with a request that arrives before the last is answered. */
    public enum EarlyRequests {
        /** It waits its turn, as with the 7.6 Unix listener. */
        KEEP,
        /** It is lost. */
        DROP,
        /** The session ends. */
        REFUSE
    }

    /** Options that make the sandbox behave like other servers. */
    public static final class Builder {
        private static final Set<Integer> KNOWN_FEATURES = Set.of(1, 2, 4, 5, 6);
        private static final int USUAL_PACKET = 131_072;
        private static final int MAX_PACKET = 1 << 20;

        private int port;
        private Release release = Release.V7_6;
        // Null leaves these three to the release.
        private @Nullable Boolean faults;
        private @Nullable Set<Integer> features;
        private @Nullable Integer minReplySize;
        private List<String> deniedMethods = List.of();
        private boolean scram = true;
        private ByteOrder byteOrder = ByteOrder.LITTLE_ENDIAN;
        private int maxSegmentSize = MAX_PACKET;
        private int packetSize = USUAL_PACKET;
        private EarlyRequests earlyRequests = EarlyRequests.KEEP;
        private boolean largeSegments = true;

        private Builder() {}

        /** The default, 0, picks a free port. */
        public Builder port(int port) {
            this.port = inRange("port", port, 0, 65_535);
            return this;
        }

        /**
         * The release that it plays: "7.3", "7.6" or "7.9". The default, 7.6, is modelled on a real kernel. The other two
         * are imitations that follow the manuals.
         */
        public Builder release(String release) {
            this.release = Release.of(Objects.requireNonNull(release, "release"));
            return this;
        }

        /** Whether it has the faults of the 7.6.00.37 kernel. By default only release 7.6 has them. */
        public Builder faults(boolean faults) {
            this.faults = faults;
            return this;
        }

        /** The kernel parameter DenyAuthentication: the logon methods that it neither offers nor takes. */
        public Builder denyAuthentication(String... methods) {
            deniedMethods = List.of(methods);
            return this;
        }

        /**
         * Unless it is 0, a reply shares the packet with its request, which has to leave it that many bytes. The default is
         * 4096 for release 7.3, and else 0.
         */
        public Builder minReplySize(int bytes) {
            this.minReplySize = bytes == 0 ? 0 : inRange("minReplySize", bytes, 1024, 8192) & ~7;
            return this;
        }

        /** The features that it grants, from 7.6 by default 1, 2, 4, 5 and 6. With none it ignores the request, as 7.3 does. */
        public Builder features(int... features) {
            Set<Integer> wanted = Arrays.stream(features).boxed().collect(Collectors.toUnmodifiableSet());
            if (!KNOWN_FEATURES.containsAll(wanted)) {
                throw new IllegalArgumentException(
                        "The sandbox has only the features 1, 2, 4, 5 and 6, not " + Arrays.toString(features));
            }
            this.features = wanted;
            return this;
        }

        /** Whether it offers SCRAMMD5 besides the crypted password, as it does by default from 7.6. */
        public Builder scram(boolean scram) {
            this.scram = scram;
            return this;
        }

        /** The byte order of its frame headers, by default little-endian. */
        public Builder byteOrder(ByteOrder byteOrder) {
            this.byteOrder = Objects.requireNonNull(byteOrder, "byteOrder");
            return this;
        }

        /** Makes it split longer replies into several frames. */
        public Builder maxSegmentSize(int bytes) {
            this.maxSegmentSize = inRange("maxSegmentSize", bytes, 64, MAX_PACKET);
            return this;
        }

        /** The kernel parameter _PACKET_SIZE, by default 131072. Only release 7.9 takes more, up to 1 MB. */
        public Builder packetSize(int bytes) {
            this.packetSize = inRange("packetSize", bytes, 16_384, MAX_PACKET) & ~7;
            return this;
        }

        /** What its listener does with a request that arrives before the last is answered; by default it keeps it. */
        public Builder earlyRequests(EarlyRequests treatment) {
            this.earlyRequests = Objects.requireNonNull(treatment, "treatment");
            return this;
        }

        /** Whether a client may connect with a segment size above the packet size, as it may by default. */
        public Builder largeSegments(boolean accepted) {
            this.largeSegments = accepted;
            return this;
        }

        /**
         * Starts the sandbox.
         *
         * @throws UncheckedIOException if it cannot listen on the port
         * @throws IllegalArgumentException if the options do not suit the release
         */
        public Sandbox start() {
            inRange("packetSize of release " + release.number, packetSize, 16_384, release.maxPacketSize());
            boolean faulty = Objects.requireNonNullElse(faults, release == Release.V7_6);
            Settings settings = new Settings(
                    port,
                    release,
                    Objects.requireNonNullElse(features, release.features()),
                    logonMethods(),
                    byteOrder,
                    Math.min(maxSegmentSize, packetSize),
                    packetSize,
                    Objects.requireNonNullElse(minReplySize, release.minReplySize()),
                    earlyRequests == EarlyRequests.DROP,
                    earlyRequests == EarlyRequests.REFUSE,
                    largeSegments);
            try {
                return new Sandbox(new Server(
                        settings,
                        List.of(
                                new Catalog("TST", true, USER, USER, release, faulty),
                                new Catalog("ASC", false, USER, USER, release, faulty))));
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot listen on port " + port + " of 127.0.0.1: " + e.getMessage(), e);
            }
        }

        private List<String> logonMethods() {
            List<String> known = scram ? release.logonMethods : List.of();
            List<String> allowed = known.stream()
                    .filter(method -> !deniedMethods.contains(method))
                    .toList();
            if (!known.containsAll(deniedMethods) || (allowed.isEmpty() && !known.isEmpty())) {
                throw new IllegalArgumentException(
                        "denyAuthentication must name some, but not all, of " + known + ", not " + deniedMethods);
            }
            return allowed;
        }

        private static int inRange(String option, int value, int least, int most) {
            if (value < least || value > most) {
                throw new IllegalArgumentException(
                        option + " must be from " + least + " to " + most + ", not " + value);
            }
            return value;
        }
    }
}
