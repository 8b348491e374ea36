package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.session.ServerCapabilities;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** Answers getDatabaseProductVersion in the words of the vendor's driver. */
final class ProductVersion {

    private ProductVersion() {}

    /** Only the catalog knows the build. Until the system tables are loaded, the version from the logon has to do. */
    static String read(Catalog catalog) throws SQLException {
        ServerCapabilities kernel = catalog.kernel();
        List<String> found = catalog.view("DOMAIN.VERSIONS").readIfPresent(row -> row.name("KERNEL"));
        String line = found.isEmpty()
                ? String.format(
                        Locale.ROOT, "Kernel    %d.%d.%02d", kernel.major(), kernel.minor(), kernel.version() % 100)
                : found.get(0);
        return kernel.isAtLeast76() ? line.toUpperCase(Locale.ROOT) : line;
    }
}
