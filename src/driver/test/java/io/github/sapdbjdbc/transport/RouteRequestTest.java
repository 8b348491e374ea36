package io.github.sapdbjdbc.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.sapdbjdbc.config.Route;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class RouteRequestTest {
    private final ByteArrayOutputStream sent = new ByteArrayOutputStream();

    /** Returns what is left of the input. */
    private String exchange(String input) throws Exception {
        InputStream in = new ByteArrayInputStream(input.getBytes(ISO_8859_1));
        RouteRequest.exchange(Route.parse("/H/gate/W/Secret/H/db/S/7269"), in, sent);
        return new String(in.readAllBytes(), ISO_8859_1);
    }

    private RouteFailure failure(String input) {
        return catchThrowableOfType(RouteFailure.class, () -> exchange(input));
    }

    private static String int32(int value) {
        return new String(ByteBuffer.allocate(4).putInt(value).array(), ISO_8859_1);
    }

    private static String counted(String text) {
        return int32(text.length()) + text;
    }

    private static String refusal(int code, String text) {
        return counted("NI_RTERR\0\50\0\0" + int32(code) + text);
    }

    @Test
    void asksForARawRouteAndLeavesWhatFollowsTheAnswer() throws Exception {
        assertThat(exchange(counted("NI_PONG\0") + "frame")).isEqualTo("frame");
        assertThat(sent.toString(ISO_8859_1))
                .isEqualTo(int32(50) + "NI_ROUTE\0" + "\2\50\2\1\0\0\1" + int32(26) + int32(17)
                        + String.join("\0", "gate", "3299", "Secret", "db", "7269", "", ""));
    }

    @Test
    void aRefusalHasTheRoutersWords() {
        String fields = String.join("\0", "*ERR*", "1", "gate: no such\r\nroute", "-94", "NI", "*ERR*", "");
        RouteFailure denied = failure(refusal(-94, counted(fields)));
        assertThat(denied)
                .hasMessage("a SAProuter does not permit the route, or its password is wrong"
                        + " (return code -94: gate: no such route)");
        assertThat(denied.isTemporary()).isFalse();
        assertThat(failure(refusal(-1, "x".repeat(5000)))).hasMessageEndingWith(": " + "x".repeat(200) + ")");
        assertThat(failure(refusal(-100, "")).isTemporary()).isTrue();
    }

    @Test
    void wordsThatRepeatAPasswordAreLeftOut() {
        assertThat(failure(refusal(-94, "wrong password SECRET"))).hasMessageEndingWith("(return code -94)");
    }

    @Test
    void anythingElseIsNoRouter() {
        for (String answer : new String[] {"HTTP/1.1 400", int32(-1), counted(""), counted("NI_RTERR\0\50")}) {
            assertThat(failure(answer)).hasMessage("the first hop does not answer as a SAProuter does");
        }
        for (String answer : new String[] {"", "\0\0", int32(8) + "NI_P"}) {
            assertThat(failure(answer)).hasMessage("the SAProuter has closed the connection without an answer");
        }
    }
}
