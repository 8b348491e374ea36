package io.github.sapdbjdbc.hibernate;

import org.hibernate.dialect.identity.IdentityColumnSupport;
import org.hibernate.dialect.identity.IdentityColumnSupportImpl;
import org.hibernate.dialect.sequence.NextvalSequenceSupport;
import org.hibernate.dialect.sequence.SequenceSupport;
import org.hibernate.tool.schema.extract.internal.SequenceInformationExtractorLegacyImpl;
import org.hibernate.tool.schema.extract.spi.SequenceInformationExtractor;
import org.jspecify.annotations.Nullable;

/** SERIAL columns and sequences. */
final class KeyGenerators {
    static final IdentityColumnSupport SERIALS = new IdentityColumnSupportImpl() {
        @Override
        public boolean supportsIdentityColumns() {
            return true;
        }

        @Override
        public String getIdentityColumnString(int type) {
            return "default serial";
        }

        @Override
        public String getIdentitySelectString(String table, String column, int type) {
            return "select " + table + ".currval from dual";
        }
    };

    static final SequenceSupport SEQUENCES = new NextvalSequenceSupport() {
        @Override
        public String getFromDual() {
            return " from dual";
        }

        @Override
        public boolean sometimesNeedsStartingValue() {
            return true;
        }
    };

    static final String SEQUENCE_QUERY = """
            select schemaname sequence_schema, sequence_name, increment_by from domain.sequences""";

    static final SequenceInformationExtractor SEQUENCE_EXTRACTOR = new SequenceInformationExtractorLegacyImpl() {
        @Override
        protected @Nullable String sequenceCatalogColumn() {
            return null;
        }

        @Override
        protected @Nullable String sequenceStartValueColumn() {
            return null;
        }

        @Override
        protected @Nullable String sequenceMinValueColumn() {
            return null;
        }

        @Override
        protected @Nullable String sequenceMaxValueColumn() {
            return null;
        }

        @Override
        protected String sequenceIncrementColumn() {
            return "increment_by";
        }
    };

    private KeyGenerators() {}
}
