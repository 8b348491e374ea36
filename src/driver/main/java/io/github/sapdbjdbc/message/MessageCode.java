package io.github.sapdbjdbc.message;

import java.net.ProtocolException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The encoding of statement text, names and error text in a message. */
public enum MessageCode {
    LATIN1(0),
    UCS2_LITTLE_ENDIAN(19),
    UCS2_BIG_ENDIAN(20);

    private final int code;

    MessageCode(int code) {
        this.code = code;
    }

    static MessageCode of(int code) throws ProtocolException {
        return switch (code) {
            case 0 -> LATIN1;
            case 19 -> UCS2_LITTLE_ENDIAN;
            case 20 -> UCS2_BIG_ENDIAN;
            default -> throw new ProtocolException("unknown message code " + code);
        };
    }

    public int code() {
        return code;
    }

    public int bytesPerCharacter() {
        return this == LATIN1 ? 1 : 2;
    }

    public Charset charset() {
        return switch (this) {
            case LATIN1 -> StandardCharsets.ISO_8859_1;
            case UCS2_LITTLE_ENDIAN -> StandardCharsets.UTF_16LE;
            case UCS2_BIG_ENDIAN -> StandardCharsets.UTF_16BE;
        };
    }
}
