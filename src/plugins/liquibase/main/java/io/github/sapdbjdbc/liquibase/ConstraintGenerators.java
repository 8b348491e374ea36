package io.github.sapdbjdbc.liquibase;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.statement.core.AddForeignKeyConstraintStatement;
import liquibase.statement.core.AddPrimaryKeyStatement;
import liquibase.statement.core.AddUniqueConstraintStatement;
import liquibase.statement.core.DropForeignKeyConstraintStatement;
import liquibase.statement.core.DropIndexStatement;
import liquibase.statement.core.DropPrimaryKeyStatement;
import liquibase.statement.core.DropUniqueConstraintStatement;
import org.jspecify.annotations.Nullable;

/** The statements about keys and indexes. A primary key has no name, and a unique constraint is an index. */
public final class ConstraintGenerators {
    private ConstraintGenerators() {}

    /** addPrimaryKey */
    public static final class AddPrimaryKey extends Generator<AddPrimaryKeyStatement> {
        /** Liquibase calls it. */
        public AddPrimaryKey() {}

        @Override
        List<String> sql(AddPrimaryKeyStatement s, SapDbDatabase database) {
            return List.of(alter(database, s.getSchemaName(), s.getTableName()) + "ADD PRIMARY KEY ("
                    + database.escapeColumnNameList(s.getColumnNames()) + ")");
        }
    }

    /** dropPrimaryKey */
    public static final class DropPrimaryKey extends Generator<DropPrimaryKeyStatement> {
        /** Liquibase calls it. */
        public DropPrimaryKey() {}

        @Override
        List<String> sql(DropPrimaryKeyStatement s, SapDbDatabase database) {
            return List.of(alter(database, s.getSchemaName(), s.getTableName()) + "DROP PRIMARY KEY");
        }
    }

    /** addForeignKeyConstraint */
    public static final class AddForeignKey extends Generator<AddForeignKeyConstraintStatement> {
        /** Liquibase calls it. */
        public AddForeignKey() {}

        @Override
        List<String> sql(AddForeignKeyConstraintStatement s, SapDbDatabase database) {
            if (!isRestriction(s.getOnUpdate())) {
                throw new UnexpectedLiquibaseException("SAP DB has no ON UPDATE " + s.getOnUpdate() + ", which "
                        + s.getConstraintName() + " asks for");
            }
            String parent = table(database, s.getReferencedTableSchemaName(), s.getReferencedTableName()) + " ("
                    + database.escapeColumnNameList(s.getReferencedColumnNames()) + ")";
            return List.of(alter(database, s.getBaseTableSchemaName(), s.getBaseTableName()) + "ADD "
                    + foreignKey(database, s.getConstraintName(), s.getBaseColumnNames(), parent, s.getOnDelete()));
        }
    }

    /** dropForeignKeyConstraint */
    public static final class DropForeignKey extends Generator<DropForeignKeyConstraintStatement> {
        /** Liquibase calls it. */
        public DropForeignKey() {}

        @Override
        List<String> sql(DropForeignKeyConstraintStatement s, SapDbDatabase database) {
            return List.of(alter(database, s.getBaseTableSchemaName(), s.getBaseTableName()) + "DROP FOREIGN KEY "
                    + name(database, s.getConstraintName()));
        }
    }

    /** addUniqueConstraint, which the kernel takes only with a name. */
    public static final class AddUnique extends Generator<AddUniqueConstraintStatement> {
        /** Liquibase calls it. */
        public AddUnique() {}

        @Override
        List<String> sql(AddUniqueConstraintStatement s, SapDbDatabase database) {
            String columns = database.escapeColumnNameList(s.getColumnNames());
            String name = Objects.requireNonNullElse(
                    s.getConstraintName(), "UNIQUE_" + HexFormat.of().toHexDigits(columns.hashCode()));
            return List.of(alter(database, s.getSchemaName(), s.getTableName()) + "ADD CONSTRAINT "
                    + name(database, name) + " UNIQUE (" + columns + ")");
        }
    }

    /** dropUniqueConstraint */
    public static final class DropUnique extends Generator<DropUniqueConstraintStatement> {
        /** Liquibase calls it. */
        public DropUnique() {}

        @Override
        List<String> sql(DropUniqueConstraintStatement s, SapDbDatabase database) {
            return List.of("DROP INDEX " + name(database, s.getConstraintName()) + " ON "
                    + table(database, s.getSchemaName(), s.getTableName()));
        }
    }

    /** dropIndex */
    public static final class DropIndex extends Generator<DropIndexStatement> {
        /** Liquibase calls it. */
        public DropIndex() {}

        @Override
        List<String> sql(DropIndexStatement s, SapDbDatabase database) {
            String on =
                    s.getTableName() == null ? "" : " ON " + table(database, s.getTableSchemaName(), s.getTableName());
            return List.of("DROP INDEX " + name(database, s.getIndexName()) + on);
        }
    }

    static String foreignKey(
            SapDbDatabase database, @Nullable String name, String columns, String parent, @Nullable String onDelete) {
        return "FOREIGN KEY " + (name == null ? "" : Generator.name(database, name) + " ") + "("
                + database.escapeColumnNameList(columns) + ") REFERENCES " + parent
                + (isRestriction(onDelete) ? "" : " ON DELETE " + onDelete);
    }

    private static boolean isRestriction(@Nullable String rule) {
        return rule == null || rule.equalsIgnoreCase("RESTRICT") || rule.equalsIgnoreCase("NO ACTION");
    }
}
