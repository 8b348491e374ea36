package io.github.sapdbjdbc.error;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.api.StatementKind;
import io.github.sapdbjdbc.api.StatementStatus;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlCodeTest {

    @ParameterizedTest
    @CsvSource({
        "-1, 23000, false, 23505, SQLIntegrityConstraintViolationException",
        "320, 44000, false, 44000, SQLIntegrityConstraintViolationException",
        "500, 40001, false, 40001, SQLTransactionRollbackException",
        "700, 40003, false, 08006, SQLRecoverableException",
        "700, 40003, true, 40003, SQLTransactionRollbackException",
        "-904, I0904, true, 08006, SQLRecoverableException",
        "-8000, 08004, true, 42000, SQLSyntaxErrorException",
        "-9000, 0A000, false, HYC00, SQLFeatureNotSupportedException",
        "-102, I0102, false, HY008, SQLException",
        "-4030, I4030, false, 3F000, SQLSyntaxErrorException",
        "-1002, I1002, false, 54000, SQLException",
        "-2999, I2999, false, 22000, SQLDataException",
        "-9045, S9045, false, HY000, SQLException",
        "-31001, Q1001, true, HY000, SQLException",
        "-20000, 08003, false, HY000, SQLException"
    })
    void derivesStateAndClassFromTheCode(int code, String sent, boolean stop, String state, String type)
            throws ClassNotFoundException {
        StatementStatus status = new StatementStatus(
                code, SqlCode.state(code, sent, stop), sent, 0, -1, StatementKind.OTHER, null, Set.of());
        SQLException e = KernelExceptions.create("text", status, false);
        assertThat(List.of(e.getSQLState(), e.getErrorCode(), e.getClass().getSuperclass()))
                .containsExactly(state, code, Class.forName("java.sql." + type));
    }
}
