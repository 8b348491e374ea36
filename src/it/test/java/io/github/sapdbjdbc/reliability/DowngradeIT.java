package io.github.sapdbjdbc.reliability;

import static io.github.sapdbjdbc.testing.Sql.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.PartKind;
import io.github.sapdbjdbc.sandbox.Sandbox;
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
