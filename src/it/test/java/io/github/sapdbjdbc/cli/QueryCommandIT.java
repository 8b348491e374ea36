package io.github.sapdbjdbc.cli;

import static io.github.sapdbjdbc.testing.Sql.column;
import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.numbered;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryCommandIT extends ConnectedTest {
    private static final String TEXTS = "SELECT T FROM CLI_TEXTS ORDER BY ID";
    private static final String SCRIPT_OUTPUT = "ID,NAME,PRICE\n1,Müller; Söhne,12.50\n2,\"two\nlines\",\n";

    @TempDir
    Path folder;

    private static Run query(String sql, String format) {
        Run run = Run.of("query", TestServer.url(), sql, "--format", format);
        assertThat(run.code()).as(run.stderr()).isZero();
        return run;
    }

    private void texts(String... values) throws SQLException {
        table(connection, "CLI_TEXTS", "ID INTEGER, T VARCHAR(40) ASCII");
        for (int i = 0; i < values.length; i++) {
            update(connection, "INSERT INTO CLI_TEXTS VALUES (?, ?)", i, values[i]);
        }
    }

    private Path script(String mark, String lineEnd, Charset charset) throws Exception {
        String text = Files.readString(
                Path.of(getClass().getResource("/scripts/orders.sql").toURI()));
        return Files.writeString(folder.resolve("script.sql"), mark + text.replace("\n", lineEnd), charset);
    }

    @Test
    void everyFormatHasExactValues() throws SQLException {
        table(connection, "CLI_TYPES", "N FIXED(38,2), F FLOAT(38), B BOOLEAN, T VARCHAR(9), X CHAR(2) BYTE, D DATE");
        execute(
                connection,
                "INSERT INTO CLI_TYPES VALUES (-12345678901234567890.10, 1E-9, TRUE, 'a,\"b', X'00FF', '1500-02-03')",
                "INSERT INTO CLI_TYPES (F, T) VALUES (1E20, '')");
        String sql = "SELECT * FROM CLI_TYPES ORDER BY F";
        assertThat(query(sql, "csv").stdout()).isEqualTo("""
                N,F,B,T,X,D
                -12345678901234567890.10,0.000000001,true,"a,""b",00FF,1500-02-03
                ,100000000000000000000,,"",,
                """);
        assertThat(query(sql, "jsonl").stdout()).isEqualTo("""
                {"N":-12345678901234567890.10,"F":0.000000001,"B":true,"T":"a,\\"b","X":"00FF","D":"1500-02-03"}
                {"N":null,"F":100000000000000000000,"B":null,"T":"","X":null,"D":null}
                """);
        assertThat(query(sql, "table").stdout()).isEqualTo("""
                N                        | F                     | B    | T    | X    | D
                -------------------------+-----------------------+------+------+------+-----------
                -12345678901234567890.10 |           0.000000001 | true | a,"b | 00FF | 1500-02-03
                NULL                     | 100000000000000000000 | NULL |      | NULL | NULL
                (2 rows)
                """);
    }

    @Test
    void aTableGoesOnBeyondTheRowsThatSetItsWidths() throws SQLException {
        numbered(connection, 1002);
        assertThat(query("SELECT * FROM NUMBERED ORDER BY ID", "table").stdout().lines())
                .hasSize(1005)
                .contains("   1 | n1")
                .endsWith("1002 | n1002", "(1002 rows)");
    }

    @Test
    void longValuesAreWrittenWhole() throws SQLException {
        String text = "=say \"ä\"\n".repeat(30_000);
        byte[] bytes = new byte[200_001];
        new Random(1).nextBytes(bytes);
        String hex = HexFormat.of().withUpperCase().formatHex(bytes);
        table(connection, "CLI_LONGS", "ID INTEGER PRIMARY KEY, T LONG ASCII, B LONG BYTE");
        update(connection, "INSERT INTO CLI_LONGS VALUES (1, ?, ?)", "x", null);
        update(connection, "INSERT INTO CLI_LONGS VALUES (2, ?, ?)", text, bytes);
        update(connection, "INSERT INTO CLI_LONGS VALUES (3, ?, ?)", null, new byte[] {1});
        String sql = "SELECT * FROM CLI_LONGS ORDER BY ID";
        assertThat(query(sql, "csv").stdout())
                .isEqualTo("ID,T,B\n1,x,\n2,\"'" + text.replace("\"", "\"\"") + "\",\"" + hex + "\"\n3,,01\n");
        String escaped = text.replace("\n", "\\n");
        assertThat(query(sql, "jsonl").stdout())
                .contains("\n{\"ID\":2,\"T\":\"" + escaped.replace("\"", "\\\"") + "\",\"B\":\"" + hex + "\"}\n");
        assertThat(query(sql, "table").stdout()).contains("\n 2 | " + escaped + " | " + hex + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "csv", "jsonl"})
    @Timeout(120)
    void aLongLargerThanTheHeapStreams(String format) throws Exception {
        int size = 20 << 20;
        table(connection, "CLI_LONGS", "B LONG BYTE");
        update(connection, "INSERT INTO CLI_LONGS VALUES (?)", (Object) new byte[size]);
        Process process =
                Run.forked("-Xmx16m", "query", TestServer.url(), "SELECT B FROM CLI_LONGS", "--format", format);
        closing(process::destroy);
        assertThat(process.getInputStream().transferTo(OutputStream.nullOutputStream()))
                .isBetween(2L * size, 2L * size + 100);
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void formulasStayText() throws SQLException {
        texts("=1+1", " @SUM(A1)", "-2+3", "+A1", "\t1", "-5.5", "a=b");
        Run run = query(TEXTS, "csv");
        assertThat(run.stdout().lines())
                .containsExactly("T", "'=1+1", "' @SUM(A1)", "'-2+3", "'+A1", "'\t1", "-5.5", "a=b");
        assertThat(run.stderr()).contains("5 values", "--verbatim");
        assertThat(query("SELECT 1 \"=A\" FROM DUAL", "csv").stdout()).isEqualTo("'=A\n1\n");

        Run verbatim = Run.of("query", TestServer.url(), TEXTS, "--format=csv", "--verbatim");
        assertThat(verbatim.stdout()).startsWith("T\n=1+1\n");
        assertThat(verbatim.stderr()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "csv", "jsonl"})
    void controlCharactersNeverReachATerminal(String format) throws SQLException {
        texts("a\u001B[2J\u009B\u007F\rb");
        Run run = new Run();
        run.terminals.add(Terminal.Stream.OUT);
        run.execute(
                "query", TestServer.url(), TEXTS + "; SELECT \"\u001B\" FROM DUAL", "--format", format, "--verbatim");
        assertThat(run.stdout()).contains("a\\u001B[2J\\u009B\\u007F\\rb");
        assertThat(run.code()).isEqualTo(Exit.FAILED);
        assertThat(run.stdout() + run.stderr()).doesNotContainPattern("[\\p{Cc}&&[^\n]]");
    }

    @Test
    void aCsvFileKeepsControlCharacters() throws SQLException {
        texts("a\u001Bb\rc");
        assertThat(query(TEXTS, "csv").stdout()).isEqualTo("T\n\"a\u001Bb\rc\"\n");
    }

    @Test
    void repeatedNamesGetKeysOfTheirOwn() throws SQLException {
        numbered(connection, 1);
        assertThat(query("SELECT ID, ID, 7 ID_2 FROM NUMBERED", "jsonl").stdout())
                .isEqualTo("{\"ID\":1,\"ID_3\":1,\"ID_2\":7}\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aScriptRunsAsWindowsSavesIt(Charset charset) throws Exception {
        Run run = Run.of("query", TestServer.url(), "--format=csv", "--file=" + script("\uFEFF", "\r\n", charset));
        assertThat(run.stderr()).isEqualTo("2 rows inserted\n");
        assertThat(run.stdout()).isEqualTo(SCRIPT_OUTPUT);
    }

    @Test
    void aCodePageHasToBeNamed() throws Exception {
        String file = "--file=" + script("", "\n", Charset.forName("windows-1252"));
        Run run = Run.of("query", TestServer.url(), file);
        assertThat(run.code()).isEqualTo(Exit.BAD_FILE);
        assertThat(run.stderr()).contains("script.sql: line 3", "--encoding");
        assertThat(Run.of("query", TestServer.url(), file, "--encoding=cp1252", "--format=csv")
                        .stdout())
                .isEqualTo(SCRIPT_OUTPUT);
    }

    @Test
    void aScriptStopsAtItsFirstFailure() throws SQLException {
        numbered(connection, 3);
        Run run = new Run();
        run.input = "DELETE FROM NUMBERED WHERE ID < 3;\n\nSELECT NOPE FROM NUMBERED;\nDELETE FROM NUMBERED";
        run.execute("query", TestServer.url(), "--file", "-");
        assertThat(run.code()).isEqualTo(Exit.FAILED);
        assertThat(run.stderr())
                .startsWith("2 rows deleted\n-:3: [-4005]")
                .endsWith("Stopped at statement 2 of 3. Those before it are committed.\n");
        assertThat(column(connection, "SELECT ID FROM NUMBERED")).containsExactly(3);
    }

    @Test
    void aScriptMayHaveHashCommentsAndAStatementInEachLine() throws SQLException {
        numbered(connection, 2);
        Run run = new Run();
        run.input = "# Don't keep the first.\nDELETE FROM NUMBERED WHERE ID = 1\nSELECT ID #N FROM NUMBERED\n";
        run.execute("query", TestServer.url(), "--file=-", "--separator=line", "--format=jsonl");
        assertThat(run.stdout()).as(run.stderr()).isEqualTo("{\"#N\":2}\n");
    }

    @Test
    void aMissingCommitIsPointedOut() throws SQLException {
        numbered(connection, 1);
        String url = TestServer.url() + "&autocommit=false";
        assertThat(Run.of("query", url, "DELETE FROM NUMBERED").stderr()).contains("rolled back");
        assertThat(Run.of("query", url, "DELETE FROM NUMBERED; COMMIT").stderr())
                .isEqualTo("1 row deleted\n");
    }

    @Test
    void aFullDiskIsAFailure() {
        Run run = new Run();
        run.output = new Writer() {
            @Override
            public void write(char[] text, int offset, int length) throws IOException {
                throw new IOException("No space left on device");
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        run.execute("query", TestServer.url(), "SELECT * FROM DUAL", "--format=csv");
        assertThat(run.code()).isEqualTo(Exit.BAD_FILE);
        assertThat(run.stderr()).isEqualTo("The output cannot be written: No space left on device\n");
    }

    @Test
    void progressIsDrawnOnOneLineAndWipedOff() {
        Run run = new Run();
        try (Progress progress = new Progress(run)) {
            progress.show(2, 3);
            for (int i = 0; i < 1234; i++) {
                progress.countRow();
            }
            progress.draw();
        }
        assertThat(run.stderr()).matches("\rstatement 2 of 3, 1,234 rows, \\d+ s\r {33,}\r");
    }
}
