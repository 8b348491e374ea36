package io.github.sapdbjdbc.sql;

import java.util.Set;

/** The words that look like the name of a column or of a database function, and are none. */
final class Keywords {
    /** Those that would give another value if their row were read again by itself. */
    static final Set<String> COUNTERS = Set.of("NEXTVAL", "CURRVAL", "ROWNO", "ROWNUM");

    static final Set<String> SET_OPERATORS = Set.of("UNION", "INTERSECT", "EXCEPT", "MINUS");

    /** They keep their meaning even if the table has a column of that name in quotes. */
    static final Set<String> VALUES = Set.of(
            "NULL",
            "TRUE",
            "FALSE",
            "USER",
            "USERGROUP",
            "SYSDBA",
            "UID",
            "CURRENT_SCHEMA",
            "CURRENT_DATE",
            "CURRENT_TIME",
            "CURRENT_TIMESTAMP",
            "DATABASE",
            "DATE",
            "TIME",
            "TIMESTAMP",
            "SYSDATE",
            "NOW",
            "CURDATE",
            "CURTIME",
            "PI",
            "UTCDATE",
            "UTCDIFF",
            "TIMEZONE",
            "STAMP",
            "TRANSACTION");

    /** The built-in functions of all SQL modes, and the other words that a bracket can follow. */
    static final Set<String> BEFORE_BRACKET = Set.of("""
            ABS ACOS ADDDATE ADDTIME ADD_MONTHS ALL ALPHA AND ANY ASCII ASIN ATAN ATAN2 AVG BETWEEN BY CASE CEIL CEILING
            CHAR CHR CONCAT COS COSH COT COUNT DATE DATEDIFF DAY DAYNAME DAYOFMONTH DAYOFWEEK DAYOFYEAR DAYS DECIMAL
            DECODE DEGREES DIGITS DISTINCT DIV ELSE EXP EXPAND FIXED FLOAT FLOOR GREATEST HAVING HEX HEXTORAW HOUR
            IFNULL IN INDEX INITCAP INSTR INTEGER LAST_DAY LCASE LEAST LEFT LENGTH LFILL LIKE LN LOCATE LOG LOG10 LOWER
            LPAD LTRIM MAKEDATE MAKETIME MAPCHAR MAX MICROSECOND MIN MINUTE MOD MONTH MONTHNAME MONTHS_BETWEEN NEW_TIME
            NEXT_DAY NOROUND NOT NUM NVL ON OR POWER RADIANS RAWTOHEX REPLACE RFILL RIGHT ROUND RPAD RTRIM SECOND SELECT
            SIGN SIN SINH SOME SOUNDEX SPACE SQRT STDDEV SUBDATE SUBSTR SUBSTRING SUBTIME SUM TAN TANH THEN TIME
            TIMEDIFF TIMESTAMP TO_CHAR TO_DATE TO_NUMBER TRANSLATE TRIM TRUNC TRUNCATE UCASE UNICODE UPPER VALUE VALUES
            VARIANCE VSIZE WEEK WEEKOFYEAR WHEN WHERE YEAR
            """.strip().split("\\s+", -1));

    private Keywords() {}
}
