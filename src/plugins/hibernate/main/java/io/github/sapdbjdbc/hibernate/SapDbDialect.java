package io.github.sapdbjdbc.hibernate;

import jakarta.persistence.GenerationType;
import jakarta.persistence.TemporalType;
import jakarta.persistence.Timeout;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.TimeZone;
import java.util.UUID;
import org.hibernate.Timeouts;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.dialect.DatabaseVersion;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.DmlTargetColumnQualifierSupport;
import org.hibernate.dialect.identity.IdentityColumnSupport;
import org.hibernate.dialect.lock.spi.LockingSupport;
import org.hibernate.dialect.pagination.LimitHandler;
import org.hibernate.dialect.pagination.LimitOffsetLimitHandler;
import org.hibernate.dialect.sequence.SequenceSupport;
import org.hibernate.dialect.temptable.TemporaryTableStrategy;
import org.hibernate.dialect.unique.UniqueDelegate;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.env.spi.IdentifierHelper;
import org.hibernate.engine.jdbc.env.spi.IdentifierHelperBuilder;
import org.hibernate.engine.jdbc.env.spi.NameQualifierSupport;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.exception.spi.SQLExceptionConversionDelegate;
import org.hibernate.exception.spi.ViolatedConstraintNameExtractor;
import org.hibernate.mapping.CheckConstraint;
import org.hibernate.mapping.Table;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.spi.RuntimeModelCreationContext;
import org.hibernate.query.IllegalQueryOperationException;
import org.hibernate.query.common.TemporalUnit;
import org.hibernate.query.sqm.IntervalType;
import org.hibernate.query.sqm.TrimSpec;
import org.hibernate.query.sqm.mutation.internal.temptable.LocalTemporaryTableInsertStrategy;
import org.hibernate.query.sqm.mutation.internal.temptable.LocalTemporaryTableMutationStrategy;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableInsertStrategy;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableMutationStrategy;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.SqlAstTranslatorFactory;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.spi.StandardSqlAstTranslatorFactory;
import org.hibernate.sql.ast.tree.Statement;
import org.hibernate.sql.exec.spi.JdbcOperation;
import org.hibernate.tool.schema.extract.spi.SequenceInformationExtractor;
import org.hibernate.tool.schema.spi.Exporter;
import org.hibernate.tool.schema.spi.TableMigrator;
import org.hibernate.type.descriptor.java.UUIDJavaType;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.spi.JdbcTypeRegistry;
import org.jspecify.annotations.Nullable;

/**
 * The dialect of SAP DB and MaxDB from 7.6, in the SQL mode INTERNAL. It counts on this project's driver, which writes the
 * parameters that the kernel mishandles as literals, and translates row limits and date arithmetic.
 */
@SuppressWarnings({"deprecation", "removal"}) // TemporalType and IntervalType are in Hibernate's signatures
public class SapDbDialect extends Dialect {
    /**
     * The setting for whether a new column of a plain {@code String} is UNICODE. By default it is where the database is a Unicode
     * database, or cannot be asked. With {@code false} it is ASCII, which takes half the room in a row.
     */
    public static final String UNICODE = "hibernate.dialect.sapdb.unicode";

    private static final DatabaseVersion MINIMUM_VERSION = DatabaseVersion.make(7, 6);
    private static final int MAX_NAME = 32;
    /** A list of more is too much for the kernel once the driver has to write it as literals. */
    private static final int MAX_MARKERS = 800;

    private static final int BATCH_SIZE = 15;

    private final ColumnTypes types;

    /** For a Unicode database that is not asked. */
    public SapDbDialect() {
        super(MINIMUM_VERSION);
        types = new ColumnTypes(true, true);
    }

    /**
     * For the database that Hibernate has connected to.
     *
     * @param server what Hibernate knows of it
     */
    public SapDbDialect(DialectResolutionInfo server) {
        super(server);
        types = ColumnTypes.of(server);
    }

    @Override
    protected DatabaseVersion getMinimumSupportedVersion() {
        return MINIMUM_VERSION;
    }

    // Types

    @Override
    protected String columnType(int code) {
        String type = types.name(code);
        return type == null ? super.columnType(code) : type;
    }

    @Override
    public int getMaxVarcharLength() {
        return types.maxVarcharLength();
    }

    @Override
    public int getMaxNVarcharLength() {
        return types.maxNationalLength();
    }

    @Override
    public boolean equivalentTypes(int mapped, int found) {
        return ColumnTypes.isStoredAs(mapped, found) || super.equivalentTypes(mapped, found);
    }

    @Override
    public JdbcType resolveSqlTypeDescriptor(
            String name, int code, int precision, int scale, JdbcTypeRegistry registry) {
        return super.resolveSqlTypeDescriptor(
                name, ColumnTypes.javaCode(code, precision, scale), precision, scale, registry);
    }

    @Override
    public boolean doesRoundTemporalOnOverflow() {
        return false;
    }

