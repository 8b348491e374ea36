package io.github.sapdbjdbc.hibernate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.dialect.Dialect;
import org.hibernate.mapping.CheckConstraint;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.Table;
import org.hibernate.tool.schema.internal.StandardTableExporter;
import org.hibernate.tool.schema.internal.StandardTableMigrator;
import org.hibernate.tool.schema.spi.Exporter;
import org.hibernate.tool.schema.spi.TableMigrator;

/** CHECK constraints as the standard means them. The kernel's own also refuse a row for which the condition is unknown. */
final class Checks {
    private Checks() {}

    static String definition(CheckConstraint check) {
        return (check.isNamed() ? " constraint " + check.getName() : "") + " check (case when not ("
                + check.getConstraint() + ") then 0 else 1 end = 1)";
    }

    static Exporter<Table> tableExporter(Dialect dialect) {
        return new StandardTableExporter(dialect) {
            @Override
            protected void applyTableCheck(Table table, StringBuilder sql) {
                Stream.concat(
                                table.getColumns().stream().flatMap(column -> column.getCheckConstraints().stream()),
                                table.getChecks().stream())
                        .forEach(check -> sql.append(',').append(definition(check)));
            }
        };
    }

    static TableMigrator tableMigrator(Dialect dialect) {
        TableMigrator standard = new StandardTableMigrator(dialect);
        return (table, metadata, existing, context) -> {
            List<String> sql =
                    new ArrayList<>(List.of(standard.getSqlAlterStrings(table, metadata, existing, context)));
            for (Column column : table.getColumns()) {
                if (!table.isView() && existing.getColumn(column.getNameIdentifier(metadata.getDatabase())) == null) {
                    String alter = "alter table " + context.format(table.getQualifiedTableName()) + " add";
                    column.getCheckConstraints().forEach(check -> sql.add(alter + definition(check)));
                }
            }
            return sql.toArray(String[]::new);
        };
    }
}
