package io.github.sapdbjdbc.spring;

import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.PreparedStatementCreator;
import org.springframework.jdbc.core.PreparedStatementCreatorFactory;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.namedparam.ParsedSql;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;

/** Mends three forms in the SQL that Spring Data JDBC generates, for which its dialects have no say. */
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

    /** A blank before a pattern's last wildcard matches the padding of any value, unless one more character has to follow. */
    @Override
    protected PreparedStatementCreator getPreparedStatementCreator(
            String sql, SqlParameterSource given, @Nullable Consumer<PreparedStatementCreatorFactory> customizer) {
        Set<String> patterns = LIKE.matcher(sql)
                .results()
                .map(like -> like.group().replaceAll(".*:|\\)", ""))
                .collect(Collectors.toSet());
        if (patterns.isEmpty()) {
            return super.getPreparedStatementCreator(sql, given, customizer);
        }
        MapSqlParameterSource mended = new MapSqlParameterSource();
        for (String name : Objects.requireNonNull(given.getParameterNames())) {
            Object value = given.getValue(name);
            mended.addValue(
                    name,
                    patterns.contains(name) && value instanceof String text
                            ? text.replaceFirst(" %+\\z", " _%")
                            : value,
                    given.getSqlType(name));
        }
        return super.getPreparedStatementCreator(sql, mended, customizer);
    }

    @Override
    protected ParsedSql getParsedSql(String sql) {
        String escaped = sql.contains(" LIKE ") ? LIKE.matcher(sql).replaceAll("$1 ESCAPE '\\\\'") : sql;
        return super.getParsedSql(sql.contains(" JOIN ") ? JOIN.matcher(escaped).replaceAll("$1$4 = $3") : escaped);
    }
}