    @Override
    public boolean stripsTrailingSpacesFromChar() {
        return true;
    }

    @Override
    public void appendBooleanValueString(SqlAppender sql, boolean value) {
        sql.appendSql(value);
    }

    @Override
    public void appendUUIDLiteral(SqlAppender sql, UUID value) {
        appendBinaryLiteral(sql, UUIDJavaType.ToBytesTransformer.INSTANCE.transform(value));
    }

    @Override
    public void appendDateTimeLiteral(
            SqlAppender sql, java.time.temporal.TemporalAccessor value, TemporalType type, TimeZone zone) {
        // Columns hold an instant in UTC.
        TimeZone stored = value.isSupported(ChronoField.INSTANT_SECONDS) ? TimeZone.getTimeZone(ZoneOffset.UTC) : zone;
        DateTimes.appendLiteral(sql, type, text -> super.appendDateTimeLiteral(text, value, type, stored));
    }

    @Override
    public void appendDateTimeLiteral(SqlAppender sql, java.util.Date value, TemporalType type, TimeZone zone) {
        DateTimes.appendLiteral(sql, type, text -> super.appendDateTimeLiteral(text, value, type, zone));
    }

    @Override
    public void appendDateTimeLiteral(SqlAppender sql, java.util.Calendar value, TemporalType type, TimeZone zone) {
        DateTimes.appendLiteral(sql, type, text -> super.appendDateTimeLiteral(text, value, type, zone));
    }

    // Functions

    @Override
    public void initializeFunctionRegistry(FunctionContributions contributions) {
        super.initializeFunctionRegistry(contributions);
        Functions.register(this, contributions);
    }

    @Override
    public String trimPattern(TrimSpec side, boolean blanks) {
        return (side == TrimSpec.LEADING ? "ltrim" : side == TrimSpec.TRAILING ? "rtrim" : "trim")
                + (blanks ? "(?1)" : "(?1,?2)");
    }

    @Override
    public String extractPattern(TemporalUnit unit) {
        return DateTimes.extract(unit);
    }

    @Override
    public String timestampaddPattern(TemporalUnit unit, TemporalType type, IntervalType interval) {
        return DateTimes.add(unit, type);
    }

    @Override
    public String timestampdiffPattern(TemporalUnit unit, TemporalType from, TemporalType to) {
        return DateTimes.difference(unit, from, to);
    }

    @Override
    public void appendDatetimeFormat(SqlAppender sql, String format) {
        throw new IllegalQueryOperationException("SAP DB cannot format a date or a time");
    }

    @Override
    public boolean supportsFractionalTimestampArithmetic() {
        return false;
    }

    @Override
    public String currentDate() {
        return "curdate()";
    }

    @Override
    public String currentTime() {
        return "curtime()";
    }

    @Override
    public String currentTimestamp() {
        return "now()";
    }

    /** Hibernate reads an instant as UTC. */
    @Override
    public String currentTimestampWithTimeZone() {
        return "utcdate";
    }

    @Override
    public boolean supportsStandardCurrentTimestampFunction() {
        return false;
    }

    @Override
    public boolean supportsCurrentTimestampSelection() {
        return true;
    }

    @Override
    public boolean isCurrentTimestampSelectStringCallable() {
        return false;
    }

    @Override
    public String getCurrentTimestampSelectString() {
        return "select now() from dual";
    }

    // Queries

    @Override
    public SqlAstTranslatorFactory getSqlAstTranslatorFactory() {
        return new StandardSqlAstTranslatorFactory() {
            @Override
            protected <T extends JdbcOperation> SqlAstTranslator<T> buildTranslator(
                    SessionFactoryImplementor factory, Statement statement) {
                return new Translator<>(factory, statement);
            }
        };
    }

    @Override
    public LimitHandler getLimitHandler() {
        return LimitOffsetLimitHandler.INSTANCE;
    }

    @Override
    public String getDual() {
        return "dual";
    }

    @Override
    public String getFromDualForSelectOnly() {
        return " from dual";
    }

    @Override
    public boolean supportsNullPrecedence() {
        return false;
    }

    @Override
    protected boolean supportsPredicateAsExpression() {
        return false;
    }

    @Override
    public boolean supportsOrderByInSubquery() {
        return false;
    }

    @Override
    public boolean supportsWithClause() {
        return false;
    }

    @Override
    public boolean supportsValuesListForInsert() {
        return false;
    }

    @Override
    public boolean supportsTupleDistinctCounts() {
        return false;
    }

    @Override
    public boolean supportsRowValueConstructorSyntax() {
        return false;
    }

    @Override
    public boolean supportsRowValueConstructorSyntaxInQuantifiedPredicates() {
        return false;
    }

    @Override
    public boolean supportsRowValueConstructorSyntaxInInList() {
        return false;
    }

    @Override
    public boolean supportsRowValueConstructorSyntaxInInSubQuery() {
        return true;
    }

