package io.github.sapdbjdbc.cli.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplitterTest {
    private static final String BLOCK = "CREATE DBPROC P AS BEGIN SET A = 1; END;";

    private static List<ScriptStatement> statements(String script, Separator separator) throws IOException {
        Splitter splitter = new Splitter(TextSource.of(script), separator);
        List<ScriptStatement> statements = new ArrayList<>();
        for (ScriptStatement next = splitter.next(); next != null; next = splitter.next()) {
            statements.add(next);
        }
        return statements;
    }

    private static List<ScriptStatement> statements(String script) throws IOException {
        return statements(script, null);
    }

    private static List<String> split(String script, String separator) throws IOException {
        return statements(script, Separator.parse(separator)).stream()
                .map(ScriptStatement::sql)
                .toList();
    }

    private static List<String> split(String script) throws IOException {
        return statements(script).stream().map(ScriptStatement::sql).toList();
    }

    @Test
    void semicolonsInQuotesAndCommentsEndNothing() throws IOException {
        assertThat(statements("-- a;b\nSELECT ';', \"a;b\" /* ; */ FROM T;;\n\n COMMIT -- done"))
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
        assertThat(statements(routine)).containsExactly(new ScriptStatement(routine, 1, true));
        assertThatIOException()
                .isThrownBy(() -> split("COMMIT;\n" + routine + routine))
                .withMessageContainingAll("line 2", "a line with only /");
    }

    @Test
    void aBodyGoesOnBehindItsBlockUpToASeparator() throws IOException {
        String routine = BLOCK + " /* more */ SET B = 2;";
        assertThat(split(routine + "\n# it's over\n/\n" + BLOCK + "\nCOMMIT;\n" + BLOCK + "\n/"))
                .containsExactly(routine, BLOCK, "COMMIT", BLOCK);
    }

    @Test
    void aHashStartsACommentOnlyBetweenStatements() throws IOException {
        String table = "CREATE TABLE T (A INT,\n#B INT)";
        assertThat(statements("#\n# you'll need /* this;\n" + table))
                .containsExactly(new ScriptStatement(table, 3, false));
        assertThat(split("# you'll\n" + table + "; #\"one\n" + BLOCK + "\n  # isn't in it\nCOMMIT;#'"))
                .containsExactly(table, BLOCK, "COMMIT");
        assertThat(split("COMMIT\n/\n# it's next\nSELECT A /\n#B FROM T\n/\n#don't\nCOMMIT"))
                .containsExactly("COMMIT", "SELECT A /\n#B FROM T", "COMMIT");
        assertThat(split("CALL P@ # it's done\nCOMMIT@", "@")).containsExactly("CALL P", "COMMIT");
        assertThatIOException()
                .isThrownBy(() -> split("SELECT A\n# it's A\nFROM T"))
                .withMessageContainingAll("line 2 opens a quote", "# starts no comment");
    }

    @Test
    void anEscapeThatLooksLikeACommentStartsAStatement() throws IOException {
        String call = "--(*vendor(Microsoft),product(ODBC) call P *)--";
        assertThat(split("--(* remark\n" + call + ";")).containsExactly(call);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {"@ @", "$$ $$", "! '\n!'", "GO '\n go'", "/ /", "// //", ";; ;;", "'#' '#'", "^ ' ^ -- done'"})
    void aScriptsOwnSeparatorEndsStatementsAndRoutines(String separator, String written) throws IOException {
        String routine = "CREATE DBPROC P AS SET A = 1;\nSET B = 2";
        String query = "SELECT A" + separator.replace(";", "") + "B, 'a" + written.replace("'", "") + "\n' GO\nFROM T";
        assertThat(split(String.join(written + "\n", "COMMIT", routine, query, "CALL A; CALL B", BLOCK, ""), separator))
                .containsExactly("COMMIT", routine, query, "CALL A", "CALL B", BLOCK);
    }

    @Test
    void theEndOfTheLineCanBeTheSeparator() throws IOException {
        String routine = "CREATE DBPROC P AS SET A = 1; SET B = 2;";
        assertThat(statements(
                        "# it's so\nCOMMIT -- done\n\nCALL P ('a\nb');\n" + routine + "\n" + routine,
                        Separator.parse("line")))
                .containsExactly(
                        new ScriptStatement("COMMIT", 2, false),
                        new ScriptStatement("CALL P ('a\nb')", 4, false),
                        new ScriptStatement(routine, 6, false),
                        new ScriptStatement(routine, 7, false));
    }

    @Test
    void theEndOfAWindowMakesNoDifference() throws IOException {
        for (int length = 0; length < 300; length++) {
            String gap = " ".repeat(length);
            String division = "SELECT" + gap + " 4\n/\nSETTING /* ; */, 'a'';' FROM T";
            String block = "CREATE DBPROC P AS" + gap + " BEGIN SET ENDING = 1; END;";
            String open = "CREATE DBPROC P AS" + gap + " SET A = 1; CREATE TABLE FUNCTIONS (A INT);";
            assertThat(split(division + "\n/\nCOMMIT;" + block + "COMMIT;" + open + "\n//\nCOMMIT"))
                    .containsExactly(division, "COMMIT", block, "COMMIT", open, "COMMIT");
            assertThat(split("CALL" + gap + " A@B@\nCOMMIT@", "@")).containsExactly("CALL" + gap + " A@B", "COMMIT");
        }
    }

    @Test
    void onlyAStatementHasALimit() throws IOException {
        String rows = "CALL P ('a long row of a dump');".repeat(Splitter.MAX_STATEMENT_LENGTH / 30);
        assertThat(split("/*" + rows + "*/" + BLOCK + rows + "\n/"))
                .startsWith(BLOCK)
                .hasSize(1 + Splitter.MAX_STATEMENT_LENGTH / 30);
        assertThatIOException()
                .isThrownBy(() -> split("COMMIT;\nCALL P ('open);" + rows))
                .withMessageContainingAll("line 2 does not end", "quote left open");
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
        assertThatIOException()
                .isThrownBy(() -> split("COMMIT;\n" + rest + "\n"))
                .withMessage("line 2 opens a quote or comment that is never closed");
    }
}
