package io.github.sapdbjdbc.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The version of this driver, which the build writes into a resource. */
public final class DriverVersion {
    public static final String TEXT = read();
    public static final int MAJOR = number(0);
    public static final int MINOR = number(1);

    private DriverVersion() {}

    private static String read() {
        try (InputStream in = DriverVersion.class.getResourceAsStream("version.properties")) {
            Properties properties = new Properties();
            properties.load(Objects.requireNonNull(in, "version.properties is missing from the driver's jar"));
            return properties.getProperty("version");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int number(int index) {
        return Integer.parseInt(TEXT.split("[.-]", -1)[index]);
    }
}
