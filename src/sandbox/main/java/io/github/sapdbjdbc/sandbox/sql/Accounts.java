package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Catalog.User;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SchemaObject;
import io.github.sapdbjdbc.sandbox.model.Table;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Translates the DDL of schemas, users and privileges. */
final class Accounts {
    static final List<String> PRIVILEGES =
            List.of("SELECT", "UPDATE", "DELETE", "INSERT", "REFERENCES", "INDEX", "ALTER");

    private Accounts() {}

    static Runnable createSchema(Translation t) {
        String name = t.in.name();
        return () -> addSchema(t, name, t.user);
    }

    private static void addSchema(Translation t, String name, String owner) {
        if (t.catalog.schemas.containsKey(name)) {
            throw Problem.DUPLICATE_NAME.error(name);
        }
        CatalogEdits.put(t, t.catalog.schemas, name, owner);
    }

    static Runnable dropSchema(Translation t) {
        String name = t.in.name();
        boolean restrict = t.in.acceptOneOf("CASCADE", "RESTRICT").equals("RESTRICT");
        return () -> {
            String owner = t.catalog.schemas.get(name);
            if (!t.user.equals(owner)) {
                throw (owner == null ? Problem.UNKNOWN_NAME : Problem.MISSING_PRIVILEGE).error(name);
            }
            removeSchema(t, name, restrict);
        };
    }

    private static void removeSchema(Translation t, String name, boolean restrict) {
        List<Table> tables = within(t.catalog.tables, name);
        if (restrict && !tables.isEmpty()) {
            throw Problem.DEPENDENT_OBJECTS.error();
        }
        if (tables.stream().anyMatch(table -> !table.triggers.isEmpty())) {
            throw Problem.NOT_IMPLEMENTED.error("dropping a schema with triggers, which can crash a 7.6 kernel");
        }
        tables.forEach(table -> TableDefinitions.drop(t, table, false));
        within(t.catalog.sequences, name).forEach(sequence -> CatalogEdits.remove(t, t.catalog.sequences, sequence));
        within(t.catalog.routines, name).forEach(routine -> CatalogEdits.remove(t, t.catalog.routines, routine));
        within(t.catalog.domains, name).forEach(domain -> CatalogEdits.remove(t, t.catalog.domains, domain));
        CatalogEdits.put(t, t.catalog.schemas, name, null);
    }

    private static <T extends SchemaObject> List<T> within(Map<Name, T> objects, String schema) {
        return objects.values().stream()
                .filter(object -> object.name.schema().equals(schema))
                .toList();
    }

    static Runnable createUser(Translation t) {
        Tokens in = t.in;
        String name = in.name();
        in.expect("PASSWORD");
        String password = password(t);
        String like = in.accept("LIKE") ? in.name() : null;
        UserOptions options = like == null ? UserOptions.parse(t) : null;
        return () -> {
            if (!user(t, t.user).mode().equals("DBA")) {
                throw Problem.MISSING_PRIVILEGE.error("DBA");
            }
            UserOptions given = options != null ? options : UserOptions.of(user(t, Objects.requireNonNull(like)));
            addSchema(t, name, name);
            CatalogEdits.put(
                    t,
                    t.catalog.users,
                    name,
                    new User(name, password, given.mode(), t.user, given.exclusive(), given.defaultCode()));
        };
    }

    private static String password(Translation t) {
        String password = t.in.at(Token.Type.STRING) ? t.in.next().text() : t.in.anyName();
        return Values.stripBlanks(password.substring(0, Math.min(password.length(), t.catalog.maxPasswordLength())));
    }

    private static User user(Translation t, String name) {
        User user = t.catalog.users.get(name);
        if (user == null) {
            throw Problem.UNKNOWN_USER.error(name);
        }
        return user;
    }

    static User subordinate(Translation t, String name) {
        if (!user(t, name).owner().equals(t.user)) {
            throw Problem.MISSING_PRIVILEGE.error(name);
        }
        return user(t, name);
    }

    static Runnable dropUser(Translation t) {
        String name = t.in.name();
        boolean restrict = t.in.acceptOneOf("CASCADE", "RESTRICT").equals("RESTRICT");
        return () -> {
            CatalogEdits.put(t, t.catalog.users, subordinate(t, name).name(), null);
            Map.copyOf(t.catalog.schemas).forEach((schema, owner) -> {
                if (owner.equals(name)) {
                    removeSchema(t, schema, restrict);
                }
            });
        };
    }

    static Runnable alterPassword(Translation t) {
        boolean own = t.in.peek(1).is("TO");
        String first = own ? password(t) : t.in.name();
        t.in.accept("TO");
        String password = password(t);
        return () -> {
            User user = own ? user(t, t.user) : subordinate(t, first);
            if (own && !user.password().equals(first)) {
                throw Problem.WRONG_PASSWORD.error();
            }
            CatalogEdits.put(
                    t,
                    t.catalog.users,
                    user.name(),
                    new User(user.name(), password, user.mode(), user.owner(), user.exclusive(), user.defaultCode()));
        };
    }

    /** GRANT or REVOKE, on tables. */
    static Runnable privileges(Translation t, boolean grant) {
        Tokens in = t.in;
        Map<String, List<String>> privileges = new LinkedHashMap<>();
        if (in.accept("ALL")) {
            in.acceptOneOf("PRIVILEGES", "PRIV");
            PRIVILEGES.forEach(privilege -> privileges.put(privilege, List.of()));
        } else if (PRIVILEGES.stream().anyMatch(in.peek()::is)) {
            do {
                privileges.put(
                        in.expectOneOf(PRIVILEGES.toArray(String[]::new)),
                        in.at("(") ? in.enclosedList(in::name) : List.of());
            } while (in.accept(","));
        } else {
            throw in.fail(Problem.NOT_IMPLEMENTED, "privileges on other things than tables");
        }
        in.expect("ON");
        in.accept("TABLE");
        List<Name> names = in.list(t::objectName);
        in.expect(grant ? "TO" : "FROM");
        List<String> grantees = in.list(in::anyName);
        boolean grantable = in.accept("WITH", "GRANT", "OPTION");
        if (!grant) {
            in.acceptOneOf("CASCADE", "RESTRICT");
        }
        return () -> names.forEach(name -> {
            Table table = CatalogEdits.owned(t, t.table(name));
            grantees.stream().filter(grantee -> !grantee.equals(Catalog.PUBLIC)).forEach(grantee -> user(t, grantee));
            table.invalidate();
            CatalogEdits.edit(t, table.grants, grants -> {
                grants.removeIf(old -> grantees.contains(old.grantee()) && privileges.containsKey(old.privilege()));
                for (String grantee : grant ? grantees : List.<String>of()) {
                    privileges.forEach((privilege, columns) ->
                            grants.add(new Table.Grant(t.user, grantee, privilege, table.columns(columns), grantable)));
                }
            });
        });
    }
}
