package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Domain;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates the DDL of domains, and gives a column what its domain has. */
final class Domains {
    private Domains() {}

    static Runnable create(Translation t) {
        Tokens in = t.in;
        Name name = t.newOwnName();
        if (accept(t) != null) {
            throw in.fail(Problem.INVALID_TYPE);
        }
        Column model = new Column(name.name(), TypeNames.parse(t, t.defaultCode()));
        model.notNull = in.accept("NOT", "NULL");
        if (in.accept("DEFAULT")) {
            TableElements.readDefault(t, model);
        }
        String condition = in.acceptOneOf("CHECK", "CONSTRAINT").isEmpty() ? null : Checks.condition(t);
        return () -> {
            if (condition != null) {
                Translation inner = t.of(condition);
                inner.scope.ranges.add(new Scope.Range(name, "", List.of(field(name, model)), null, false));
                Conditions.condition(inner);
            }
            CatalogEdits.add(t, t.catalog.domains, new Domain(name, model, condition), Problem.DUPLICATE_NAME);
        };
    }

    static Runnable drop(Translation t) {
        Name name = t.ownName();
        return () -> CatalogEdits.remove(t, t.catalog.domains, CatalogEdits.owned(t, find(t, name)));
    }

    static Domain find(Translation t, Name name) {
        return ObjectDefinitions.find(t.catalog.domains, name, Problem.UNKNOWN_DOMAIN);
    }

    /** Consumes the name of a domain, if one comes next. */
    static @Nullable Domain accept(Translation t) {
        Tokens in = t.in;
        boolean named = in.atName()
                && (in.peek(1).is(".")
                        || t.catalog.domains.containsKey(
                                new Name(t.user, in.peek().text())));
        return named ? find(t, t.ownName()) : null;
    }

    static Column column(String name, Domain domain) {
        Column column = new Column(name, domain.model.type);
        column.notNull = domain.model.notNull;
        column.defaultValue = domain.model.defaultValue;
        column.defaultFunction = domain.model.defaultFunction;
        column.firstSerial = domain.model.firstSerial;
        return column;
    }

    /** The check has the domain's name, unless an earlier column's has taken that. */
    static void addCheck(Translation t, Table table, Column column, Domain domain) {
        String name = domain.name.name();
        if (domain.condition != null) {
            boolean taken = table.checks.stream().anyMatch(check -> check.name().equals(name));
            Checks.add(t, table, taken ? null : name, domain.condition, List.of(field(domain.name, column)));
        }
    }

    private static Field field(Name domain, Column column) {
        return new Field(domain.name(), column.type, true, column.storedName);
    }
}
