package io.github.sapdbjdbc.sql;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerbTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CREATE PUBLIC FUNCTION f RETURNS INTEGER AS RETURN 1;  | CREATE_ROUTINE
            create /* new */ system trigger t after restart execute (;) | CREATE_ROUTINE
            CREATE PUBLIC SYNONYM function FOR t                   | OTHER
            UPDATE STAT t                                          | OTHER
            UPDATE STATISTICS COLUMN (a) FOR t                     | OTHER
            UPDATE stat SET n = 1                                  | UPDATE
            UPDATE stat s SET n = 1                                | UPDATE
            UPDATE stat.t SET n = 1                                | UPDATE
            """)
    void isToldByTheTokens(String sql, Verb verb) {
        assertThat(Verb.of(new Tokens(sql))).isEqualTo(verb);
    }
}
