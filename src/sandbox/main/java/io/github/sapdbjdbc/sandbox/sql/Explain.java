package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.sandbox.engine.Program;
import io.github.sapdbjdbc.sandbox.engine.Transaction;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import io.github.sapdbjdbc.sandbox.model.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** EXPLAIN, in the kernel's layout. The strategies are those that HSQLDB has chosen, and there are no costs. */
final class Explain {
    private static final Pattern ACCESS =
            Pattern.compile("table=(T\\d+).*?access=(\\w+).*?index=(\\w+)", Pattern.DOTALL);

    private Explain() {}

    static Plan explain(Translation t) {
        t.in.expect("EXPLAIN");
        t.in.acceptOneOf("VIEW", "JOIN", "SEQUENCE");
        Queries.Result query = Queries.query(t);
        Program program = t.program(query.sql());
        Runnable guard = t.guard();
        Transaction transaction = t.session.transaction;
        Code code = t.catalog.textCode();
        List<Field> columns = List.of(
                column("OWNER", code, 32),
                column("TABLENAME", code, 32),
                column("COLUMN_OR_INDEX", code, 32),
                column("STRATEGY", code, 40),
                column("PAGECOUNT", code, 10));
        Plan plan = new Plan(FunctionCode.EXPLAIN, t.markers(), invocation -> {
            String name = invocation.cursorName().isEmpty() ? "SHOW" : invocation.cursorName();
            Cursor cursor = new Cursor(
                    name,
                    columns,
                    transaction,
                    () -> transaction.atomically(false, true, () -> {
                        guard.run();
                        List<Object[]> rows = steps(t, transaction.describe(program));
                        boolean copied = query.sorted || query.onlyTable() == null;
                        rows.add(new Object[] {
                            "",
                            invocation.cursorName(),
                            "",
                            copied
                                    ? "     RESULT IS COPIED   , COSTVALUE IS"
                                    : "   RESULT IS NOT COPIED , COSTVALUE IS",
                            ""
                        });
                        return new Transaction.Scan(rows, null);
                    }));
            cursor.explains = true;
            cursor.scrollable = invocation.scrollable();
            return new Plan.Outcome(t.session.open(cursor).size(), cursor, null);
        });
        plan.columns = columns;
        return plan;
    }

    private static Field column(String name, Code code, int length) {
        return new Field(name, SqlType.chars(code, length), true, "");
    }

    private static List<Object[]> steps(Translation t, String description) {
        List<Object[]> rows = new ArrayList<>();
        for (Matcher access = ACCESS.matcher(description); access.find(); ) {
            Table table = t.tablesRead.stream()
                    .filter(read -> read.storedName.equals(access.group(1)))
                    .findFirst()
                    .orElseThrow();
            Table.Index index = table.indexes.stream()
                    .filter(candidate ->
                            Arrays.asList(access.group(3).split("_")).contains(candidate.storedName()))
                    .findFirst()
                    .orElse(null);
            boolean scan = access.group(2).equals("FULL");
            String strategy = scan ? "TABLE SCAN" : "RANGE CONDITION FOR " + (index == null ? "KEY" : "INDEX");
            rows.add(new Object[] {
                table.name.schema(), table.name.name(), scan || index == null ? "" : index.name(), strategy, ""
            });
            if (!scan) {
                String used = index == null ? "KEY" : "INDEX";
                (index == null ? table.key : index.columns())
                        .stream()
                                .limit(1)
                                .forEach(column -> rows.add(
                                        new Object[] {"", "", column.name, "     (USED " + used + " COLUMN)", ""}));
            }
        }
        return rows;
    }
}