    @Override
    public DmlTargetColumnQualifierSupport getDmlTargetColumnQualifierSupport() {
        return DmlTargetColumnQualifierSupport.TABLE_ALIAS;
    }

    @Override
    public int getParameterCountLimit() {
        return MAX_MARKERS;
    }

    @Override
    public int getDefaultStatementBatchSize() {
        return BATCH_SIZE;
    }

    @Override
    public SQLExceptionConversionDelegate buildSQLExceptionConversionDelegate() {
        return Errors::convert;
    }

    @Override
    public ViolatedConstraintNameExtractor getViolatedConstraintNameExtractor() {
        return Errors::constraintName;
    }

    @Override
    public boolean causesRollback(SQLException e) {
        return Errors.isDeadlock(e);
    }

    // Locks

    @Override
    public LockingSupport getLockingSupport() {
        return Locks.SUPPORT;
    }

    @Override
    public String getForUpdateString() {
        return getWriteLockString(Timeouts.WAIT_FOREVER);
    }

    @Override
    public String getForUpdateNowaitString() {
        return getWriteLockString(Timeouts.NO_WAIT);
    }

    @Override
    public String getForUpdateSkipLockedString() {
        return getWriteLockString(Timeouts.SKIP_LOCKED);
    }

    @Override
    public String getWriteLockString(Timeout timeout) {
        return Locks.clause(timeout, true);
    }

    @Override
    public String getReadLockString(Timeout timeout) {
        return Locks.clause(timeout, false);
    }

    @Override
    public boolean doesReadCommittedCauseWritersToBlockReaders() {
        return true;
    }

    @Override
    public boolean doesRepeatableReadCauseReadersToBlockWriters() {
        return true;
    }

    // Keys

    @Override
    public IdentityColumnSupport getIdentityColumnSupport() {
        return KeyGenerators.SERIALS;
    }

    @Override
    public String getNoColumnsInsertString() {
        return "values (default)";
    }

    @Override
    public SequenceSupport getSequenceSupport() {
        return KeyGenerators.SEQUENCES;
    }

    /** The generator "native" of tables that the community dialect made. */
    @Override
    public GenerationType getNativeValueGenerationStrategy() {
        return GenerationType.SEQUENCE;
    }

    @Override
    public String getQuerySequencesString() {
        return KeyGenerators.SEQUENCE_QUERY;
    }

    @Override
    public SequenceInformationExtractor getSequenceInformationExtractor() {
        return KeyGenerators.SEQUENCE_EXTRACTOR;
    }

    // Schema

    @Override
    public IdentifierHelper buildIdentifierHelper(IdentifierHelperBuilder builder, @Nullable DatabaseMetaData metadata)
            throws SQLException {
        return new ReservedNames(super.buildIdentifierHelper(builder, metadata));
    }

    @Override
    public NameQualifierSupport getNameQualifierSupport() {
        return NameQualifierSupport.SCHEMA;
    }

    @Override
    public int getMaxIdentifierLength() {
        return MAX_NAME;
    }

    @Override
    public Exporter<Table> getTableExporter() {
        return Checks.tableExporter(this);
    }

    @Override
    public TableMigrator getTableMigrator() {
        return Checks.tableMigrator(this);
    }

    @Override
    public boolean supportsColumnCheck() {
        return false;
    }

    @Override
    public String getCheckConstraintString(CheckConstraint check) {
        return Checks.definition(check);
    }

    @Override
    public UniqueDelegate getUniqueDelegate() {
        return new UniqueIndexes(this);
    }

    @Override
    public boolean qualifyIndexName() {
        return false;
    }

    @Override
    public String getAddColumnString() {
        return "add (";
    }

    @Override
    public String getAddColumnSuffixString() {
        return ")";
    }

    @Override
    public boolean supportsAlterColumnType() {
        return true;
    }

    @Override
    public String getAlterColumnTypeString(String column, String type, String definition) {
        return "modify (" + column + " " + type + ")";
    }

    @Override
    public String getDropForeignKeyString() {
        return "drop foreign key";
    }

    @Override
    public String getCascadeConstraintsString() {
        return " cascade";
    }

    /** The kernel's default is CASCADE. */
    @Override
    public String[] getDropSchemaCommand(String schema) {
        return new String[] {"drop schema " + schema + " restrict"};
    }

    @Override
    public boolean supportsCommentOn() {
        return true;
    }

    // Statements that change several tables

    @Override
    public TemporaryTableStrategy getLocalTemporaryTableStrategy() {
        return TemporaryTables.INSTANCE;
    }

    @Override
    public SqmMultiTableMutationStrategy getFallbackSqmMutationStrategy(
            EntityMappingType entity, RuntimeModelCreationContext context) {
        return new LocalTemporaryTableMutationStrategy(entity, context);
    }

    @Override
    public SqmMultiTableInsertStrategy getFallbackSqmInsertStrategy(
            EntityMappingType entity, RuntimeModelCreationContext context) {
        return new LocalTemporaryTableInsertStrategy(entity, context);
    }
}
