package io.github.sapdbjdbc.liquibase;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import liquibase.database.Database;
import liquibase.exception.DatabaseException;
import liquibase.snapshot.CachedRow;
import liquibase.snapshot.DatabaseSnapshot;
import liquibase.snapshot.SnapshotGenerator;
import liquibase.snapshot.jvm.UniqueConstraintSnapshotGenerator;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Column;
import liquibase.structure.core.Schema;
import liquibase.structure.core.Table;
import liquibase.structure.core.UniqueConstraint;

/** Reads unique constraints, which are the unique indexes without a descending column. */
@SuppressWarnings("unchecked") // the inherited snapshot method
public final class UniqueConstraintSnapshots extends UniqueConstraintSnapshotGenerator {
    /** Liquibase calls it. */
    public UniqueConstraintSnapshots() {}

    @Override
    public int getPriority(Class<? extends DatabaseObject> type, Database database) {
        return database instanceof SapDbDatabase ? super.getPriority(type, database) : PRIORITY_NONE;
    }

    @Override
    @SuppressWarnings({"unchecked", "rawtypes"}) // an array of classes
    public Class<? extends SnapshotGenerator>[] replaces() {
        return new Class[] {UniqueConstraintSnapshotGenerator.class};
    }

    @Override
    protected List<CachedRow> listConstraints(Table table, DatabaseSnapshot snapshot, Schema schema)
            throws DatabaseException {
        SapDbDatabase database = (SapDbDatabase) snapshot.getDatabase();
        return names(database, database.getJdbcSchemaName(schema), table.getName()).stream()
                .map(name -> new CachedRow(new HashMap<>(Map.of(
                        "CONSTRAINT_NAME",
                        name,
                        "INDEX_NAME",
                        name,
                        "INDEX_SCHEMA",
                        database.getJdbcSchemaName(schema)))))
                .toList();
    }

    /** A precondition's example has the names of the changelog, and may have columns in place of a name. */
    @Override
    protected List<Map<String, ?>> listColumns(UniqueConstraint example, Database database, DatabaseSnapshot snapshot)
            throws DatabaseException {
        SapDbDatabase sapDb = (SapDbDatabase) database;
        String schema = sapDb.getJdbcSchemaName(example.getSchema());
        String given = example.getRelation().getName();
        String table = names(sapDb, schema, given).isEmpty() ? sapDb.correctObjectName(given, Table.class) : given;
        for (String name : names(sapDb, schema, table)) {
            if (example.getName() == null || name.equalsIgnoreCase(example.getName())) {
                List<String> columns = sapDb.column(
                        "SELECT COLUMNNAME FROM DOMAIN.INDEXCOLUMNS WHERE SCHEMANAME = ? AND TABLENAME = ? AND INDEXNAME = ? ORDER BY COLUMNNO",
                        schema,
                        table,
                        name);
                if (example.getName() != null
                        || columns.equals(example.getColumns().stream()
                                .map(Column::getName)
                                .toList())) {
                    return columns.stream()
                            .<Map<String, ?>>map(column -> Map.of("COLUMN_NAME", column))
                            .toList();
                }
            }
        }
        return List.of();
    }

    private static List<String> names(SapDbDatabase database, String schema, String table) throws DatabaseException {
        return database.column("""
                SELECT INDEXNAME FROM DOMAIN.INDEXCOLUMNS WHERE SCHEMANAME = ? AND TABLENAME = ? AND TYPE = 'UNIQUE'
                GROUP BY INDEXNAME HAVING MAX(SORT) = 'ASC'""", schema, table);
    }
}
