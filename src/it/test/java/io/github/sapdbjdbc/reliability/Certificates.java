package io.github.sapdbjdbc.reliability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ServerSocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** An authority and the certificates that it has signed, made with the JDK's keytool. */
final class Certificates {
    static final String PASSWORD = "store-password";
    static final String AUTHORITY = "authority";
    static final String RIGHT = "right";
    static final String WRONG_HOST = "wrong-host";
    static final String EXPIRED = "expired";

    private final Path directory;
    private final KeyStore keys;

    Certificates(Path directory) throws Exception {
        this.directory = directory;
        generate(AUTHORITY, "-ext bc:c");
        generate(RIGHT, "-signer authority -ext san=ip:127.0.0.1");
        generate(WRONG_HOST, "-signer authority -ext san=dns:other.invalid");
        generate(EXPIRED, "-signer authority -ext san=ip:127.0.0.1 -startdate -10d");
        keys = KeyStore.getInstance(directory.resolve("keys.p12").toFile(), PASSWORD.toCharArray());
    }

    private void generate(String name, String options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of(("-J-XX:TieredStopAtLevel=1 -genkeypair -keystore keys.p12 -keyalg EC -validity 2"
                        + " -storepass " + PASSWORD + " -alias " + name + " -dname CN=" + name + " " + options)
                .split(" ")));
        Process keytool = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
    }

    /** For a server that shows that certificate. */
    ServerSocketFactory serverSockets(String name) throws Exception {
        char[] password = PASSWORD.toCharArray();
        KeyStore one = emptyStore();
        one.setKeyEntry(name, keys.getKey(name, password), password, keys.getCertificateChain(name));
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(one, password);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        return context.getServerSocketFactory();
    }

    Path pem(String name) throws Exception {
        return Files.writeString(
                Files.createTempFile(directory, name, ".pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(keys.getCertificate(name).getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
    }

    Path trustStore() throws Exception {
        Path file = Files.createTempFile(directory, "trust", ".p12");
        try (OutputStream out = Files.newOutputStream(file)) {
            trusted().store(out, PASSWORD.toCharArray());
        }
        return file;
    }

    SSLContext trustingContext() throws Exception {
        TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        managers.init(trusted());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers.getTrustManagers(), null);
        return context;
    }

    private KeyStore trusted() throws Exception {
        KeyStore store = emptyStore();
        store.setCertificateEntry(AUTHORITY, keys.getCertificate(AUTHORITY));
        return store;
    }

    private static KeyStore emptyStore() throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
