package io.github.sapdbjdbc.reliability;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.time.Duration;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A taste of {@code scripts/soak}. */
@Tag("once")
class SoakIT {

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theBooksStayRight() {
        assertThatCode(() -> new Soak().run(Duration.ofSeconds(2), Executors.newCachedThreadPool()))
                .doesNotThrowAnyException();
    }
}
