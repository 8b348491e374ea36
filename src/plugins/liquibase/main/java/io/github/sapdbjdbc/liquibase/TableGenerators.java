package io.github.sapdbjdbc.liquibase;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.statement.AutoIncrementConstraint;
import liquibase.statement.ForeignKeyConstraint;
import liquibase.statement.UniqueConstraint;
import liquibase.statement.core.CreateTableStatement;
import liquibase.statement.core.DropTableStatement;
import liquibase.statement.core.DropViewStatement;
import liquibase.statement.core.RenameTableStatement;
import liquibase.statement.core.RenameViewStatement;
import liquibase.statement.core.SetTableRemarksStatement;
import liquibase.statement.core.SetViewRemarksStatement;
import liquibase.statement.core.TableIsEmptyStatement;
import org.jspecify.annotations.Nullable;

/** The statements about tables and views as a whole. */
public final class TableGenerators {
    private static final Pattern REFERENCE = Pattern.compile("(?:([^.(]+)\\.)?([^.(]+?)\\s*(?:\\((.+)\\))?");

    private TableGenerators() {}

    /** createTable */
    public static final class Create extends Generator<CreateTableStatement> {
        /** Liquibase calls it. */
        public Create() {}

        @Override
        List<String> sql(CreateTableStatement s, SapDbDatabase database) {
            if (s.isIfNotExists() && database.hasTable(s.getSchemaName(), s.getTableName())) {
                return List.of();
            }
            StringJoiner parts = new StringJoiner(
                    ", ", "CREATE TABLE " + table(database, s.getSchemaName(), s.getTableName()) + " (", ")");
            for (String column : s.getColumns()) {
                AutoIncrementConstraint serial = s.getAutoIncrementConstraints().stream()
                        .filter(constraint -> column.equals(constraint.getColumnName()))
                        .findFirst()
                        .orElse(null);
                parts.add(ColumnGenerators.definition(
                        database,
                        column,
                        ColumnTypes.of(Objects.requireNonNull(s.getColumnTypes().get(column)), database),
                        s.getDefaultValue(column),
                        serial,
                        s.getNotNullColumns().containsKey(column)));
            }
            if (s.getPrimaryKeyConstraint() != null
                    && !s.getPrimaryKeyConstraint().getColumns().isEmpty()) {
                parts.add("PRIMARY KEY ("
                        + names(database, s.getPrimaryKeyConstraint().getColumns()) + ")");
            }
            // The kernel refuses a second index of the key.
            Set<UniqueConstraint> unique = new LinkedHashSet<>(s.getUniqueConstraints());
            unique.removeIf(constraint -> constraint.getConstraintName() == null
                    && s.getPrimaryKeyConstraint() != null
                    && constraint
                            .getColumns()
                            .equals(s.getPrimaryKeyConstraint().getColumns()));
            uniqueConstraints(unique, database).forEach(parts::add);
            s.getForeignKeyConstraints().forEach(key -> parts.add(foreignKey(key, database)));
            return List.of(parts.toString());
        }
    }

    /** dropTable. Unless told otherwise, the kernel drops the views and foreign keys that depend on the table. */
    public static final class Drop extends Generator<DropTableStatement> {
        /** Liquibase calls it. */
        public Drop() {}

        @Override
        List<String> sql(DropTableStatement s, SapDbDatabase database) {
            return List.of("DROP TABLE " + table(database, s.getSchemaName(), s.getTableName())
                    + (s.isCascadeConstraints() ? " CASCADE" : " RESTRICT"));
        }
    }

    /** renameTable */
    public static final class Rename extends Generator<RenameTableStatement> {
        /** Liquibase calls it. */
        public Rename() {}

        @Override
        List<String> sql(RenameTableStatement s, SapDbDatabase database) {
            return List.of("RENAME TABLE " + table(database, s.getSchemaName(), s.getOldTableName()) + " TO "
                    + name(database, s.getNewTableName()));
        }
    }

    /** dropView */
    public static final class DropView extends Generator<DropViewStatement> {
        /** Liquibase calls it. */
        public DropView() {}

