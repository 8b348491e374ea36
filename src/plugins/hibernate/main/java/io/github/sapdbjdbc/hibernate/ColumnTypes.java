package io.github.sapdbjdbc.hibernate;

import io.github.sapdbjdbc.api.SapDbConnection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Map;
import org.hibernate.HibernateException;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.internal.util.config.ConfigurationHelper;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The kernel's column types for Hibernate's type codes. */
final class ColumnTypes {
    private static final int MAX_BYTES = 8000;
    private static final int LONG_DIGITS = 19;

    private final boolean unicodeText;
    private final boolean unicodeDatabase;

    ColumnTypes(boolean unicodeText, boolean unicodeDatabase) {
        this.unicodeText = unicodeText;
        this.unicodeDatabase = unicodeDatabase;
    }

    static ColumnTypes of(DialectResolutionInfo server) {
        Map<String, Object> settings = server.getConfigurationValues();
        boolean wanted = ConfigurationHelper.getBoolean(SapDbDialect.UNICODE, settings, true);
        DatabaseMetaData metadata = server.getDatabaseMetadata();
        if (metadata == null) {
            return new ColumnTypes(wanted, wanted);
        }
        try {
            boolean possible = metadata.getConnection()
                    .unwrap(SapDbConnection.class)
                    .getServerInfo()
                    .unicode();
            return new ColumnTypes(wanted && possible, possible);
        } catch (SQLException e) {
            throw new HibernateException(
                    "SapDbDialect needs a connection of the driver io.github.sapdbjdbc.SapDbDriver", e);
        }
    }

    /** Null where the standard's name is the kernel's too. */
    @Nullable
    String name(int code) {
        String text = unicodeText ? " unicode" : " ascii";
        String national = unicodeDatabase ? " unicode" : " ascii";
        return switch (code) {
            case SqlTypes.TINYINT -> "smallint";
            case SqlTypes.BIGINT -> "fixed(" + LONG_DIGITS + ",0)";
            case SqlTypes.NUMERIC, SqlTypes.DECIMAL -> "fixed($p,$s)";
            // Decimal digits, so no precision of Hibernate's fits.
            case SqlTypes.FLOAT, SqlTypes.REAL, SqlTypes.DOUBLE -> "float(38)";
            case SqlTypes.TIME, SqlTypes.TIME_WITH_TIMEZONE -> "time";
            case SqlTypes.TIMESTAMP, SqlTypes.TIMESTAMP_WITH_TIMEZONE -> "timestamp";
            case SqlTypes.CHAR -> "char($l)" + text;
            case SqlTypes.VARCHAR -> "varchar($l)" + text;
            case SqlTypes.CLOB -> "long" + text;
            case SqlTypes.NCHAR -> "char($l)" + national;
            case SqlTypes.NVARCHAR -> "varchar($l)" + national;
            case SqlTypes.NCLOB -> "long" + national;
            case SqlTypes.BINARY -> "char($l) byte";
            // VARCHAR BYTE would pad a value with zeros.
            case SqlTypes.VARBINARY, SqlTypes.BLOB -> "long byte";
            default -> null;
        };
    }

    int maxVarcharLength() {
        return unicodeText ? MAX_BYTES / 2 : MAX_BYTES;
    }

    int maxNationalLength() {
        return unicodeDatabase ? MAX_BYTES / 2 : MAX_BYTES;
    }

    /** Whether the driver reports the column of such a mapping with another code. */
    static boolean isStoredAs(int mapped, int found) {
        return switch (found) {
            case Types.LONGVARCHAR -> mapped == SqlTypes.CLOB || mapped == SqlTypes.NCLOB;
            case Types.LONGVARBINARY -> mapped == SqlTypes.BLOB;
            case Types.CHAR -> mapped == SqlTypes.NCHAR;
            case Types.BIT -> mapped == SqlTypes.BOOLEAN;
            default -> false;
        };
    }

    /** FIXED is what the kernel has for BIGINT, SERIAL and COUNT. */
    static int javaCode(int code, int precision, int scale) {
        return code == Types.DECIMAL && scale == 0 && precision > 0 && precision <= LONG_DIGITS ? Types.BIGINT : code;
    }
}
