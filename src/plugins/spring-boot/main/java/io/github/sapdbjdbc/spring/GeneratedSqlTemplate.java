package io.github.sapdbjdbc.spring;

import java.util.regex.Pattern;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.namedparam.ParsedSql;

/** Mends two forms in the SQL that Spring Data JDBC generates, for which its dialects have no say. */
final class GeneratedSqlTemplate extends NamedParameterJdbcTemplate {
    /** Spring Data puts a backslash before the wildcards in a value. The kernel has no escape character unless it is told. */
    private static final Pattern LIKE = Pattern.compile(
            "(\"\\.\"[^\"]+\"\\)? (?:NOT )?LIKE (?:UPPER\\(:\\w++\\)|:\\w++))(?!\\s*(?i:ESCAPE|\\|\\|))");

    /** With the joined table on the left, the kernel loses an aggregate that lacks the owner of a nested part. */
    private static final Pattern JOIN = Pattern.compile(
            "(LEFT OUTER JOIN \\S+ (\"[^\"]+\") ON )(\\2\\.\"[^\"]+\") = ((?:\"[^\"]+\"\\.)+\"[^\"]+\")");

    GeneratedSqlTemplate(JdbcOperations operations) {
        super(operations);
    }

    @Override
    protected ParsedSql getParsedSql(String sql) {
        String escaped = sql.contains(" LIKE ") ? LIKE.matcher(sql).replaceAll("$1 ESCAPE '\\\\'") : sql;
        return super.getParsedSql(sql.contains(" JOIN ") ? JOIN.matcher(escaped).replaceAll("$1$4 = $3") : escaped);
    }
}
