package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.api.Field;
import io.github.sapdbjdbc.api.StatementDescription;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.TableName;
import io.github.sapdbjdbc.sql.TableQuery;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A statement's text and the schema that it belongs to: all that is kept for those who ask where a column comes from. */
public final class ResultSource {
    private final Session session;
    private final CatalogAccess catalog;
    private final SqlText sql;
    private final @Nullable String chosenSchema;

    /** The kernel describes a statement anew when its table changes, so origins hold as long as their description. */
    private @Nullable Columns described;

    private List<ColumnOrigin> origins = List.of();

    public ResultSource(Session session, CatalogAccess catalog, SqlText sql) {
        this.session = session;
        this.catalog = catalog;
        this.sql = sql;
        chosenSchema = session.chosenSchema();
    }

    /** The index is from 0. */
    ColumnOrigin origin(Columns columns, int index) throws SQLException {
        if (described != columns) {
            origins = origins(
                    IntStream.range(0, columns.size()).mapToObj(columns::name).toList());
            described = columns;
        }
        return origins.get(index);
    }

    /** The description with every column nullable that the catalog does not vouch for. */
    public StatementDescription withSureNotNull(StatementDescription statement) throws SQLException {
        List<Field> columns = new ArrayList<>(statement.columns());
        if (columns.stream().allMatch(Field::nullable)) {
            return statement;
        }
        List<ColumnOrigin> found = origins(columns.stream().map(Field::name).toList());
        for (int i = 0; i < columns.size(); i++) {
            Field c = columns.get(i);
            if (!found.get(i).notNull()) {
                columns.set(i, new Field(c.name(), c.direction(), c.type(), c.typeName(), c.length(), c.scale(), true));
            }
        }
        return new StatementDescription(statement.kind(), statement.parameters(), columns);
    }

    /** One for each column of a result. Reads the catalog if the statement is a query of one table. */
    private List<ColumnOrigin> origins(List<String> labels) throws SQLException {
        // Metadata can be read after its connection has been closed.
        TableQuery query = session.isClosed() ? null : TableQuery.of(sql);
        if (query == null) {
            return Collections.nCopies(labels.size(), ColumnOrigin.UNKNOWN);
        }
        TableName table = query.table();
        Map<String, ColumnOrigin> known = ColumnOrigin.ofTable(
                catalog.metaData(),
                table.schema() != null ? table.schema() : session.schemaName(chosenSchema),
                table.table());
        List<@Nullable String> bases = query.baseColumns(labels, List.copyOf(known.keySet()));
        List<ColumnOrigin> found = new ArrayList<>();
        for (int i = 0; i < labels.size(); i++) {
            String base = bases.get(i);
            ColumnOrigin origin = base == null ? ColumnOrigin.UNKNOWN : known.getOrDefault(base, ColumnOrigin.UNKNOWN);
            // A tool that writes to the table by this label would change another column.
            boolean misleads = !labels.get(i).equals(base) && known.containsKey(labels.get(i));
            found.add(misleads ? origin.withoutTable() : origin);
        }
        return found;
    }
}
