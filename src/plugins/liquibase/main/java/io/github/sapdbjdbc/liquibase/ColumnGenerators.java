package io.github.sapdbjdbc.liquibase;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.sql.Sql;
import liquibase.sqlgenerator.core.AddColumnGenerator;
import liquibase.statement.AutoIncrementConstraint;
import liquibase.statement.core.AddAutoIncrementStatement;
import liquibase.statement.core.AddColumnStatement;
import liquibase.statement.core.AddDefaultValueStatement;
import liquibase.statement.core.DropColumnStatement;
import liquibase.statement.core.DropDefaultValueStatement;
import liquibase.statement.core.ModifyDataTypeStatement;
import liquibase.statement.core.RenameColumnStatement;
import liquibase.statement.core.SetColumnRemarksStatement;
import liquibase.statement.core.SetNullableStatement;
import liquibase.structure.core.Column;
import org.jspecify.annotations.Nullable;

/** The statements about columns. */
public final class ColumnGenerators {
    private ColumnGenerators() {}

    /** addColumn */
    public static final class Add extends Generator<AddColumnStatement> {
        /** Liquibase calls it. */
        public Add() {}

        @Override
        List<String> sql(AddColumnStatement s, SapDbDatabase database) {
            if (s.isMultiple()) {
                return s.getColumns().stream()
                        .flatMap(column -> sql(column, database).stream())
                        .toList();
            }
            String alter = alter(database, s.getSchemaName(), s.getTableName());
            String column = name(database, s.getColumnName());
            List<String> sql = new ArrayList<>();
            sql.add(alter + "ADD ("
                    + definition(
                            database,
                            s.getColumnName(),
                            ColumnTypes.of(s.getColumnType(), database),
                            s.getDefaultValue(),
                            s.getAutoIncrementConstraint(),
                            false)
                    + ")");
            // In one step the kernel insists on a default, even for an empty table.
            if (!s.isNullable()) {
                sql.add(alter + "MODIFY (" + column + " NOT NULL)");
            }
            if (s.isPrimaryKey()) {
                sql.add(alter + "ADD PRIMARY KEY (" + column + ")");
            }
            new StandardConstraints().of(s, database).forEach(constraint -> sql.add(constraint.toSql()));
            return sql;
        }
    }

    /** dropColumn */
    public static final class Drop extends Generator<DropColumnStatement> {
        /** Liquibase calls it. */
        public Drop() {}

        @Override
        List<String> sql(DropColumnStatement s, SapDbDatabase database) {
            if (s.isMultiple()) {
                return s.getColumns().stream()
                        .flatMap(column -> sql(column, database).stream())
                        .toList();
            }
            String alter = alter(database, s.getSchemaName(), s.getTableName());
            Stream<String> keys =
                    database.foreignKeysOf(s.getSchemaName(), s.getTableName(), s.getColumnName()).stream()
                            .map(key -> alter + "DROP FOREIGN KEY " + database.quoteObject(key, Column.class));
            // Otherwise the kernel drops the views that use the column.
            return Stream.concat(keys, Stream.of(alter + "DROP (" + name(database, s.getColumnName()) + ") RESTRICT"))
                    .toList();
        }
    }

    /** renameColumn */
    public static final class Rename extends Generator<RenameColumnStatement> {
        /** Liquibase calls it. */
        public Rename() {}

        @Override
        List<String> sql(RenameColumnStatement s, SapDbDatabase database) {
            return List.of("RENAME COLUMN " + table(database, s.getSchemaName(), s.getTableName()) + "."
                    + name(database, s.getOldColumnName()) + " TO " + name(database, s.getNewColumnName()));
        }
    }

    /** modifyDataType */
    public static final class ModifyType extends Generator<ModifyDataTypeStatement> {
        /** Liquibase calls it. */
        public ModifyType() {}

        @Override
        List<String> sql(ModifyDataTypeStatement s, SapDbDatabase database) {
            return List.of(alter(database, s.getSchemaName(), s.getTableName()) + "MODIFY ("
                    + name(database, s.getColumnName()) + " " + ColumnTypes.of(s.getNewDataType(), database) + ")");
        }
    }

