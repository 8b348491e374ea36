package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers getProcedures and getFunctions. Names are not overloaded, so each is its own specific name. */
final class Routines {

    record Routine(QualifiedName name, int type, @Nullable String remarks) {}

    private static final Layout<Routine> PROCEDURES = new Layout<Routine>()
            .qualifiedName("PROCEDURE", Routine::name)
            .text("RESERVED4")
            .text("RESERVED5")
            .text("RESERVED6")
            .text("REMARKS", Routine::remarks)
            .smallint("PROCEDURE_TYPE", Routine::type)
            .text("SPECIFIC_NAME", routine -> routine.name().name())
            .orderBy(Routine::name);

    private static final Layout<Routine> FUNCTIONS = new Layout<Routine>()
            .qualifiedName("FUNCTION", Routine::name)
            .text("REMARKS", Routine::remarks)
            .smallint("FUNCTION_TYPE", Routine::type)
            .text("SPECIFIC_NAME", routine -> routine.name().name())
            .orderBy(Routine::name);

    private Routines() {}

    static MemoryRows procedures(Catalog catalog, Catalog.Scope scope) throws SQLException {
        return PROCEDURES.rows(catalog.view("DOMAIN.DBPROCEDURES", "DBPROCNAME", scope)
                .read(row -> new Routine(catalog.nameOf(row, "DBPROCNAME"), procedureType(row), row.text("COMMENT"))));
    }

    private static int procedureType(ViewRow row) throws SQLException {
        String returnsCursor = row.text("CURSOR_SUPPORT");
        if (returnsCursor == null) {
            return DatabaseMetaData.procedureResultUnknown;
        }
        return returnsCursor.equals("YES")
                ? DatabaseMetaData.procedureReturnsResult
                : DatabaseMetaData.procedureNoResult;
    }

    static MemoryRows functions(Catalog catalog, Catalog.Scope scope) throws SQLException {
        return FUNCTIONS.rows(findFunctions(catalog, scope));
    }

    /** The view is missing from kernels that have no functions. */
    static List<Routine> findFunctions(Catalog catalog, Catalog.Scope scope) throws SQLException {
        ViewQuery query = catalog.view("DOMAIN.FUNCTIONS", "FUNCTIONNAME", scope);
        ViewQuery.Reader<Routine> reader = row ->
                new Routine(catalog.nameOf(row, "FUNCTIONNAME"), DatabaseMetaData.functionNoTable, row.text("COMMENT"));
        return catalog.kernel().has(Capability.FUNCTION_CATALOG) ? query.read(reader) : query.readIfPresent(reader);
    }
}
