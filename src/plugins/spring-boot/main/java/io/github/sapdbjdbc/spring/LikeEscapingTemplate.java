package io.github.sapdbjdbc.spring;

import java.util.regex.Pattern;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.namedparam.ParsedSql;

/**
 * Spring Data JDBC puts a backslash before the wildcards in a value, and counts on the database to take it for the escape
 * character. The kernel has none unless it is told.
 */
final class LikeEscapingTemplate extends NamedParameterJdbcTemplate {
    /** As Spring Data writes it: a quoted column, in UPPER or not, against a named parameter. */
    private static final Pattern GENERATED_LIKE = Pattern.compile(
            "(\"\\.\"[^\"]+\"\\)? (?:NOT )?LIKE (?:UPPER\\(:\\w++\\)|:\\w++))(?!\\s*(?i:ESCAPE|\\|\\|))");

    LikeEscapingTemplate(JdbcOperations operations) {
        super(operations);
    }

    @Override
    protected ParsedSql getParsedSql(String sql) {
        return super.getParsedSql(
                sql.contains(" LIKE ") ? GENERATED_LIKE.matcher(sql).replaceAll("$1 ESCAPE '\\\\'") : sql);
    }
}