    /** addNotNullConstraint and dropNotNullConstraint */
    public static final class SetNullable extends Generator<SetNullableStatement> {
        /** Liquibase calls it. */
        public SetNullable() {}

        @Override
        List<String> sql(SetNullableStatement s, SapDbDatabase database) {
            return List.of(alter(database, s.getSchemaName(), s.getTableName()) + "MODIFY ("
                    + name(database, s.getColumnName()) + (s.isNullable() ? " NULL)" : " NOT NULL)"));
        }
    }

    /** addDefaultValue */
    public static final class AddDefault extends Generator<AddDefaultValueStatement> {
        /** Liquibase calls it. */
        public AddDefault() {}

        @Override
        List<String> sql(AddDefaultValueStatement s, SapDbDatabase database) {
            String type = s.getColumnDataType() == null ? null : ColumnTypes.of(s.getColumnDataType(), database);
            return List.of(alter(database, s.getSchemaName(), s.getTableName()) + "MODIFY ("
                    + name(database, s.getColumnName()) + " DEFAULT "
                    + ColumnTypes.defaultValue(s.getDefaultValue(), type, database) + ")");
        }
    }

    /** dropDefaultValue */
    public static final class DropDefault extends Generator<DropDefaultValueStatement> {
        /** Liquibase calls it. */
        public DropDefault() {}

        @Override
        List<String> sql(DropDefaultValueStatement s, SapDbDatabase database) {
            return List.of(alter(database, s.getSchemaName(), s.getTableName()) + "COLUMN "
                    + name(database, s.getColumnName()) + " DROP DEFAULT");
        }
    }

    /** addAutoIncrement */
    public static final class AddSerial extends Generator<AddAutoIncrementStatement> {
        /** Liquibase calls it. */
        public AddSerial() {}

        @Override
        List<String> sql(AddAutoIncrementStatement s, SapDbDatabase database) {
            return List.of(alter(database, s.getSchemaName(), s.getTableName()) + "COLUMN "
                    + name(database, s.getColumnName()) + " ADD" + serial(s.getStartWith(), s.getIncrementBy()));
        }
    }

    /** setColumnRemarks */
    public static final class Remarks extends Generator<SetColumnRemarksStatement> {
        /** Liquibase calls it. */
        public Remarks() {}

        @Override
        List<String> sql(SetColumnRemarksStatement s, SapDbDatabase database) {
            return List.of(TableGenerators.comment(
                    "COLUMN " + table(database, s.getSchemaName(), s.getTableName()) + "."
                            + name(database, s.getColumnName()),
                    s.getRemarks(),
                    database));
        }
    }

    static String definition(
            SapDbDatabase database,
            String name,
            String type,
            @Nullable Object defaultValue,
            @Nullable AutoIncrementConstraint serial,
            boolean notNull) {
        String fallback = serial != null
                ? serial(serial.getStartWith(), serial.getIncrementBy())
                : defaultValue == null ? "" : " DEFAULT " + ColumnTypes.defaultValue(defaultValue, type, database);
        return Generator.name(database, name) + " " + type + fallback + (notNull ? " NOT NULL" : "");
    }

    private static String serial(@Nullable BigInteger start, @Nullable BigInteger step) {
        if (step != null && !step.equals(BigInteger.ONE)) {
            throw new UnexpectedLiquibaseException("A SERIAL column of SAP DB counts in steps of 1, not of " + step);
        }
        return " DEFAULT SERIAL" + (start == null ? "" : " (" + start + ")");
    }

    /** Reaches Liquibase's statements for the unique constraint and the foreign key of a new column. */
    private static final class StandardConstraints extends AddColumnGenerator {
        List<Sql> of(AddColumnStatement column, SapDbDatabase database) {
            List<Sql> sql = new ArrayList<>();
            addUniqueConstraintStatements(column, database, sql);
            addForeignKeyStatements(column, database, sql);
            return sql;
        }
    }
}
