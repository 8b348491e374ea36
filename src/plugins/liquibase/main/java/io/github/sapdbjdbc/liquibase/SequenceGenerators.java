package io.github.sapdbjdbc.liquibase;

import java.math.BigInteger;
import java.util.List;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.statement.core.AlterSequenceStatement;
import liquibase.statement.core.CreateSequenceStatement;
import liquibase.statement.core.RenameSequenceStatement;
import org.jspecify.annotations.Nullable;

/** The statements about sequences. */
public final class SequenceGenerators {
    private SequenceGenerators() {}

    /** createSequence. A sequence has no type, and counts with 38 digits. */
    public static final class Create extends Generator<CreateSequenceStatement> {
        /** Liquibase calls it. */
        public Create() {}

        @Override
        List<String> sql(CreateSequenceStatement s, SapDbDatabase database) {
            String cache = s.getCacheSize() == null
                    ? ""
                    : s.getCacheSize().compareTo(BigInteger.ONE) <= 0 ? " NOCACHE" : " CACHE " + s.getCacheSize();
            return List.of("CREATE SEQUENCE " + table(database, s.getSchemaName(), s.getSequenceName())
                    + option("START WITH", s.getStartValue()) + option("INCREMENT BY", s.getIncrementBy())
                    + option("MINVALUE", s.getMinValue()) + option("MAXVALUE", s.getMaxValue())
                    + (Boolean.TRUE.equals(s.getCycle()) ? " CYCLE" : "") + cache);
        }
    }

    /** alterSequence */
    public static final class Alter extends Generator<AlterSequenceStatement> {
        /** Liquibase calls it. */
        public Alter() {}

        @Override
        List<String> sql(AlterSequenceStatement s, SapDbDatabase database) {
            throw new UnexpectedLiquibaseException(
                    "SAP DB cannot alter the sequence " + s.getSequenceName() + "; drop and create it");
        }
    }

    /** renameSequence */
    public static final class Rename extends Generator<RenameSequenceStatement> {
        /** Liquibase calls it. */
        public Rename() {}

        @Override
        List<String> sql(RenameSequenceStatement s, SapDbDatabase database) {
            throw new UnexpectedLiquibaseException(
                    "SAP DB cannot rename the sequence " + s.getOldSequenceName() + "; drop and create it");
        }
    }

    private static String option(String words, @Nullable BigInteger value) {
        return value == null ? "" : " " + words + " " + value;
    }
}
