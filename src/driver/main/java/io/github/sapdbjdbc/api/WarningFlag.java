package io.github.sapdbjdbc.api;

/** The sixteen warning bits of a reply. A constant's ordinal is its bit number. */
public enum WarningFlag {
    /** At least one other flag is set. */
    ANY,
    /** A string was cut on output. */
    STRING_TRUNCATED,
    /** An aggregate passed over NULL values. */
    NULL_SKIPPED,
    /** The INTO list and the select list differ in length. */
    COLUMN_COUNT_MISMATCH,
    /** An UPDATE or DELETE had no WHERE clause. */
    WHOLE_TABLE_CHANGED,
    /** Not used by known kernels. */
    RESERVED_5,
    /** Date arithmetic moved a day back to the end of its month. */
    DATE_ADJUSTED,
    /** Not used by known kernels. */
    RESERVED_7,
    /** The statement needed a table scan or a sort. */
    TABLE_SCAN_OR_SORT,
    /** The kernel rewrote the statement. */
    STATEMENT_REWRITTEN,
    /** Not used by known kernels. */
    RESERVED_10,
    /** The hours of a TIME were reduced to fit its format. */
    TIME_REDUCED,
    /** ROWNO cut the result short. */
    CUT_BY_ROWNO,
    /** SELECT FIRST, NEXT or one of their kin named an index on a column that may be NULL. */
    INDEX_ON_OPTIONAL_COLUMN,
    /** The row that such a select found has another value in an index column than the one asked for. */
    INDEX_VALUE_DIFFERS,
    /** The error was raised by STOP in a procedure or trigger. */
    RAISED_BY_STOP
}
