package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.sandbox.Sandbox;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import java.sql.DriverManager;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The crypted password can be reversed by whoever sees it, so the option {@code authentication} keeps it off the wire. */
class DowngradeIT {
    private static final String STRICT = "authentication=true";

    /** Refuses SCRAMMD5 with that code, unless it is 0, and counts the logons that carry the crypted password. */
    private static AtomicInteger watch(FaultProxy proxy, int refusal) {
        AtomicInteger crypted = new AtomicInteger();
        proxy.onRequests(request -> {
            crypted.addAndGet(request.command().startsWith("CONNECT") && request.has(PartKind.DATA) ? 1 : 0);
            return refusal != 0 && request.command().endsWith("AUTHENTICATION") ? Fault.answer(refusal) : Fault.NONE;
        });
        return crypted;
    }

    @Test
    void usesScramWhereItIsOffered() throws Exception {
        Feature.SCRAM.assume();
        try (FaultProxy proxy = new FaultProxy()) {
            AtomicInteger crypted = watch(proxy, 0);
            proxy.connect().close();
            proxy.connect(STRICT).close();
            assertThat(crypted).hasValue(0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-5015, -4028})
    void fallsBackAfterARefusalOnlyIfAllowed(int refusal) throws Exception {
        Feature.SCRAM.assume();
        try (FaultProxy proxy = new FaultProxy()) {
            AtomicInteger crypted = watch(proxy, refusal);
            assertThat((Throwable) fails("08004", () -> proxy.connect(STRICT)))
                    .hasMessageContaining("option authentication");
            assertThat(crypted).hasValue(0);
            proxy.connect().close();
            assertThat(crypted).hasValue(1);
            proxy.awaitAllClosed();
        }
    }

    @Test
    void sendsNothingToAServerThatOffersOnlySha256() throws Exception {
        try (Sandbox strict = Sandbox.builder()
                        .release("7.9")
                        .denyAuthentication("BASIC", "SCRAMMD5")
                        .start();
                RoundTrips trips = new RoundTrips(strict.url())) {
            for (String option : List.of("", STRICT)) {
                assertThat((Throwable) fails("08004", () -> DriverManager.getConnection(trips.url() + "&" + option)))
                        .hasMessageContaining("offers only the logon methods SCRAMSHA256, SCRAMSHA256V2;");
            }
            assertThat(trips.take()).isZero();
        }
    }

    @Test
    void neverFallsBackToAMethodThatIsNotOffered() throws Exception {
        try (Sandbox strict = Sandbox.builder()
                        .release("7.9")
                        .denyAuthentication("BASIC")
                        .start();
                FaultProxy proxy = new FaultProxy(strict.url())) {
            proxy.connect().close();
            AtomicInteger crypted = watch(proxy, -4028);
            assertThat((Throwable) fails("08004", proxy::connect)).hasMessageContaining("has refused SCRAMMD5");
            assertThat(crypted).hasValue(0);
        }
    }

    @Test
    void refusesAServerThatOffersNothingBetter() throws Exception {
        try (Sandbox old = Sandbox.builder().scram(false).start();
                FaultProxy proxy = new FaultProxy(old.url())) {
            AtomicInteger crypted = watch(proxy, 0);
            fails("08004", () -> proxy.connect(STRICT));
            assertThat(crypted).hasValue(0);
            proxy.connect().close();
            assertThat(crypted).hasValue(1);
        }
    }
}
