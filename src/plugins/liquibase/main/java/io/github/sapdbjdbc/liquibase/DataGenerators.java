package io.github.sapdbjdbc.liquibase;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.sqlgenerator.core.InsertGenerator;
import liquibase.statement.core.InsertOrUpdateStatement;
import liquibase.statement.core.TagDatabaseStatement;
import org.jspecify.annotations.Nullable;

/** The statements that change rows. */
public final class DataGenerators {
    private DataGenerators() {}

    /** loadUpdateData. The kernel's UPDATE DUPLICATES knows only the primary key, and resets the columns that it is not given. */
    public static final class InsertOrUpdate extends Generator<InsertOrUpdateStatement> {
        /** Liquibase calls it. */
        public InsertOrUpdate() {}

        @Override
        List<String> sql(InsertOrUpdateStatement s, SapDbDatabase database) {
            String table = table(database, s.getSchemaName(), s.getTableName());
            List<String> key = Stream.of(s.getPrimaryKey().split(",", -1))
                    .map(String::trim)
                    .toList();
            StringJoiner where = new StringJoiner(" AND ", " WHERE ", "");
            StringJoiner assignments = new StringJoiner(", ");
            StringJoiner columns = new StringJoiner(", ");
            StringJoiner values = new StringJoiner(", ");
            s.getColumnValues().forEach((column, value) -> {
                String name = name(database, column);
                String literal = literal(value, database);
                columns.add(name);
                values.add(literal);
                if (key.stream().anyMatch(column::equalsIgnoreCase)) {
                    where.add(name + (literal.equals("NULL") ? " IS NULL" : " = " + literal));
                } else if (s.getAllowColumnUpdate(column)) {
                    assignments.add(name + " = " + literal);
                }
            });
            if (!key.stream()
                    .allMatch(part -> s.getColumnValues().keySet().stream().anyMatch(part::equalsIgnoreCase))) {
                throw new UnexpectedLiquibaseException("The data for " + table + " lacks a column of the key " + key);
            }
            List<String> sql = new ArrayList<>();
            if (assignments.length() > 0) {
                sql.add("UPDATE " + table + " SET " + assignments + where);
            }
            if (!s.getOnlyUpdate()) {
                sql.add("INSERT INTO " + table + " (" + columns + ") SELECT " + values
                        + " FROM DUAL WHERE NOT EXISTS (SELECT 1 FROM " + table + where + ")");
            }
            return sql;
        }
    }

    /** tagDatabase, which marks the last change set. */
    public static final class Tag extends Generator<TagDatabaseStatement> {
        /** Liquibase calls it. */
        public Tag() {}

        @Override
        List<String> sql(TagDatabaseStatement s, SapDbDatabase database) {
            String log = "\"" + database.getDatabaseChangeLogTableName().toUpperCase(Locale.ROOT) + "\"";
            String table = table(database, database.getLiquibaseSchemaName(), log);
            return List.of("UPDATE " + table + " SET TAG = " + ColumnTypes.literal(s.getTag(), database)
                    + " WHERE ORDEREXECUTED = (SELECT MAX(ORDEREXECUTED) FROM " + table + ")");
        }
    }

    private static String literal(@Nullable Object value, SapDbDatabase database) {
        StringBuilder sql = new StringBuilder();
        new InsertGenerator().appendValue(sql, database, value);
        return sql.toString();
    }
}
