package io.github.sapdbjdbc.liquibase;

import liquibase.database.Database;
import liquibase.snapshot.SnapshotGenerator;
import liquibase.snapshot.jvm.SequenceSnapshotGenerator;
import liquibase.statement.SqlStatement;
import liquibase.statement.core.RawParameterizedSqlStatement;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Schema;

/** Reads sequences. The catalog has no start value, so a sequence starts where this one stands. */
@SuppressWarnings("unchecked") // the inherited snapshot method
public final class SequenceSnapshots extends SequenceSnapshotGenerator {
    /** Liquibase calls it. */
    public SequenceSnapshots() {}

    @Override
    public int getPriority(Class<? extends DatabaseObject> type, Database database) {
        return database instanceof SapDbDatabase ? super.getPriority(type, database) : PRIORITY_NONE;
    }

    @Override
    @SuppressWarnings({"unchecked", "rawtypes"}) // an array of classes
    public Class<? extends SnapshotGenerator>[] replaces() {
        return new Class[] {SequenceSnapshotGenerator.class};
    }

    @Override
    protected SqlStatement getSelectSequenceStatement(Schema schema, Database database) {
        return new RawParameterizedSqlStatement("""
                SELECT SEQUENCE_NAME, MIN_VALUE, MAX_VALUE, INCREMENT_BY, CYCLE_FLAG AS WILL_CYCLE, CACHE_SIZE,
                  LAST_NUMBER AS START_VALUE
                FROM DOMAIN.SEQUENCES WHERE SCHEMANAME = ?""", ((SapDbDatabase) database).getJdbcSchemaName(schema));
    }
}
