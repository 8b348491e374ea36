package io.github.sapdbjdbc.cli.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitterTest {
    private static List<String> split(String script) throws IOException {
        return Splitter.split(script).stream().map(ScriptStatement::sql).toList();
    }

    @Test
    void semicolonsInQuotesAndCommentsEndNothing() throws IOException {
        assertThat(Splitter.split("-- a;b\nSELECT ';', \"a;b\" /* ; */ FROM T;;\n\n COMMIT -- done"))
                .containsExactly(
                        new ScriptStatement("SELECT ';', \"a;b\" /* ; */ FROM T", 2, false),
                        new ScriptStatement("COMMIT", 4, false));
        assertThat(split(" -- nothing\n")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "  /  ", "//", "// it's a remark; no more", "////////"})
    void aSeparatorEndsAnyStatement(String separator) throws IOException {
        String routine = "CREATE DBPROC P AS VAR I INT; SET I = 4 / 2; DELETE FROM S.T;";
        assertThat(split(String.join("\n" + separator + "\n", "COMMIT", routine, "CALL P", "")))
                .containsExactly("COMMIT", routine, "CALL P");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"DELETE FROM T WHERE A = 4\n/\n2", "SELECT 'a\n// b\n/\n' FROM T", "SELECT /*\n// */ 1 FROM T"})
    void otherSlashesEndNothing(String sql) throws IOException {
        assertThat(split(sql + ";\n//\nCOMMIT")).containsExactly(sql, "COMMIT");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE DBPROC P AS BEGIN SET A = 1; END;",
                "create dbproc p as var a int; b char(1); begin if a = 1 then begin set a = 2; end; end;",
                "CREATE FUNCTION F RETURNS INT AS BEGIN CASE A WHEN 1 THEN RETURN 1; END CASE; RETURN 2; END;",
                "CREATE DBPROC P AS BEGIN SUBTRANS BEGIN; SET A = CASE WHEN 1 = 1 THEN 2 END; SUBTRANS END; END;",
                "CREATE TRIGGER R FOR T AFTER INSERT EXECUTE (SET A = 1; SET B = 2;) WHENEVER A > 0"
            })
    void aBlockEndsItsRoutine(String routine) throws IOException {
        assertThat(split(routine + ";\nINSERT INTO T VALUES (1);\n" + routine))
                .containsExactly(routine, "INSERT INTO T VALUES (1)", routine);
    }

    @Test
    void aBodyWithoutAnEndIsMarkedOrRefused() throws IOException {
        String routine = "CREATE DBPROC P AS SET A = 1;\nCALL Q;";
        assertThat(Splitter.split(routine)).containsExactly(new ScriptStatement(routine, 1, true));
        assertThatIOException()
                .isThrownBy(() -> split("COMMIT;\n" + routine + routine))
                .withMessageContainingAll("line 2", "a line with only /");
    }

    @Test
    void textFromAWordProcessorIsMendedOrRefused() throws IOException {
        assertThat(split("SELECT\u00A0'\u00A0’' FROM T;\u00A0")).containsExactly("SELECT '\u00A0’' FROM T");
        assertThatIOException()
                .isThrownBy(() -> split("COMMIT;\nSELECT ‘a’ FROM T"))
                .withMessageStartingWith("line 2 has the typographic quote");
        assertThatIOException()
                .isThrownBy(() -> split("\u001B[1mCOMMIT"))
                .withMessage("line 1 has the control character U+001B");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'a; COMMIT", "\"a", "/* a", "'it''"})
    void anOpenQuoteIsRefused(String rest) {
        assertThatIOException()
                .isThrownBy(() -> split("COMMIT;\nSELECT " + rest))
                .withMessage("line 2 opens a quote or comment that is never closed");
    }
}
