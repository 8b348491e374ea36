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
import liquibase.structure.core.Schema;
import liquibase.structure.core.Table;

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
        List<String> names = database.column("""
                SELECT INDEXNAME FROM DOMAIN.INDEXCOLUMNS WHERE SCHEMANAME = ? AND TABLENAME = ? AND TYPE = 'UNIQUE'
                GROUP BY INDEXNAME HAVING MAX(SORT) = 'ASC'""", database.getJdbcSchemaName(schema), table.getName());
        return names.stream()
                .map(name -> new CachedRow(new HashMap<>(Map.of(
                        "CONSTRAINT_NAME",
                        name,
                        "INDEX_NAME",
                        name,
                        "INDEX_SCHEMA",
                        database.getJdbcSchemaName(schema)))))
                .toList();
    }

    @Override
    protected List<Map<String, ?>> listColumns(
            liquibase.structure.core.UniqueConstraint example, Database database, DatabaseSnapshot snapshot)
            throws DatabaseException {
        SapDbDatabase sapDb = (SapDbDatabase) database;
        if (example.getName() == null) {
            return List.of();
        }
        List<String> columns = sapDb.column(
                """
                SELECT COLUMNNAME FROM DOMAIN.INDEXCOLUMNS
                WHERE SCHEMANAME = ? AND TABLENAME = ? AND INDEXNAME = ? AND TYPE = 'UNIQUE' ORDER BY COLUMNNO""",
                sapDb.getJdbcSchemaName(example.getSchema()),
                example.getRelation().getName(),
                example.getName());
        return columns.stream()
                .<Map<String, ?>>map(column -> Map.of("COLUMN_NAME", column))
                .toList();
    }
}
