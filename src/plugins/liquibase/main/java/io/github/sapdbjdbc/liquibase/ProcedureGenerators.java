package io.github.sapdbjdbc.liquibase;

import java.util.List;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.statement.core.CreateProcedureStatement;
import liquibase.statement.core.DropProcedureStatement;

/** The statements about procedures. */
public final class ProcedureGenerators {
    private ProcedureGenerators() {}

    /** createProcedure. The semicolon after the last statement is part of a routine, and Liquibase's own SQL drops it. */
    public static final class Create extends Generator<CreateProcedureStatement> {
        /** Liquibase calls it. */
        public Create() {}

        @Override
        List<String> sql(CreateProcedureStatement s, SapDbDatabase database) {
            if (s.getSchemaName() != null || Boolean.TRUE.equals(s.getReplaceIfExists())) {
                throw new UnexpectedLiquibaseException(
                        "For SAP DB, createProcedure takes neither schemaName nor replaceIfExists");
            }
            return List.of(s.getProcedureText().strip().replaceFirst("\\s*;?(\\s*\\n/+)?$", "\n;"));
        }
    }

    /** dropProcedure */
    public static final class Drop extends Generator<DropProcedureStatement> {
        /** Liquibase calls it. */
        public Drop() {}

        @Override
        List<String> sql(DropProcedureStatement s, SapDbDatabase database) {
            return List.of("DROP DBPROC " + table(database, s.getSchemaName(), s.getProcedureName()));
        }
    }
}
