package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.fails;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The number of tries is the system property {@code sapdb.cancels}. */
@Tag("once")
class LateCancelIT extends ConnectedTest {
    private static final int TRIES = Integer.getInteger("sapdb.cancels", 100);
    private static final int ROWS = 500;

    /** Each cancel is under way before its statement is passed on, and is then held for a random time. */
    @Test
    void aLateCancelNeverHitsTheNextStatement() throws Exception {
        numbered(connection, ROWS);
        FaultProxy proxy = closing(new FaultProxy());
        Connection proxied = closing(proxy.connect());
        // A scan is long enough for the kernel to look for a cancel.
        String scan = "SELECT COUNT(*) FROM NUMBERED WHERE NAME LIKE '%n%'";
        PreparedStatement target = proxied.prepareStatement(scan);
        PreparedStatement next = proxied.prepareStatement(scan);
        AtomicBoolean aiming = new AtomicBoolean();
        Semaphore underWay = new Semaphore(0);
        Random random = new Random(1);
        proxy.onCancels(request -> {
            underWay.release();
            LockSupport.parkNanos(random.nextInt(3_000_000));
            return Fault.NONE;
        });
        proxy.onRequests(request -> {
            if (aiming.getAndSet(false)) {
                underWay.drainPermits();
                Threads.detach(() -> {
                    target.cancel();
                    return null;
                });
                underWay.acquire();
                LockSupport.parkNanos(random.nextInt(3_000_000));
            }
            return Fault.NONE;
        });
        int hits = 0;
        for (int i = 0; i < TRIES; i++) {
            aiming.set(true);
            try {
                column(target.executeQuery());
            } catch (SQLException e) {
                assertThat(e.getSQLState()).as("%s", e).isEqualTo("HY008");
                hits++;
            }
            assertThat(column(next.executeQuery())).singleElement().hasToString(String.valueOf(ROWS));
        }
        System.out.println(proxy.cancels() + " cancels: " + hits + " ended their statement, none hit the next");
        assertThat(proxy.cancels()).isGreaterThanOrEqualTo(TRIES).isEqualTo(proxy.confirmations());
    }

    @Test
    @Timeout(value = 25, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aTimeoutEndsAStatementThatIsWorking() throws Exception {
        numbered(connection, ROWS);
        Statement statement = connection.createStatement();
        statement.setQueryTimeout(1);
        fails(
                "HYT00",
                () -> column(statement.executeQuery("SELECT COUNT(*) FROM NUMBERED A, NUMBERED B, NUMBERED C,"
                        + " NUMBERED D WHERE A.ID + B.ID + C.ID + D.ID < 0")));
        assertThat(connection.isValid(0)).isTrue();
    }
}
