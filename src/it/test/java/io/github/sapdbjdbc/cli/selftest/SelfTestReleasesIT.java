package io.github.sapdbjdbc.cli.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.cli.Run;
import io.github.sapdbjdbc.sandbox.Sandbox;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelfTestReleasesIT {
    @ParameterizedTest
    @ValueSource(strings = {"7.3", "7.9"})
    void passesOnAnImitationOf(String release) throws IOException {
        try (Sandbox sandbox = Sandbox.builder().release(release).start()) {
            Run run = Run.of("selftest", sandbox.url());

            assertThat(run.code()).as(run.stdout()).isZero();
            assertThat(run.stdout()).containsPattern("Kernel: +" + release).contains("nothing is left");
        }
    }
}
