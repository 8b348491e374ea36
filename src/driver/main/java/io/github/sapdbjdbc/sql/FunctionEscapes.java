package io.github.sapdbjdbc.sql;

import io.github.sapdbjdbc.error.Errors;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code {fn ...}} that the kernel lacks or understands otherwise, written in the terms of its INTERNAL
 * mode. In a template $n stands for an argument.
 */
public final class FunctionEscapes {
    public static final String NUMERIC =
            "ABS,ACOS,ASIN,ATAN,ATAN2,CEILING,COS,COT,DEGREES,EXP,FLOOR,LOG,LOG10,MOD,PI,POWER,RADIANS,ROUND,SIGN,SIN,SQRT,TAN,TRUNCATE";
    public static final String STRING =
            "ASCII,CHAR,CHAR_LENGTH,CHARACTER_LENGTH,CONCAT,INSERT,LCASE,LEFT,LENGTH,LOCATE,LTRIM,OCTET_LENGTH,POSITION,REPEAT,REPLACE,RIGHT,RTRIM,SOUNDEX,SPACE,SUBSTRING,UCASE";
    public static final String TIME_DATE =
            "CURDATE,CURRENT_DATE,CURRENT_TIME,CURRENT_TIMESTAMP,CURTIME,DAYNAME,DAYOFMONTH,DAYOFWEEK,DAYOFYEAR,EXTRACT,HOUR,MINUTE,MONTH,MONTHNAME,NOW,QUARTER,SECOND,TIMESTAMPADD,TIMESTAMPDIFF,WEEK,YEAR";
    public static final String SYSTEM = "DATABASE,IFNULL,USER";

    private static final String HEX_DIGITS = "'0123456789ABCDEF'";
    private static final String ALL_BYTES = IntStream.range(0, 256)
            .mapToObj(code -> HexFormat.of().toHexDigits((byte) code))
            .collect(Collectors.joining());

    /** The x keeps a blank from being stripped. */
    private static final String HEX_OF_FIRST = "HEX(ASCII(LEFT($1, 1) || 'x'))";

    /** By name and number of arguments. */
    private static final Map<String, String> TEMPLATES = Map.ofEntries(
            // The first character of an empty value is garbage. To the kernel it equals a blank.
            Map.entry(
                    "ASCII/1",
                    "DECODE(LENGTH($1), 0, 32, 16 * INDEX(" + HEX_DIGITS + ", SUBSTR(" + HEX_OF_FIRST
                            + ", 1, 1)) + INDEX(" + HEX_DIGITS + ", SUBSTR(" + HEX_OF_FIRST + ", 2, 1)) - 17)"),
            // ASCII of computed bytes can crash the kernel.
            Map.entry("CHAR/1", "SUBSTR(ASCII(X'" + ALL_BYTES + "'), ($1) + 1, 1)"),
            Map.entry("CHAR_LENGTH/1", "LENGTH($1)"),
            Map.entry("CHARACTER_LENGTH/1", "LENGTH($1)"),
            Map.entry("OCTET_LENGTH/1", "(LENGTH(HEX($1)) DIV 2)"),
            Map.entry("INSERT/4", "(LEFT($1, ($2) - 1) || $4 || RIGHT($1, GREATEST(0, LENGTH($1) + 1 - ($2) - ($3))))"),
            Map.entry("POSITION/2", "LOCATE($1, $2)"),
            Map.entry("REPEAT/2", "RTRIM(LPAD('', $2, $1, 1000))"),
            Map.entry("CURRENT_DATE/0", "CURDATE()"),
            Map.entry("CURRENT_TIME/0", "CURTIME()"),
            Map.entry("CURRENT_TIMESTAMP/0", "NOW()"),
            // The kernel's week starts on Monday, JDBC's on Sunday.
            Map.entry("DAYOFWEEK/1", "(MOD(DAYOFWEEK($1), 7) + 1)"),
            Map.entry("QUARTER/1", "FLOOR((MONTH($1) + 2) / 3)"));

    private FunctionEscapes() {}

    /**
     * Null if the kernel has the function as JDBC means it.
     *
     * @param words for each argument its upper case if it is a single word, else an empty string
     */
    static @Nullable String template(String name, List<String> words) throws SQLException {
        String signature = name + "/" + words.size();
        return switch (signature) {
            case "CONVERT/2" -> conversion(words.get(1));
            case "EXTRACT/2" -> DateArithmetic.field(words.get(0), "$2");
            case "TIMESTAMPADD/3" -> DateArithmetic.add(words.get(0), "($2)", "$3");
            case "TIMESTAMPDIFF/3" -> DateArithmetic.difference(words.get(0), "$2", "$3");
            default -> TEMPLATES.get(signature);
        };
    }

    private static String conversion(String type) throws SQLException {
        return switch (type.replaceFirst("^SQL_", "")) {
            case "TINYINT" -> "FIXED(TRUNC(NUM($1)), 3)";
            case "SMALLINT" -> "FIXED(TRUNC(NUM($1)), 5)";
            case "INTEGER" -> "FIXED(TRUNC(NUM($1)), 10)";
            case "BIGINT" -> "FIXED(TRUNC(NUM($1)), 19)";
            case "DECIMAL", "NUMERIC", "REAL", "FLOAT", "DOUBLE" -> "NUM($1)";
            case "CHAR", "VARCHAR", "NCHAR", "NVARCHAR" -> "CHR($1)";
            case "DATE" -> "DATE($1)";
            case "TIME" -> "TIME($1)";
            case "TIMESTAMP" -> DateArithmetic.asTimestamp("$1");
            default -> throw Errors.noSuchThing("conversion to the type '" + type + "'");
        };
    }
}
