package io.github.sapdbjdbc.transport;

import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** What a connection trusts, and the handshake that checks it. */
final class Tls {
    private final SSLContext context;
    private final boolean checksHostName;
    private final boolean checksDates;

    Tls(Settings settings) throws IOException {
        checksHostName = !settings.get(Options.IGNORE_HOST_NAME) && !settings.get(Options.TRUST_ANY);
        SSLContext given = settings.sslContext();
        checksDates = given == null && !settings.get(Options.TRUST_ANY);
        try {
            context = given != null ? given : context(settings);
        } catch (GeneralSecurityException e) {
            throw new SSLException("TLS cannot be set up: " + e.getMessage(), e);
        }
    }

    Socket handshake(Socket plain, String host, int port) throws IOException {
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(plain, host, port, true);
        if (checksHostName) {
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            socket.setSSLParameters(parameters);
        }
        socket.startHandshake();
        if (checksDates) {
            checkDates(socket);
        }
        return socket;
    }

    /** The JDK does not look at the dates of a certificate that is itself in the trust store, as a self-signed one is. */
    private static void checkDates(SSLSocket socket) throws SSLException {
        try {
            ((X509Certificate) socket.getSession().getPeerCertificates()[0]).checkValidity();
        } catch (CertificateException e) {
            throw new SSLException("the server's certificate is not valid now: " + e.getMessage(), e);
        }
    }

    private static SSLContext context(Settings settings) throws GeneralSecurityException, IOException {
        Optional<String> file = settings.find(Options.TRUST_STORE);
        TrustManager[] trust;
        if (settings.get(Options.TRUST_ANY)) {
            trust = new TrustManager[] {new TrustAny()};
        } else if (file.isPresent()) {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(load(
                    file.get(),
                    settings.find(Options.TRUST_STORE_PASSWORD)
                            .map(String::toCharArray)
                            .orElse(null)));
            trust = factory.getTrustManagers();
        } else {
            return SSLContext.getDefault();
        }
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust, null);
        return context;
    }

    private static KeyStore load(String name, char @Nullable [] password) throws SSLException {
        try {
            Path file = Path.of(name);
            if (!Files.isRegularFile(file)) {
                throw new IOException("there is no such file");
            }
            KeyStore store = name.matches("(?i).*\\.(pem|crt|cer)")
                    ? certificates(file)
                    : KeyStore.getInstance(file.toFile(), password);
            if (store.size() == 0) {
                throw new IOException("it holds no certificate, or needs the option trustStorePassword");
            }
            return store;
        } catch (IOException | GeneralSecurityException | InvalidPathException e) {
            throw new SSLException("the trust store " + name + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static KeyStore certificates(Path file) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        try (InputStream in = Files.newInputStream(file)) {
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("certificate" + store.size(), certificate);
            }
        }
        return store;
    }

    /** For the option that asks for exactly this. */
    private static final class TrustAny implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
