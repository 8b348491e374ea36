package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Table;

/** Translates the DDL of synonyms. */
final class Synonyms {
    private Synonyms() {}

    static Runnable create(Translation t, boolean isPublic) {
        Name name = isPublic ? name(t, true) : t.newOwnName();
        t.in.expect("FOR");
        Name target = t.objectName();
        return () -> {
            Table synonym = new Table(name, t.user, Table.Type.SYNONYM);
            synonym.sources.add(t.table(target));
            CatalogEdits.add(t, t.catalog.tables, synonym, Problem.DUPLICATE_TABLE);
        };
    }

    static Runnable drop(Translation t, boolean isPublic) {
        Name name = name(t, isPublic);
        return () -> TableDefinitions.drop(t, find(t, name), false);
    }

    /** Unlike the other statements, this one looks for the synonym in the current schema. */
    static Runnable rename(Translation t, boolean isPublic) {
        Name old = isPublic ? name(t, true) : t.objectName();
        t.in.expect("TO");
        Name name = new Name(old.schema(), t.in.name());
        return () -> {
            if (!t.catalog.tables.containsKey(old)) {
                throw Problem.UNKNOWN_TABLE.error(old.name());
            }
            Table synonym = find(t, old);
            CatalogEdits.remove(t, t.catalog.tables, synonym);
            synonym.name = name;
            t.session.transaction.onRollback(() -> synonym.name = old);
            CatalogEdits.add(t, t.catalog.tables, synonym, Problem.DUPLICATE_TABLE);
        };
    }

    static Name name(Translation t, boolean isPublic) {
        return isPublic ? new Name(Catalog.PUBLIC, t.objectName().name()) : t.ownName();
    }

    /** One of the user's own. */
    static Table find(Translation t, Name name) {
        Table synonym = t.catalog.tables.get(name);
        if (synonym == null || synonym.type != Table.Type.SYNONYM) {
            throw Problem.UNKNOWN_SYNONYM.error();
        }
        return CatalogEdits.owned(t, synonym);
    }
}
