package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.Threads;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The number of random tries is the system property {@code sapdb.cancels}. */
@Tag("once")
class LateCancelIT extends ConnectedTest {
    private static final int TRIES = Integer.getInteger("sapdb.cancels", 100);
    private static final int ROWS = 500;
    /** Long enough for the kernel to look for a cancel. */
    private static final String SCAN = "SELECT COUNT(*) FROM NUMBERED WHERE NAME LIKE '%n%'";
    /** Nothing but a cancel ends it. */
    private static final String ENDLESS =
            "SELECT COUNT(*) FROM NUMBERED A, NUMBERED B, NUMBERED C, NUMBERED D WHERE A.ID + B.ID + C.ID + D.ID < 0";

    /** Where a statement waits for a cancel to be delivered. */
    private static final String CHANNEL = "io.github.sapdbjdbc.channel.PacketChannel";

    private interface Delay {
        void pass() throws Exception;
    }

    private FaultProxy proxy;
    private PreparedStatement scan;
    private PreparedStatement endless;
    private PreparedStatement next;

    @BeforeEach
    void prepare() throws Exception {
        numbered(connection, ROWS);
        proxy = closing(new FaultProxy());
        Connection proxied = closing(proxy.connect());
        scan = proxied.prepareStatement(SCAN);
        endless = proxied.prepareStatement(ENDLESS);
        endless.setQueryTimeout(Threads.HANG_SECONDS);
        next = proxied.prepareStatement(SCAN);
    }

    /**
     * Cancels the target, and runs the next statement as soon as it has ended. The delays start when both the target's
     * request and its cancel have reached the proxy.
     *
     * @return whether the cancel has ended the target
     */
    private boolean cancelAndGoOn(PreparedStatement target, Delay ofRequest, Delay ofCancel) throws Exception {
        CompletableFuture<Future<?>> cancel = new CompletableFuture<>();
        CountDownLatch underWay = new CountDownLatch(1);
        proxy.onCancels(request -> {
            underWay.countDown();
            ofCancel.pass();
            return Fault.NONE;
        });
        proxy.onRequests(request -> {
            assertThat(proxy.confirmations())
                    .as("cancels confirmed before a request")
                    .isEqualTo(proxy.cancels());
            if (request.turn() == 0) {
                cancel.complete(Threads.start(() -> {
                    target.cancel();
                    return null;
                }));
                underWay.await();
                ofRequest.pass();
            }
            return Fault.NONE;
        });
        boolean hit = false;
        try {
            column(target.executeQuery());
        } catch (SQLException e) {
            assertThat(e.getSQLState()).as("%s", e).isEqualTo("HY008");
            hit = true;
        }
        assertThat(column(next.executeQuery())).singleElement().hasToString(String.valueOf(ROWS));
        cancel.get().get();
        return hit;
    }

    @Test
    @Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theNextStatementWaitsForACancelThatIsHeldUp() throws Exception {
        // Several times, since a thread that sends the cancel itself cannot be early with its next statement.
        for (int i = 0; i < 5; i++) {
            cancelAndGoOn(
                    scan,
                    () -> {},
                    () -> Threads.await("a thread waits for the cancel, or the next statement has not")
                            .until(() -> Threads.parkedIn(CHANNEL) > 0 || proxy.turns() > 1));
        }
    }

    /** A scan mostly ends before its cancel lands, so every tenth try shows that cancels do. */
    @Test
    void aCancelAtAnyTimeEndsNoStatementButItsOwn() throws Exception {
        Random random = new Random(1);
        Delay atRandom = () -> LockSupport.parkNanos(random.nextInt(3_000_000));
        int scansHit = 0;
        for (int i = 0; i < TRIES; i++) {
            if (i % 10 == 0) {
                assertThat(cancelAndGoOn(endless, atRandom, atRandom)).isTrue();
            } else if (cancelAndGoOn(scan, atRandom, atRandom)) {
                scansHit++;
            }
        }
        System.out.println(TRIES + " statements: the endless ones and " + scansHit
                + " scans were cancelled, and none that followed");
    }

    @Test
    @Timeout(value = Threads.HANG_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aTimeoutEndsAStatementThatIsWorking() throws Exception {
        Statement statement = connection.createStatement();
        statement.setQueryTimeout(1);
        fails("HYT00", () -> column(statement.executeQuery(ENDLESS)));
        assertThat(connection.isValid(0)).isTrue();
    }
}
