package io.github.sapdbjdbc.liquibase;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import liquibase.database.Database;
import liquibase.exception.ValidationErrors;
import liquibase.sql.Sql;
import liquibase.sql.UnparsedSql;
import liquibase.sqlgenerator.SqlGeneratorChain;
import liquibase.sqlgenerator.SqlGeneratorFactory;
import liquibase.sqlgenerator.core.AbstractSqlGenerator;
import liquibase.statement.SqlStatement;
import liquibase.structure.core.Column;
import org.jspecify.annotations.Nullable;

/** Writes one kind of statement in place of Liquibase's own generator, whose validation still holds. */
abstract class Generator<T extends SqlStatement> extends AbstractSqlGenerator<T> {

    abstract List<String> sql(T statement, SapDbDatabase database);

    @Override
    public int getPriority() {
        return PRIORITY_DATABASE + 1;
    }

    @Override
    public boolean supports(T statement, Database database) {
        return database instanceof SapDbDatabase;
    }

    @Override
    public ValidationErrors validate(T statement, Database database, SqlGeneratorChain<T> chain) {
        return chain.validate(statement, database);
    }

    @Override
    public Sql[] generateSql(T statement, Database database, SqlGeneratorChain<T> chain) {
        return sql(statement, (SapDbDatabase) database).stream()
                .map(UnparsedSql::new)
                .toArray(Sql[]::new);
    }

    static String table(SapDbDatabase database, @Nullable String schema, String table) {
        return database.escapeTableName(null, schema, table);
    }

    static String alter(SapDbDatabase database, @Nullable String schema, String table) {
        return "ALTER TABLE " + table(database, schema, table) + " ";
    }

    /** The name of a column, an index or a constraint. */
    static String name(SapDbDatabase database, String name) {
        return Objects.requireNonNull(database.escapeObjectName(name, Column.class));
    }

    /** What Liquibase makes of another statement. */
    static List<String> generate(SqlStatement statement, SapDbDatabase database) {
        return Stream.of(SqlGeneratorFactory.getInstance().generateSql(statement, database))
                .map(Sql::toSql)
                .toList();
    }
}
