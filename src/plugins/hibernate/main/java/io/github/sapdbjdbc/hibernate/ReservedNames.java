package io.github.sapdbjdbc.hibernate;

import java.util.Locale;
import java.util.Set;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.engine.jdbc.env.spi.IdentifierHelper;
import org.jspecify.annotations.Nullable;

/** Quotes the names that the kernel reserves, such as {@code year} and {@code user}, in upper case as all others are stored. */
final class ReservedNames implements IdentifierHelper {
    static final Set<String> WORDS = Set.of("""
            ABS ABSOLUTE ACOS ADDDATE ADDTIME ALL ALPHA ALTER ANY ASCII ASIN ATAN ATAN2 AVG BINARY BIT BOOLEAN BYTE CASE
            CEIL CEILING CHAR CHARACTER CHECK CHR COLUMN CONCAT CONSTRAINT COS COSH COT COUNT CROSS CURDATE CURRENT
            CURRENT_SCHEMA CURTIME DATABASE DATE DATEDIFF DAY DAYNAME DAYOFMONTH DAYOFWEEK DAYOFYEAR DEC DECIMAL DECODE
            DEFAULT DEGREES DELETE DIGITS DISTINCT DOUBLE EXCEPT EXISTS EXP EXPAND FIRST FIXED FLOAT FLOOR FOR FROM FULL
            GET_OBJECTNAME GET_SCHEMA GRAPHIC GREATEST GROUP HAVING HEX HEXTORAW HOUR IFNULL IGNORE INDEX INITCAP INNER
            INSERT INT INTEGER INTERNAL INTERSECT INTO ISUPDATEDCOLUMN JOIN KEY LAST LCASE LEAST LEFT LENGTH LFILL LIMIT
            LIST LN LOCATE LOG LOG10 LONG LONGFILE LOWER LPAD LTRIM MAKEDATE MAKETIME MAPCHAR MAX MBCS MICROSECOND MIN
            MINUTE MOD MONTH MONTHNAME NATURAL NCHAR NEXT NO NOROUND NOT NOW NOWAIT NULL NUM NUMERIC OBJECT OF ON ORDER
            PACKED PI POWER PREV PRIMARY RADIANS REAL REJECT RELATIVE REPLACE RFILL RIGHT ROUND ROWID ROWNO RPAD RTRIM
            SECOND SELECT SELUPD SERIAL SET SHOW SIGN SIN SINH SMALLINT SOME SOUNDEX SPACE SQRT STAMP STATISTICS STDDEV
            SUBDATE SUBSTR SUBSTRING SUBTIME SUM SYSDBA TABLE TAN TANH TIME TIMEDIFF TIMESTAMP TIMEZONE TO TOIDENTIFIER
            TOP TRANSACTION TRANSLATE TRIM TRUNC TRUNCATE UCASE UID UNICODE UNION UPDATE UPPER USER USERGROUP USING
            UTCDATE UTCDIFF VALUE VALUES VARCHAR VARGRAPHIC VARIANCE WEEK WEEKOFYEAR WHEN WHERE WITH YEAR ZONED""".split("\\s+"));

    private final IdentifierHelper standard;

    ReservedNames(IdentifierHelper standard) {
        this.standard = standard;
    }

    @Override
    public @Nullable Identifier normalizeQuoting(@Nullable Identifier name) {
        return quoteIfReserved(standard.normalizeQuoting(name));
    }

    @Override
    public @Nullable Identifier toIdentifier(String text) {
        return quoteIfReserved(standard.toIdentifier(text));
    }

    @Override
    public @Nullable Identifier toIdentifier(String text, boolean quoted) {
        return quoteIfReserved(standard.toIdentifier(text, quoted));
    }

    @Override
    public @Nullable Identifier toIdentifier(String text, boolean quoted, boolean explicit) {
        return quoteIfReserved(standard.toIdentifier(text, quoted, explicit));
    }

    private @Nullable Identifier quoteIfReserved(@Nullable Identifier name) {
        if (name == null || name.isQuoted() || !isReservedWord(name.getText())) {
            return name;
        }
        return Identifier.toIdentifier(name.getText().toUpperCase(Locale.ROOT), true, true, name.isExplicit());
    }

    @Override
    public Identifier applyGlobalQuoting(String text) {
        return standard.applyGlobalQuoting(text);
    }

    @Override
    public boolean isReservedWord(String word) {
        return WORDS.contains(word.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toMetaDataCatalogName(Identifier catalog) {
        return standard.toMetaDataCatalogName(catalog);
    }

    @Override
    public String toMetaDataSchemaName(Identifier schema) {
        return standard.toMetaDataSchemaName(schema);
    }

    @Override
    public String toMetaDataObjectName(Identifier name) {
        return standard.toMetaDataObjectName(name);
    }
}
