package io.github.sapdbjdbc.liquibase;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Types;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import liquibase.database.Database;
import liquibase.exception.DatabaseException;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.snapshot.CachedRow;
import liquibase.snapshot.SnapshotGenerator;
import liquibase.snapshot.jvm.ColumnSnapshotGenerator;
import liquibase.statement.DatabaseFunction;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Column;
import liquibase.structure.core.DataType;
import org.jspecify.annotations.Nullable;

/** Reads columns so that their types and defaults can be written into a changelog as they are. */
@SuppressWarnings("unchecked") // the inherited snapshot method
public final class ColumnSnapshots extends ColumnSnapshotGenerator {
    /** Liquibase calls it. */
    public ColumnSnapshots() {}

    @Override
    public int getPriority(Class<? extends DatabaseObject> type, Database database) {
        return database instanceof SapDbDatabase ? super.getPriority(type, database) : PRIORITY_NONE;
    }

    @Override
    @SuppressWarnings({"unchecked", "rawtypes"}) // an array of classes
    public Class<? extends SnapshotGenerator>[] replaces() {
        return new Class[] {ColumnSnapshotGenerator.class};
    }

    /** The code follows the length, as in {@code VARCHAR(20) UNICODE}, so both go into the name. */
    @Override
    protected DataType readDataType(CachedRow row, Column column, Database database) throws DatabaseException {
        DataType type = super.readDataType(row, column, database);
        Matcher coded =
                Pattern.compile("(CHAR|VARCHAR)\\W+(ASCII|UNICODE|BYTE)").matcher(type.getTypeName());
        boolean sized = type.getTypeName().equals("FIXED") || type.getTypeName().equals("FLOAT");
        if (coded.matches()) {
            type.setTypeName(coded.group(1) + "(" + type.getColumnSize() + ") " + coded.group(2));
        }
        if (!sized) {
            type.setColumnSize(null);
            type.setDecimalDigits(null);
        }
        return type;
    }

    /** The catalog shows a value without quotes. What Liquibase would garble as a value is kept as SQL. */
    @Override
    protected @Nullable Object readDefaultValue(CachedRow row, Column column, Database database) {
        String value = row.getString(COLUMN_DEF_COL);
        if (value != null && column.isAutoIncrement()) {
            Matcher start = Pattern.compile("\\d+").matcher(value);
            column.setAutoIncrementInformation(new Column.AutoIncrementInformation(
                    start.find() ? new BigInteger(start.group()) : BigInteger.ONE, BigInteger.ONE));
        }
        if (value == null || column.isAutoIncrement()) {
            return null;
        }
        if (row.getString("COLUMN_DEF_FUNC") != null) {
            return new DatabaseFunction(value.substring("DEFAULT ".length()).trim());
        }
        if (row.getInt("DATA_TYPE") == Types.CHAR || row.getInt("DATA_TYPE") == Types.VARCHAR) {
            value = untrimmed(row, (SapDbDatabase) database);
        }
        DatabaseFunction literal = new DatabaseFunction(ColumnTypes.literal(value, (SapDbDatabase) database));
        return switch (row.getInt("DATA_TYPE")) {
            case Types.BIT, Types.BOOLEAN -> Boolean.valueOf(value.trim());
            case Types.SMALLINT, Types.INTEGER, Types.DECIMAL, Types.DOUBLE -> {
                BigDecimal number = new BigDecimal(value.trim()).stripTrailingZeros();
                yield number.precision() <= 15 && Math.abs(number.scale()) <= 3
                        ? new BigDecimal(number.toPlainString())
                        : new DatabaseFunction(number.toString());
            }
            case Types.BINARY, Types.VARBINARY -> new DatabaseFunction("X" + literal.getValue());
            case Types.CHAR, Types.VARCHAR -> value.matches("(?i)(?!null$)\\w+( \\w+)*") ? value : literal;
            default -> literal;
        };
    }

    /** Liquibase has stripped the blanks in front. */
    private static String untrimmed(CachedRow row, SapDbDatabase database) {
        try {
            return database.column(
                            "SELECT \"DEFAULT\" FROM DOMAIN.COLUMNS WHERE SCHEMANAME = ? AND TABLENAME = ? AND COLUMNNAME = ?",
                            row.getString("TABLE_SCHEM"),
                            row.getString("TABLE_NAME"),
                            row.getString("COLUMN_NAME"))
                    .get(0);
        } catch (DatabaseException e) {
            throw new UnexpectedLiquibaseException(e);
        }
    }
}
