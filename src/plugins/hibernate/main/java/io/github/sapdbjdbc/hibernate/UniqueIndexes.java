package io.github.sapdbjdbc.hibernate;

import org.hibernate.boot.Metadata;
import org.hibernate.boot.model.relational.SqlStringGenerationContext;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.unique.CreateTableUniqueDelegate;
import org.hibernate.mapping.UniqueKey;

/** A unique constraint is an index to the kernel, and is dropped as one. */
final class UniqueIndexes extends CreateTableUniqueDelegate {

    UniqueIndexes(Dialect dialect) {
        super(dialect);
    }

    @Override
    public String getAlterTableToDropUniqueKeyCommand(
            UniqueKey key, Metadata metadata, SqlStringGenerationContext context) {
        if (!context.isMigration() || key.getName() == null) {
            return "";
        }
        return "drop index " + dialect.quote(key.getName()) + " on "
                + context.format(key.getTable().getQualifiedTableName());
    }
}
