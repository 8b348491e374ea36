package io.github.sapdbjdbc.logon;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The proof of the logon method SCRAMMD5. */
public final class ScramMd5 {
    public static final String NAME = "SCRAMMD5";
    public static final int CLIENT_NONCE_BYTES = 64;

    private ScramMd5() {}

    public static byte[] proof(byte[] password, byte[] salt, byte[] serverNonce, byte[] clientNonce)
            throws GeneralSecurityException {
        MessageDigest md5 = MessageDigest.getInstance("MD5");
        byte[] key = md5.digest(hmac(password, salt));
        byte[] proof = hmac(md5.digest(key), salt, serverNonce, clientNonce);
        for (int i = 0; i < proof.length; i++) {
            proof[i] ^= key[i];
        }
        return proof;
    }

    private static byte[] hmac(byte[] key, byte[]... text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacMD5");
        // Java refuses an empty key; HMAC pads with zeros, so one zero is the same key.
        mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, "HmacMD5"));
        for (byte[] piece : text) {
            mac.update(piece);
        }
        return mac.doFinal();
    }
}
