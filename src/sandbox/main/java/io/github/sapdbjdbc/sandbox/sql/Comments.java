package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Column;
import io.github.sapdbjdbc.sandbox.model.Name;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SchemaObject;
import java.util.function.Consumer;
import java.util.function.Function;

/** Translates COMMENT ON. No view of the sandbox shows the comment of an index or a user, so those are not kept. */
final class Comments {
    private static final String[] KINDS =
            "TABLE COLUMN SEQUENCE DBPROC DBPROCEDURE FUNCTION SYNONYM PUBLIC DOMAIN INDEX USER".split(" ");

    private Comments() {}

    static Runnable comment(Translation t) {
        Tokens in = t.in;
        Consumer<String> target = target(t);
        in.expect("IS");
        if (!in.at(Token.Type.STRING)) {
            throw in.fail(Problem.MISSING_CONSTANT);
        }
        String comment = in.next().text();
        return () -> target.accept(comment);
    }

    private static Consumer<String> target(Translation t) {
        return switch (t.in.expectOneOf(KINDS)) {
            case "TABLE" -> on(t, t.objectName(), t::table);
            case "COLUMN" -> {
                ColumnName name = ColumnName.parse(t);
                yield comment -> {
                    Column column = CatalogEdits.owned(t, t.table(name.table())).column(name.column());
                    String old = column.comment;
                    column.comment = comment;
                    t.session.transaction.onRollback(() -> column.comment = old);
                };
            }
            case "SEQUENCE" ->
                on(
                        t,
                        t.objectName(),
                        name -> ObjectDefinitions.find(t.catalog.sequences, name, Problem.UNKNOWN_SEQUENCE));
            case "SYNONYM" -> on(t, t.ownName(), name -> Synonyms.find(t, name));
            case "PUBLIC" -> {
                t.in.expect("SYNONYM");
                yield on(t, Synonyms.name(t, true), name -> Synonyms.find(t, name));
            }
            case "DOMAIN" -> on(t, t.ownName(), name -> Domains.find(t, name));
            case "INDEX" -> {
                IndexName index = IndexName.parse(t);
                yield comment -> CatalogEdits.owned(t, index.table(t));
            }
            case "USER" -> {
                String user = t.in.name();
                yield comment -> Accounts.subordinate(t, user);
            }
            default ->
                on(
                        t,
                        t.objectName(),
                        name -> ObjectDefinitions.find(t.catalog.routines, name, Problem.UNKNOWN_PROCEDURE));
        };
    }

    private static Consumer<String> on(Translation t, Name name, Function<Name, SchemaObject> find) {
        return comment -> {
            SchemaObject object = CatalogEdits.owned(t, find.apply(name));
            String old = object.comment;
            object.comment = comment;
            t.session.transaction.onRollback(() -> object.comment = old);
        };
    }
}
