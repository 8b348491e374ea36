package io.github.sapdbjdbc.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.Properties;

/**
 * The vendor's driver, from the jar that {@code -Dsapdb.vendorJar} names. It has a class loader of its own, since our
 * aliases have the same class names.
 */
public final class VendorDriver {
    /** For {@code @EnabledIf}: the jar and a real kernel are both given. */
    public static final String AND_REAL_KERNEL = "io.github.sapdbjdbc.testing.VendorDriver#hasJarAndKernel";

    private static final String JAR = System.getProperty("sapdb.vendorJar", "");
    private static ClassLoader loader;

    private VendorDriver() {}

    public static boolean hasJarAndKernel() {
        return !JAR.isEmpty() && !TestServer.isSandbox();
    }

    /** To the test server, in this run's schema. Each option is {@code name=value}. */
    public static Connection connect(String... options) throws SQLException {
        Connection connection = driver().connect(TestServer.url() + "&" + String.join("&", options), new Properties());
        Sql.execute(connection, "SET CURRENT_SCHEMA = " + TestServer.schema());
        return connection;
    }

    public static Driver driver() {
        return (Driver) create("com.sap.dbtech.jdbc.DriverSapDB");
    }

    /** An instance of one of the vendor's public classes. */
    public static synchronized Object create(String className) {
        try {
            if (loader == null) {
                URL jar = Path.of(JAR).toUri().toURL();
                loader = new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
            }
            return loader.loadClass(className).getConstructor().newInstance();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(JAR + " cannot make a " + className, e);
        }
    }
}
