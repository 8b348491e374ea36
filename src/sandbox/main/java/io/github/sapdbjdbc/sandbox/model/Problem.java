package io.github.sapdbjdbc.sandbox.model;

/** The kernel's errors: code in INTERNAL mode, SQLSTATE if it is not the computed one, and text. */
public enum Problem {
    ROW_NOT_FOUND(100, "02000", "Row not found"),
    DUPLICATE_KEY(200, "23000", "Duplicate key", -20, -20, -1),
    DUPLICATE_SECONDARY_KEY(250, "23000", "Duplicate secondary key", -25, 250, -1),
    INTEGRITY(300, "23000", "Integrity violation", -30, -30, -1402),
    REFERENTIAL_INTEGRITY(350, "23000", "Referential integrity violated", -35, -530, -35),
    LOCK_COLLISION(400, "", "Lock collision", -40, -40, -54),
    DEADLOCK(600, "40001", "Work rolled back", -60, -911, -60),
    MESSAGE_CODE(-7, "", "Invalid message code"),
    PARSE_AGAIN(-8, "", "Execution failed, parse again"),
    CANCELLED(-102, "", "SQL statement cancelled"),
    TOO_MANY_COLUMNS(-1002, "", "Too many columns"),
    TOO_MANY_SIGNS(-1005, "", "Too many monadic operators"),
    TOO_MANY_VARIABLES(-1006, "42000", "Too many variables"),
    TOO_MANY_VALUES(-1015, "42000", "Too many values"),
    TOO_COMPLICATED(-1104, "", "Too complicated SQL statement"),
    PACKET_TOO_SMALL(-1114, "", "Communication packet too small"),
    TOO_FEW_VALUES(-1200, "42000", "Too few values"),
    DEPENDENT_OBJECTS(-1755, "", "SQL statement will drop further objects (use CASCADE)"),
    KEY_TOO_LONG(-2001, "", "Key too long"),
    ASSIGNMENT_TOO_LONG(-2010, "22001", "Assignment impossible, char value too long"),
    NAME_TOO_LONG(-2014, "42000", "Identifier too long"),
    SEQUENCE_EXHAUSTED(-2028, "", "Sequence exhausted"),
    NO_CURRVAL(-2029, "", "CURRVAL is not yet defined in this session"),
    INVALID_TYPE(-3002, "42000", "Invalid datatype"),
    INVALID_STATEMENT(-3005, "42000", "Invalid SQL statement"),
    OUTDATED_DESCRIPTION(-3007, "", "Invalid sequence of DML and DDL statements"),
    INVALID_KEYWORD(-3008, "42000", "Invalid keyword or missing delimiter"),
    INVALID_END(-3014, "42000", "Invalid end of SQL statement"),
    INVALID_NUMBER(-3016, "22003", "Invalid numeric constant"),
    INVALID_INTEGER(-3017, "42000", "Invalid unsigned integer"),
    INVALID_NUMERIC_PARAMETER(-3018, "", "Invalid numeric input parameter value"),
    INVALID_EXPONENT(-3019, "22003", "Invalid exponent"),
    INVALID_LENGTH(-3020, "", "Invalid length for this data type"),
    INVALID_ARITHMETIC(-3024, "22012", "Invalid numeric expression"),
    INVALID_TIMEOUT(-3030, "", "Invalid session timeout"),
    INVALID_STRING_POSITION(-3046, "", "Invalid substring position"),
    INVALID_DATE(-3048, "", "Invalid date format:ISO"),
    INVALID_TIME(-3049, "", "Invalid time format:ISO"),
    INVALID_TIMESTAMP(-3050, "", "Invalid timestamp format:ISO"),
    LONG_DROPPED(-109, "", "Lob file dropped"),
    LONG_ORDER(-3987, "", "Invalid sequence of LONG data"),
    LONG_LENGTH(-3989, "", "Invalid length of LONG data"),
    INVALID_PATTERN(-3995, "", "Invalid LIKE pattern"),
    LONG_DEMAND(-3999, "", "Too few LONG demand entries"),
    UNKNOWN_CURSOR(-4000, "24000", "Unknown result table"),
    UNKNOWN_USER(-4003, "", "Unknown user name"),
    UNKNOWN_TABLE(-4004, "42000", "Unknown table name", -4004, -4004, -942),
    UNKNOWN_COLUMN(-4005, "42000", "Unknown column name"),
    UNKNOWN_DOMAIN(-4006, "", "Unknown domain name"),
    UNKNOWN_SYNONYM(-4007, "", "Unknown synonym name"),
    WRONG_PASSWORD(-4008, "08004", "Unknown user name/password combination"),
    UNKNOWN_CONSTRAINT(-4009, "", "Unknown referential constraint name"),
    UNKNOWN_INDEX(-4011, "", "Unknown index name"),
    UNKNOWN_PARSE_ID(-4012, "", "Unknown parse id"),
    UNKNOWN_PROCEDURE(-4016, "", "Unknown procedure name"),
    UNKNOWN_CHECK(-4017, "", "Unknown constraint name"),
    UNKNOWN_SEQUENCE(-4020, "", "Unknown sequence name"),
    UNKNOWN_FUNCTION(-4023, "", "Unknown function name"),
    UNKNOWN_NAME(-4024, "", "Unknown name"),
    NOT_UNICODE(-4025, "", "Unknown message code: the database is not a UNICODE database"),
    UNKNOWN_LOGON_METHOD(-4028, "", "Unknown authentication method"),
    UNKNOWN_SCHEMA(-4030, "", "Unknown schema"),
    MISSING_PRIVILEGE(-5001, "42000", "Missing privilege"),
    MISSING_CONSTANT(-5004, "42000", "Missing constant"),
    MISSING_VALUE(-5005, "", "Missing non-NULL value"),
    MISSING_IDENTIFIER(-5006, "42000", "Missing identifier"),
    MISSING_NUMBER(-5007, "42000", "Missing numeric constant"),
    MISSING_STRING(-5008, "42000", "Missing string constant"),
    MISSING_OPERAND(-5010, "42000", "Missing value specification"),
    AMBIGUOUS_COLUMN(-5014, "", "Missing definite column name"),
    MISSING_KEYWORD(-5015, "42000", "Missing keyword"),
    MISSING_DELIMITER(-5016, "42000", "Missing delimiter"),
    DUPLICATE_TABLE(-6000, "", "Duplicate table name", -6000, -6000, -955),
    DUPLICATE_COLUMN(-6001, "", "Duplicate column name"),
    DUPLICATE_CURSOR(-6003, "24000", "Duplicate result table name"),
    DUPLICATE_NAME(-6006, "", "Duplicate name", -6006, -6006, -955),
    DUPLICATE_INDEX(-6008, "", "Duplicate index name", -6008, -6008, -955),
    DUPLICATE_DEFAULT(-6012, "", "Duplicate default"),
    SECOND_KEY(-7002, "", "KEY specification not allowed"),
    NOT_NULL_NOT_ALLOWED(-7003, "", "NOT NULL not allowed"),
    NO_DEFAULT(-7004, "", "DEFAULT specification not allowed"),
    RESERVED_WORD(-7006, "42000", "Reserved identifier not allowed"),
    NOT_UPDATABLE(-7008, "", "Updates of this table not allowed"),
    NULL_KEY(-7009, "", "NULL value in key column not allowed"),
    MORE_THAN_ONE_ROW(-7015, "21000", "More than one result row not allowed"),
    UNTYPED_MARKER(-7016, "42000", "Parameter spec not allowed in this context"),
    VALUES_DO_NOT_FIT(-7024, "", "Alter column not allowed, constraint violation"),
    NO_CURRENT_ROW(-7026, "24000", "SQL statement not allowed without previous FETCH"),
    LONG_NOT_ALLOWED(-7032, "", "SQL statement not allowed for column of data type LONG"),
    COLUMN_WITHOUT_DEFAULT(-7035, "", "DEFAULT specification not allowed for this column"),
    ROWNO_NOT_ALLOWED(-7036, "", "ROWNO specification not allowed in this context"),
    NULL_NOT_ALLOWED(-7037, "", "NULL value not allowed"),
    REFERENCE_NOT_ALLOWED(-7040, "", "Referential constraint not allowed"),
    MARKER_IN_DIRECT_STATEMENT(-7045, "", "Parameter spec not allowed"),
    ALREADY_INDEXED(-7055, "", "Column(s) already indexed"),
    SUBQUERY_NOT_ALLOWED(-7056, "", "Subquery not allowed"),
    NO_SAVEPOINT(-7065, "", "SUBTRANS COMMIT/ROLLBACK not allowed without SUBTRANS BEGIN"),
    SECOND_SERIAL(-7072, "", "More than one column with default SERIAL not allowed"),
    FORWARD_ONLY(-7085, "", "Function not allowed for this cursor"),
    SCHEMA_NOT_ALLOWED(-7086, "", "Schema not allowed"),
    NOT_CONNECTED(-8001, "08003", "User must be connected"),
    INCOMPATIBLE_CONSTANT(-8004, "22001", "Constant must be compatible with column type and length"),
    INCOMPATIBLE_TYPES(-8006, "", "Data types must be compatible"),
    NOT_A_BASE_TABLE(-8015, "", "Table must be a base table"),
    NOT_A_VIEW(-8016, "", "Table must be a view table"),
    NOT_GROUPED(-8017, "42000", "Column must be group column"),
    USER_CONNECTED(-8022, "08004", "User already connected"),
    COST_LIMIT_TOO_LOW(-8023, "", "COSTLIMIT must be greater than COSTWARNING"),
    UNION_TYPES(-8028, "42000", "Union columns must be compatible"),
    SCHEMA_NEEDED(-8031, "", "Schema must be specified"),
    CONSTANT_NOT_LATIN_1(-8044, "", "Conversion for character set value impossible"),
    NOT_LATIN_1(-8046, "", "Conversion from UNICODE impossible"),
    APPLICATION_VERSION(-8048, "", "Application version not supported"),
    NOT_IMPLEMENTED(-9000, "0A000", "System error: Not yet implemented"),
    ROOT_CHECK(-9045, "", "System error: BD Root check"),
    SYSTEM_ERROR(-9404, "", "System error: AK System error"),
    MALFORMED_REQUEST(-9405, "", "System error: Missing or short part");

    final int code;
    final String state;
    final String text;
    private final int ansi;
    private final int db2;
    private final int oracle;

    Problem(int code, String state, String text) {
        this(code, state, text, code, code, code);
    }

    Problem(int code, String state, String text, int ansi, int db2, int oracle) {
        this.code = code;
        this.state = state;
        this.text = text;
        this.ansi = ansi;
        this.db2 = db2;
        this.oracle = oracle;
    }

    int code(SqlMode mode) {
        return switch (mode) {
            case INTERNAL -> code;
            case ANSI -> ansi;
            case DB2 -> db2;
            case ORACLE -> oracle;
        };
    }

    public KernelError error() {
        return new KernelError(this, code, text);
    }

    public KernelError error(String detail) {
        return new KernelError(this, code, text + ":" + detail);
    }
}
