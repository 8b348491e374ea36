package io.github.sapdbjdbc.spring;

import java.sql.Timestamp;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import org.springframework.core.convert.converter.Converter;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.data.convert.ReadingConverter;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.dialect.JdbcDialect;
import org.springframework.data.relational.core.dialect.AbstractDialect;
import org.springframework.data.relational.core.dialect.AnsiDialect;
import org.springframework.data.relational.core.dialect.IdGeneration;
import org.springframework.data.relational.core.dialect.LimitClause;
import org.springframework.data.relational.core.dialect.LockClause;
import org.springframework.data.relational.core.dialect.OrderByNullPrecedence;
import org.springframework.data.relational.core.sql.LockMode;
import org.springframework.data.relational.core.sql.LockOptions;
import org.springframework.data.relational.core.sql.SqlIdentifier;
import org.springframework.data.relational.core.sql.render.UpsertRenderContext;

/** The dialect of SAP DB and MaxDB for Spring Data JDBC. */
public final class SapDbJdbcDialect extends AbstractDialect implements JdbcDialect {
    /** For a configuration that names its dialect. Otherwise it is found by itself. */
    public static final SapDbJdbcDialect INSTANCE = new SapDbJdbcDialect();

    private SapDbJdbcDialect() {}

    /** The driver turns the standard's clauses into the kernel's. */
    @Override
    public LimitClause limit() {
        return AnsiDialect.INSTANCE.limit();
    }

    /** FOR UPDATE is refused for a join, which is how an aggregate with a one-to-one part is read. */
    @Override
    public LockClause lock() {
        return new LockClause() {
            @Override
            public String getLock(LockOptions options) {
                return options.getLockMode() == LockMode.PESSIMISTIC_WRITE ? "WITH LOCK EXCLUSIVE" : "WITH LOCK";
            }

            @Override
            public Position getClausePosition() {
                return Position.AFTER_ORDER_BY;
            }
        };
    }

    @Override
    public IdGeneration getIdGeneration() {
        return new IdGeneration() {
            @Override
            public String createSequenceQuery(SqlIdentifier sequence) {
                return "SELECT " + sequence.toSql(getIdentifierProcessing()) + ".NEXTVAL FROM DUAL";
            }
        };
    }

    @Override
    public OrderByNullPrecedence orderByNullHandling() {
        return handling -> {
            if (handling != Sort.NullHandling.NATIVE) {
                throw new InvalidDataAccessApiUsageException(
                        "SAP DB cannot sort with " + handling + ": NULL is always the greatest value");
            }
            return "";
        };
    }

    @Override
    public UpsertRenderContext getUpsertRenderContext() {
        return () -> false;
    }

    @Override
    public boolean supportsSingleQueryLoading() {
        return false;
    }

    @Override
    public Collection<Object> getConverters() {
        return List.of(TimestampToOffsetDateTime.INSTANCE);
    }

    /** The database keeps no offset. */
    @ReadingConverter
    private enum TimestampToOffsetDateTime implements Converter<Timestamp, OffsetDateTime> {
        INSTANCE;

        @Override
        public OffsetDateTime convert(Timestamp timestamp) {
            return timestamp.toInstant().atOffset(ZoneOffset.UTC);
        }
    }
}
