package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.addBatch;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.MessageType;
import io.github.sapdbjdbc.message.Part;
import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.message.Segment;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.LongLine;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import io.github.sapdbjdbc.testing.Threads;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The sizes are the system properties {@code sapdb.rows}, a multiple of 10,000, and {@code sapdb.statements}. */
@Tag("once")
class VolumeIT extends ConnectedTest {
    private static final int ROWS = Integer.getInteger("sapdb.rows", 30_000);
    /** Enough for the forgotten half to pass the point at which the driver looks for them. */
    private static final int STATEMENTS = Integer.getInteger("sapdb.statements", 10_400);

    private static final int HEAP_MEGABYTES = 32;

    private static void runInSmallHeap(String url, String work, int count) throws Exception {
        // A launcher may keep the tests out of the JVM's own class path.
        String classPath = System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + HEAP_MEGABYTES + "m",
                Volume.class.getName(),
                url,
                work,
                String.valueOf(count));
        java.environment().put("CLASSPATH", classPath);
        Process process = java.redirectErrorStream(true).start();
        try {
            Future<byte[]> output = Threads.start(process.getInputStream()::readAllBytes);
            System.out.print(new String(output.get(10, TimeUnit.MINUTES), UTF_8));
            assertThat(process.waitFor()).isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aResultCanBeLargerThanTheHeap() throws Exception {
        int width = Math.max(8, 2 * (HEAP_MEGABYTES << 20) / ROWS);
        numbered(connection, ROWS / Volume.WIDE_ROWS);
        Sql.table(connection, "WIDE", "ID INTEGER PRIMARY KEY, PADDING CHAR(" + width + ") BYTE");
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO WIDE VALUES (?, ?)")) {
            for (int id = 1; id <= Volume.WIDE_ROWS; id++) {
                addBatch(insert, id, new byte[] {1});
            }
            insert.executeBatch();
        }
        LongLine line = closing(new LongLine(TestServer.url(), 10));
        runInSmallHeap(line.url(), "rows", ROWS);
        assertThat(line.takeDeepest()).isGreaterThan(2);
    }

    @Test
    @EnabledIfSystemProperty(named = "sapdb.statements", matches = ".+")
    void forgottenStatementsDoNotFillTheHeap() throws Exception {
        numbered(connection, 3);
        runInSmallHeap(TestServer.url(), "statements", STATEMENTS);
    }

    @Test
    void forgottenStatementsDoNotFillTheKernelHoweverLargeTheHeap() throws Exception {
        numbered(connection, 3);
        FaultProxy proxy = closing(new FaultProxy());
        Gauge parseIds = new Gauge();
        Gauge cursors = new Gauge();
        Connection counted = closing(proxy.connect("cachesize=100"));
        proxy.onRequests(request -> {
            for (Segment segment : request.segments()) {
                Part text = segment.part(PartKind.COMMAND);
                if (segment.messageType() == MessageType.PARSE) {
                    parseIds.add(1);
                } else if (segment.messageType() == MessageType.EXECUTE) {
                    cursors.add(1);
                } else if (text.text().startsWith("CLOSE")) {
                    cursors.add(-1);
                } else if (text.text().startsWith("DROP PARSEID")) {
                    parseIds.add(-segment.requirePart(PartKind.PARSE_ID).count());
                }
            }
            return Fault.NONE;
        });
        Volume.runStatements(counted, STATEMENTS);
        System.out.println(STATEMENTS + " statements: at most " + parseIds.peak + " parse ids and " + cursors.peak
                + " cursors at a time");
        assertThat(parseIds.peak).isBetween(100, 102);
        assertThat(cursors.peak).isBetween(2, 5_001);
    }

    private static final class Gauge {
        private final AtomicInteger level = new AtomicInteger();
        volatile int peak;

        void add(int change) {
            int now = level.addAndGet(change);
            if (now > peak) {
                peak = now;
            }
        }
    }
}