        @Override
        List<String> sql(DropViewStatement s, SapDbDatabase database) {
            boolean absent =
                    Boolean.TRUE.equals(s.isIfExists()) && !database.hasTable(s.getSchemaName(), s.getViewName());
            return absent
                    ? List.of()
                    : List.of("DROP VIEW " + table(database, s.getSchemaName(), s.getViewName()) + " RESTRICT");
        }
    }

    /** The precondition tableIsEmpty. */
    public static final class IsEmpty extends Generator<TableIsEmptyStatement> {
        /** Liquibase calls it. */
        public IsEmpty() {}

        @Override
        List<String> sql(TableIsEmptyStatement s, SapDbDatabase database) {
            return List.of("SELECT COUNT(*) FROM DUAL WHERE EXISTS (SELECT 1 FROM "
                    + table(database, s.getSchemaName(), s.getTableName()) + ")");
        }
    }

    /** renameView */
    public static final class RenameView extends Generator<RenameViewStatement> {
        /** Liquibase calls it. */
        public RenameView() {}

        @Override
        List<String> sql(RenameViewStatement s, SapDbDatabase database) {
            return List.of("RENAME VIEW " + table(database, s.getSchemaName(), s.getOldViewName()) + " TO "
                    + name(database, s.getNewViewName()));
        }
    }

    /** setTableRemarks */
    public static final class Remarks extends Generator<SetTableRemarksStatement> {
        /** Liquibase calls it. */
        public Remarks() {}

        @Override
        List<String> sql(SetTableRemarksStatement s, SapDbDatabase database) {
            return List.of(
                    comment("TABLE " + table(database, s.getSchemaName(), s.getTableName()), s.getRemarks(), database));
        }
    }

    /** The remarks of createView. */
    public static final class ViewRemarks extends Generator<SetViewRemarksStatement> {
        /** Liquibase calls it. */
        public ViewRemarks() {}

        @Override
        List<String> sql(SetViewRemarksStatement s, SapDbDatabase database) {
            return List.of(
                    comment("TABLE " + table(database, s.getSchemaName(), s.getViewName()), s.getRemarks(), database));
        }
    }

    static String comment(String object, @Nullable String remarks, SapDbDatabase database) {
        return "COMMENT ON " + object + " IS " + ColumnTypes.literal(Objects.requireNonNullElse(remarks, ""), database);
    }

    /** Columns whose constraints have the same name share one. */
    private static List<String> uniqueConstraints(Set<UniqueConstraint> constraints, SapDbDatabase database) {
        List<String> sql = new ArrayList<>();
        Map<String, List<String>> named = new LinkedHashMap<>();
        for (UniqueConstraint constraint : constraints) {
            if (constraint.getConstraintName() == null) {
                sql.add("UNIQUE (" + names(database, constraint.getColumns()) + ")");
            } else {
                named.computeIfAbsent(constraint.getConstraintName(), name -> new ArrayList<>())
                        .addAll(constraint.getColumns());
            }
        }
        named.forEach((name, columns) ->
                sql.add("CONSTRAINT " + Generator.name(database, name) + " UNIQUE (" + names(database, columns) + ")"));
        return sql;
    }

    private static String foreignKey(ForeignKeyConstraint key, SapDbDatabase database) {
        if (key.isDeferrable() || key.isInitiallyDeferred()) {
            throw new UnexpectedLiquibaseException("SAP DB cannot defer the foreign key " + key.getForeignKeyName());
        }
        String parent;
        if (key.getReferences() == null) {
            parent = Generator.table(database, key.getReferencedTableSchemaName(), key.getReferencedTableName()) + " ("
                    + database.escapeColumnNameList(key.getReferencedColumnNames()) + ")";
        } else {
            Matcher reference = REFERENCE.matcher(key.getReferences().trim());
            parent = !reference.matches()
                    ? key.getReferences()
                    : Generator.table(database, reference.group(1), reference.group(2))
                            + (reference.group(3) == null
                                    ? ""
                                    : " (" + database.escapeColumnNameList(reference.group(3)) + ")");
        }
        return ConstraintGenerators.foreignKey(
                database, key.getForeignKeyName(), key.getColumn(), parent, key.isDeleteCascade() ? "CASCADE" : null);
    }

    private static String names(SapDbDatabase database, List<String> columns) {
        return columns.stream().map(column -> Generator.name(database, column)).collect(Collectors.joining(", "));
    }
}
