package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.cursor.MemoryRows;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Answers getProcedureColumns and getFunctionColumns. Like the vendor's driver, the first also describes functions. The
 * catalog has a function's result as a last output parameter.
 */
final class RoutineParameters {

    private enum Role {
        IN(DatabaseMetaData.procedureColumnIn, DatabaseMetaData.functionColumnIn),
        OUT(DatabaseMetaData.procedureColumnOut, DatabaseMetaData.functionColumnOut),
        IN_OUT(DatabaseMetaData.procedureColumnInOut, DatabaseMetaData.functionColumnInOut),
        RESULT(DatabaseMetaData.procedureColumnReturn, DatabaseMetaData.functionReturn);

        final int inProcedure;
        final int inFunction;

        Role(int inProcedure, int inFunction) {
            this.inProcedure = inProcedure;
            this.inFunction = inFunction;
        }
    }

    private record Entry(
            QualifiedName routine, boolean ofFunction, String name, Role role, int ordinal, DeclaredType type) {}

    private static final Layout<Entry> OF_PROCEDURES =
            withPlace(withType("PROCEDURE", entry -> entry.role().inProcedure)
                    .text("COLUMN_DEF")
                    .integer("SQL_DATA_TYPE")
                    .integer("SQL_DATETIME_SUB"));
    private static final Layout<Entry> OF_FUNCTIONS = withPlace(withType("FUNCTION", entry -> entry.role().inFunction));

    private RoutineParameters() {}

    private static Layout<Entry> withType(String prefix, Layout.Value<Entry, Integer> columnType) {
        return new Layout<Entry>()
                .qualifiedName(prefix, Entry::routine)
                .text("COLUMN_NAME", Entry::name)
                .smallint("COLUMN_TYPE", columnType)
                .integer("DATA_TYPE", entry -> entry.type().code())
                .text("TYPE_NAME", entry -> entry.type().name())
                .integer("PRECISION", entry -> entry.type().size())
                .integer("LENGTH", entry -> entry.type().octetLength())
                .smallint("SCALE", entry -> entry.type().decimalDigits())
                .smallint("RADIX", entry -> DeclaredType.RADIX)
                .smallint("NULLABLE", entry -> DatabaseMetaData.procedureNullableUnknown)
                .text("REMARKS");
    }

    private static Layout<Entry> withPlace(Layout<Entry> start) {
        return start.integer("CHAR_OCTET_LENGTH", entry -> entry.type().octetLength())
                .integer("ORDINAL_POSITION", Entry::ordinal)
                .text("IS_NULLABLE", entry -> "")
                .text("SPECIFIC_NAME", entry -> entry.routine().name())
                .orderBy(Entry::routine)
                .orderBy(Entry::ordinal);
    }

    static MemoryRows ofProcedures(Catalog catalog, Catalog.Scope routines, NamePattern names) throws SQLException {
        return OF_PROCEDURES.rows(read(catalog, routines, names));
    }

    static MemoryRows ofFunctions(Catalog catalog, Catalog.Scope routines, NamePattern names) throws SQLException {
        return OF_FUNCTIONS.rows(read(catalog, routines, names).stream()
                .filter(Entry::ofFunction)
                .toList());
    }

    private static List<Entry> read(Catalog catalog, Catalog.Scope routines, NamePattern names) throws SQLException {
        Set<QualifiedName> functions = Routines.findFunctions(catalog, routines).stream()
                .map(Routines.Routine::name)
                .collect(Collectors.toSet());
        return catalog.view("DOMAIN.DBPROCPARAMS", "DBPROCNAME", routines)
                .where("PARAMETERNAME", names)
                .read(row -> {
                    QualifiedName routine = catalog.nameOf(row, "DBPROCNAME");
                    boolean ofFunction = functions.contains(routine);
                    Role role = switch (row.name("IN/OUT-TYPE").strip()) {
                        case "OUT" -> ofFunction ? Role.RESULT : Role.OUT;
                        case "IN/OUT" -> Role.IN_OUT;
                        default -> Role.IN;
                    };
                    return new Entry(
                            routine,
                            ofFunction,
                            row.name("PARAMETERNAME"),
                            role,
                            role == Role.RESULT ? 0 : row.number("POS"),
                            DeclaredType.read(row, catalog.floatAsDecimal()));
                });
    }
}
