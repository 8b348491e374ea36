package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.channel.ServerCapabilities;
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
        String line = found.isEmpty() ? "Kernel    " + kernel.release() : found.get(0);
        return kernel.has(Capability.UPPER_CASE_VERSION) ? line.toUpperCase(Locale.ROOT) : line;
    }
}
