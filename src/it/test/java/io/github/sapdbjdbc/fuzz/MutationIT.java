package io.github.sapdbjdbc.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Seeded mutations of every target's seeds, and the inputs with which fuzzing has found a fault. The system properties
 * {@code sapdb.mutations} and {@code sapdb.seed} give more of them, and others.
 */
@Tag("once")
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationIT {
    private static final int MUTATIONS = Integer.getInteger("sapdb.mutations", 1_500);
    private static final long SEED = Long.getLong("sapdb.seed", 1);
    private static final long MAX_ALLOCATED = 32 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    /** The edges of lengths and counts, and the marks of SQL and URLs. */
    private static final byte[] TELLING = HexFormat.of().parseHex("000102207f80feff" + "7b7d28293f27222c3a263d");

    /** Warns of every mangled option name. */
    private static final Logger OPTIONS_LOG = Logger.getLogger("io.github.sapdbjdbc.config");

    @BeforeAll
    static void start() throws IOException {
        ReplyTarget.startServer();
        OPTIONS_LOG.setLevel(Level.SEVERE);
    }

    @AfterAll
    static void restoreLog() {
        OPTIONS_LOG.setLevel(null);
    }

    @Test
    void theRecordedRepliesReachTheGetters() throws Exception {
        assertThat(ReplyTarget.seeds().stream()
                        .filter(seed -> ReplyTarget.run(seed) > 0)
                        .count())
                .isGreaterThan(90);
    }

    @ParameterizedTest
    @EnumSource
    void onlyAnSqlExceptionComesOutWithinBoundedMemory(Target target) throws Exception {
        List<byte[]> seeds = target.seeds.call();
        Random random = new Random(SEED);
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] input = mutate(seeds.get(i % seeds.size()), random);
            try {
                long before = THREADS.getCurrentThreadAllocatedBytes();
                target.test.accept(input);
                assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED);
            } catch (RuntimeException | Error e) {
                Path file = Files.write(Path.of("target", "mutation-" + target + "-" + i), input);
                throw new AssertionError("the input is in " + file, e);
            }
        }
    }

    private static byte[] mutate(byte[] seed, Random random) {
        byte[] input = seed.clone();
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            // Headers and descriptions stand at the start, rows at the end.
            int at = random.nextInt(random.nextBoolean() ? input.length : Math.min(input.length, 400));
            switch (random.nextInt(4)) {
                case 0 -> input[at] = (byte) (input[at] ^ (1 << random.nextInt(8)));
                case 1 -> input[at] = (byte) (input[at] + (random.nextBoolean() ? 1 : -1));
                case 2 -> input[at] = input[random.nextInt(input.length)];
                default -> input[at] = TELLING[random.nextInt(TELLING.length)];
            }
        }
        return random.nextInt(20) == 0 ? Arrays.copyOf(input, random.nextInt(input.length)) : input;
    }
}
