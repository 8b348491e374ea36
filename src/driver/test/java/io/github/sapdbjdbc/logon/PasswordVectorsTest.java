package io.github.sapdbjdbc.logon;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.message.MessageCode;
import io.github.sapdbjdbc.sql.Names;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class PasswordVectorsTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    @ParameterizedTest
    @CsvFileSource(
            resources = "/vectors/crypted-passwords.tsv",
            delimiter = '\t',
            numLinesToSkip = 1,
            quoteCharacter = '`',
            ignoreLeadingAndTrailingWhitespace = false)
    void crypts(String typed, String encoding, String expected) {
        MessageCode code = encoding.equals("ascii") ? MessageCode.LATIN1 : MessageCode.UCS2_BIG_ENDIAN;
        assertThat(HEX.formatHex(CryptedPassword.crypt(
                        Names.normalize(Objects.toString(typed, "")), code, ByteOrder.BIG_ENDIAN)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/vectors/scrammd5.tsv", delimiter = '\t', numLinesToSkip = 1)
    void proves(String password, String salt, String serverNonce, String clientNonce, String expected)
            throws GeneralSecurityException {
        assertThat(HEX.formatHex(ScramMd5.proof(
                        HEX.parseHex(password),
                        HEX.parseHex(salt),
                        HEX.parseHex(serverNonce),
                        HEX.parseHex(clientNonce))))
                .isEqualTo(expected);
    }
}
