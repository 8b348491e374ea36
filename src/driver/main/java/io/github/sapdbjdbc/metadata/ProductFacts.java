package io.github.sapdbjdbc.metadata;

import io.github.sapdbjdbc.config.DriverVersion;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.jdbc.JdbcObject;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.Names;
import java.sql.DatabaseMetaData;

/** Who is connected to what, and the limits of the kernel. */
abstract class ProductFacts extends JdbcObject implements DatabaseMetaData {
    /** Liquibase, Hibernate and EclipseLink recognise the database by this name, MaxDB too. */
    private static final String NAME = "SAP DB";
    /** What a request needs besides the statement's text. */
    private static final int REQUEST_OVERHEAD = 512;

    final Session session;

    ProductFacts(Session session) {
        this.session = session;
    }

    private boolean isAtLeast77() {
        return session.kernel().version() >= 70700;
    }

    /** As the vendor's driver has it: a quoted name keeps its quotes. */
    @Override
    public final String getUserName() {
        String user = session.settings().get(Options.USER);
        return Names.isQuoted(user) ? user : Names.upperCase(user);
    }

    /** In a Unicode database, each character takes two bytes of the packet. */
    @Override
    public final int getMaxStatementLength() {
        return (session.kernel().maxRequestLength() - 2 * REQUEST_OVERHEAD) / bytesPerCharacter();
    }

    private int bytesPerCharacter() {
        return session.kernel().unicode() ? 2 : 1;
    }

    @Override
    public final String getURL() {
        return session.settings().url().toString();
    }

    @Override
    public final String getDatabaseProductName() {
        return NAME;
    }

    @Override
    public final String getDriverName() {
        return NAME;
    }

    @Override
    public final int getDatabaseMajorVersion() {
        return session.kernel().major();
    }

    @Override
    public final int getDatabaseMinorVersion() {
        return session.kernel().minor();
    }

    @Override
    public final String getDriverVersion() {
        return DriverVersion.TEXT;
    }

    @Override
    public final int getDriverMajorVersion() {
        return DriverVersion.MAJOR;
    }

    @Override
    public final int getDriverMinorVersion() {
        return DriverVersion.MINOR;
    }

    @Override
    public final int getJDBCMajorVersion() {
        return 4;
    }

    @Override
    public final int getJDBCMinorVersion() {
        return 3;
    }

    /** This is about the database, whatever hint the connection was given. */
    @Override
    public final boolean isReadOnly() {
        return false;
    }

    @Override
    public final boolean usesLocalFiles() {
        return false;
    }

    @Override
    public final boolean usesLocalFilePerTable() {
        return false;
    }

    /** Any privilege makes an object visible. */
    @Override
    public final boolean allProceduresAreCallable() {
        return false;
    }

    @Override
    public final boolean allTablesAreSelectable() {
        return false;
    }

    @Override
    public final int getMaxColumnNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public final int getMaxCursorNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public final int getMaxProcedureNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public final int getMaxSchemaNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public final int getMaxTableNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public final int getMaxUserNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public final int getMaxCatalogNameLength() {
        return 0;
    }

    /** The kernel reads longer literals, but no CHAR or VARCHAR column holds them. */
    @Override
    public final int getMaxBinaryLiteralLength() {
        return TypeInfo.MAX_STRING_BYTES;
    }

    @Override
    public final int getMaxCharLiteralLength() {
        return TypeInfo.MAX_STRING_BYTES / bytesPerCharacter();
    }

    @Override
    public final int getMaxColumnsInGroupBy() {
        return 128;
    }

    @Override
    public final int getMaxColumnsInOrderBy() {
        return 128;
    }

    @Override
    public final int getMaxColumnsInIndex() {
        return 16;
    }

    @Override
    public final int getMaxColumnsInSelect() {
        return 1023;
    }

    /** One more with a primary key, which takes the place of the hidden SYSKEY. */
    @Override
    public final int getMaxColumnsInTable() {
        return 1023;
    }

    @Override
    public final int getMaxIndexLength() {
        return 1024;
    }

    @Override
    public final int getMaxRowSize() {
        return isAtLeast77() ? 32767 : 8088;
    }

    @Override
    public final boolean doesMaxRowSizeIncludeBlobs() {
        return false;
    }

    @Override
    public final long getMaxLogicalLobSize() {
        return Integer.MAX_VALUE;
    }

    @Override
    public final int getMaxTablesInSelect() {
        return session.kernel().isAtLeast76() ? 254 : 64;
    }

    /** Unknown: it is a parameter of the kernel that only a query would tell. */
    @Override
    public final int getMaxConnections() {
        return 0;
    }

    @Override
    public final int getMaxStatements() {
        return 0;
    }
}
