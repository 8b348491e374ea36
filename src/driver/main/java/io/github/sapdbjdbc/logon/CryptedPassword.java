package io.github.sapdbjdbc.logon;

import io.github.sapdbjdbc.message.MessageCode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The password of the logon method BASIC. Anyone who listens on the network can reverse it. */
public final class CryptedPassword {
    private static final int PASSWORD_BYTES = 18;
    private static final int WORDS = 6;

    private CryptedPassword() {}

    /** Takes the password after the rules for case and quotes, and returns 24 bytes. */
    public static byte[] crypt(String password, MessageCode code, ByteOrder order) {
        byte[] b = (password + " ".repeat(PASSWORD_BYTES)).getBytes(code.charset());
        int[] words = new int[WORDS];
        for (int k = 0; k < WORDS; k++) {
            int mixed = 133379 * (b[3 * k] & 0xFF) + 521 * (b[3 * k + 1] & 0xFF) + 2 * (b[3 * k + 2] & 0xFF);
            words[k] = mixed + 16805753 * ((k == 0 ? 133379 : words[k - 1]) % 61);
        }
        for (int k = WORDS - 1; k >= 0; k--) {
            words[k] += 17072511 * ((k >= 4 ? 521 : words[k + 1]) % 61);
        }
        ByteBuffer crypted = ByteBuffer.allocate(WORDS * Integer.BYTES).order(order);
        for (int word : words) {
            crypted.putInt(word % 2 == 0 ? word : -word);
        }
        return crypted.array();
    }
}
