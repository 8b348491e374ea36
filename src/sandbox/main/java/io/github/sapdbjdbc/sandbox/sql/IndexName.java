package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An index belongs to its table, so its name takes no schema. */
record IndexName(String name, @Nullable Name on) {
    static IndexName parse(Translation t) {
        return new IndexName(t.in.name(), t.in.accept("ON") ? t.objectName() : null);
    }

    Table table(Translation t) {
        Stream<Table> tables = on == null
                ? t.session.allTables().filter(table -> table.name.schema().equals(t.schema))
                : Stream.of(t.table(on));
        return tables.filter(table -> table.hasIndex(name))
                .findFirst()
                .orElseThrow(() -> Problem.UNKNOWN_INDEX.error(name));
    }
}
