package io.github.sapdbjdbc.spark;

import java.sql.Types;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.sql.jdbc.JdbcType;
import org.apache.spark.sql.types.CharType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.VarcharType;
import org.jspecify.annotations.Nullable;

/** The types of columns, between Spark and the database. Null leaves a type to Spark. */
final class ColumnTypes {
    private static final int LONG_DIGITS = 19;
    private static final int MAX_UNICODE_LENGTH = 4000;
    private static final Pattern NAME_OR_UNICODE = Pattern.compile("(\"[^\"]*\")| UNICODE");

    /** A double has up to 17 digits, and a float 9. Only a LONG keeps the length of bytes, and a string's last blanks. */
    private static final Map<DataType, JdbcType> PLAIN = Map.of(
            DataTypes.BooleanType, new JdbcType("BOOLEAN", Types.BOOLEAN),
            DataTypes.ByteType, new JdbcType("SMALLINT", Types.SMALLINT),
            DataTypes.ShortType, new JdbcType("SMALLINT", Types.SMALLINT),
            DataTypes.LongType, new JdbcType("FIXED(" + LONG_DIGITS + ")", Types.BIGINT),
            DataTypes.FloatType, new JdbcType("FLOAT(9)", Types.FLOAT),
            DataTypes.DoubleType, new JdbcType("FLOAT(17)", Types.DOUBLE),
            DataTypes.BinaryType, new JdbcType("LONG BYTE", Types.LONGVARBINARY));

    private ColumnTypes() {}

    static @Nullable DataType toSpark(int sqlType, int precision, long scale) {
        if (sqlType == Types.DECIMAL && precision == LONG_DIGITS && scale == 0) {
            return DataTypes.LongType;
        }
        return sqlType == Types.SMALLINT ? DataTypes.ShortType : null;
    }

    static @Nullable JdbcType toSql(DataType type) {
        if (type instanceof CharType text && text.length() <= MAX_UNICODE_LENGTH) {
            return new JdbcType("CHAR(" + text.length() + ") UNICODE", Types.CHAR);
        }
        if (type instanceof VarcharType text && text.length() <= MAX_UNICODE_LENGTH) {
            return new JdbcType("VARCHAR(" + text.length() + ") UNICODE", Types.VARCHAR);
        }
        return type instanceof StringType ? new JdbcType("LONG UNICODE", Types.LONGVARCHAR) : PLAIN.get(type);
    }

    /** The column definitions of a table, for a database that is not a Unicode database. */
    static String withoutUnicode(String columns) {
        return NAME_OR_UNICODE.matcher(columns).replaceAll(match -> match.group(1) == null ? " ASCII" : "$1");
    }
}
