package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables whose columns an expression can name. */
final class Scope {
    /** Something in a FROM clause. An unchecked one has every column; it stands in when only grammar matters. */
    record Range(
            Name name,
            String alias,
            List<Field> fields,
            @Nullable Table table,
            boolean unchecked) {
        boolean matches(List<String> qualifier) {
            return qualifier.isEmpty()
                    || (qualifier.get(qualifier.size() - 1).equals(name.name())
                            && (qualifier.size() == 1 || qualifier.get(0).equals(name.schema())));
        }

        String rowId() {
            return alias + "." + Table.ROW_ID;
        }
    }

    final @Nullable Scope outer;
    final List<Range> ranges = new ArrayList<>();
    boolean aggregates;

    Scope(@Nullable Scope outer) {
        this.outer = outer;
    }

    @Nullable
    Field find(List<String> qualifier, String name) {
        List<Field> found = new ArrayList<>();
        for (Range range : ranges) {
            if (range.unchecked()) {
                return new Field(name, SqlType.UNKNOWN, true, "NULL");
            }
            if (range.matches(qualifier)) {
                range.fields().stream()
                        .filter(field -> field.name().equals(name))
                        .limit(1)
                        .forEach(found::add);
            }
        }
        if (found.size() > 1) {
            throw Problem.AMBIGUOUS_COLUMN.error(name);
        }
        return !found.isEmpty() ? found.get(0) : outer == null ? null : outer.find(qualifier, name);
    }

    /** The one stored table that the scope consists of, if it does. */
    @Nullable
    Table onlyTable() {
        return ranges.size() == 1 ? ranges.get(0).table() : null;
    }
}
