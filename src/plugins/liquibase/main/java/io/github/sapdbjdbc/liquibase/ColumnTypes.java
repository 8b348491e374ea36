package io.github.sapdbjdbc.liquibase;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import liquibase.datatype.DataTypeFactory;
import liquibase.datatype.LiquibaseDataType;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.statement.DatabaseFunction;
import org.jspecify.annotations.Nullable;

/** The kernel's spelling of the types and default values in a changelog. */
final class ColumnTypes {
    private static final Pattern CODED = Pattern.compile("(?i)(LONG|(VAR)?CHAR\\s*\\(\\d+\\))\\s+(ASCII|UNICODE|BYTE)");
    private static final Pattern ZONED = Pattern.compile("(?i).*(WITH\\s+TIME\\s*ZONE|TZ\\b).*");

    private ColumnTypes() {}

    static String of(String description, SapDbDatabase database) {
        return of(DataTypeFactory.getInstance().fromDescription(description, database), database);
    }

    static String of(LiquibaseDataType type, SapDbDatabase database) {
        String written = Objects.requireNonNullElse(type.getRawDefinition(), type.toString())
                .replaceFirst("\\s*\\{.*", "")
                .trim();
        if (CODED.matcher(written).matches()) {
            return written;
        }
        if (ZONED.matcher(written).matches()) {
            throw new UnexpectedLiquibaseException("SAP DB has no type with a time zone, such as " + written);
        }
        List<String> sizes = Stream.of(type.getParameters())
                .map(size -> size.toString().replaceFirst("(?i)\\s+(CHAR|BYTE)$", ""))
                .toList();
        String code = database.isUnicode() ? " UNICODE" : " ASCII";
        return switch (type.getName().toLowerCase(Locale.ROOT)) {
            case "boolean" -> "BOOLEAN";
            case "tinyint", "smallint" -> "SMALLINT";
            case "mediumint", "int" -> "INTEGER";
            case "bigint" -> "FIXED(19)";
            // The kernel's DECIMAL without a size has five digits and no fraction.
            case "decimal", "number" -> sizes.isEmpty() ? "FLOAT(38)" : "FIXED(" + String.join(",", sizes) + ")";
            case "currency" -> "FIXED(19,4)";
            case "double" -> "FLOAT(38)";
            case "float" -> "FLOAT(" + (sizes.isEmpty() ? 38 : Math.min(38, Integer.parseInt(sizes.get(0)))) + ")";
            case "date" -> "DATE";
            case "time" -> "TIME";
            case "datetime", "timestamp" -> "TIMESTAMP";
            case "uuid" -> "CHAR(16) BYTE";
            case "char", "nchar" -> text("CHAR", sizes.isEmpty() ? "1" : sizes.get(0), database, code);
            case "varchar", "nvarchar" -> text("VARCHAR", sizes.isEmpty() ? "255" : sizes.get(0), database, code);
            case "clob", "xml" -> "LONG" + code;
            // Of the types for bytes, only a LONG keeps the length of its value.
            case "blob" ->
                written.matches("(?i)(java.sql.Types.)?binary\\s*\\(\\d+\\)")
                        ? "CHAR(" + sizes.get(0) + ") BYTE"
                        : "LONG BYTE";
            default -> written;
        };
    }

    private static String text(String name, String length, SapDbDatabase database, String code) {
        boolean fits = length.matches("\\d{1,9}") && Integer.parseInt(length) <= (database.isUnicode() ? 4000 : 8000);
        return (fits ? name + "(" + length + ")" : "LONG") + code;
    }

    /** What follows DEFAULT for a column of that type, which is null if the changelog does not tell it. */
    static String defaultValue(Object value, @Nullable String columnType, SapDbDatabase database) {
        if (value instanceof DatabaseFunction function) {
            String call = database.generateDatabaseFunctionValue(function);
            return switch (call.toUpperCase(Locale.ROOT).replace("()", "")) {
                case "NOW", "LOCALTIMESTAMP", "SYSDATE" ->
                    "DATE".equals(columnType) ? "DATE" : "TIME".equals(columnType) ? "TIME" : "TIMESTAMP";
                case "CURRENT_DATE", "CURDATE" -> "DATE";
                case "CURRENT_TIME", "CURTIME" -> "TIME";
                case "CURRENT_USER" -> "USER";
                default -> call;
            };
        }
        if ("BOOLEAN".equals(columnType)) {
            return DataTypeFactory.getInstance()
                    .fromDescription("boolean", database)
                    .objectToSql(value, database);
        }
        if (value instanceof java.util.Date date) {
            // YAML reads a bare date as midnight in UTC.
            boolean bare = "DATE".equals(columnType) && date.getClass().equals(java.util.Date.class);
            return bare
                    ? "'" + LocalDate.ofInstant(date.toInstant(), ZoneOffset.UTC) + "'"
                    : database.getDateLiteral(date);
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        return literal(value.toString(), database);
    }

    static String literal(String text, SapDbDatabase database) {
        return "'" + database.escapeStringForDatabase(text) + "'";
    }
}
