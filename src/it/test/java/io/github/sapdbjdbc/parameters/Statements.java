package io.github.sapdbjdbc.parameters;

import static io.github.sapdbjdbc.parameters.Family.pick;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Generates statements with markers from templates. In a template {@code #} and a letter of {@link Family#LETTERS} stand
 * for an expression of that family, and the other letters for what {@link #expand(char, Family, int)} says.
 */
final class Statements {
    /** A text in which {@code ?} is always a marker, and for each marker a source of values. */
    record Generated(String sql, List<Supplier<Object>> markers) {
        List<Object> drawValues() {
            List<Object> values = new ArrayList<>();
            markers.forEach(marker -> values.add(marker.get()));
            return values;
        }

        boolean isQuery() {
            return sql.startsWith("SELECT");
        }

        /** The one that a change changes. */
        String table() {
            return sql.split(" ", 4)[sql.startsWith("UPDATE") ? 1 : 2];
        }
    }

    private static final List<String> STATEMENTS = lines("""
            SELECT ID FROM #t X WHERE #w
            SELECT ID FROM #t X WHERE #w
            SELECT ID FROM #t X WHERE #b
            SELECT ID FROM #t X WHERE #b AND #b
            SELECT ID, 'x', #k FROM #t X WHERE #b OR #b
            SELECT ID, #e FROM #t X
            SELECT ID, #e FROM #t X
            SELECT #e FROM #t X WHERE ID < 4 AND #w
            SELECT DISTINCT #e FROM #t X
            SELECT DISTINCT #k FROM #t X WHERE #b
            SELECT #? FROM DUAL
            SELECT X.ID, Y.ID FROM #t X, #t Y WHERE X.#= = Y.#= AND Y.ID < 6 AND #b
            SELECT X.ID, Y.ID FROM #t X JOIN #t Y ON X.I = Y.S AND #b WHERE #w
            SELECT X.ID, Y.ID FROM #t Y LEFT OUTER JOIN #t X ON X.ID = Y.I AND #b
            SELECT X.ID, Y.ID FROM #t Y LEFT OUTER JOIN #t X ON X.ID = Y.I WHERE #b
            SELECT ID FROM #t WHERE #= IN (SELECT #= FROM #t X WHERE #w)
            SELECT ID FROM #t Y WHERE EXISTS (SELECT 1 FROM #t X WHERE X.ID = Y.I AND #w)
            SELECT ID FROM #t X WHERE #= #o (SELECT MAX(#v) FROM #t X WHERE #b)
            SELECT ID FROM (SELECT * FROM #t X WHERE #b) X WHERE #b
            SELECT ID FROM (SELECT ID, #v V FROM #t X) X WHERE V #o #?
            SELECT ID FROM COMPUTED X WHERE #b
            SELECT #=, COUNT(*) FROM #t X WHERE #b GROUP BY #= HAVING #= #o #?
            SELECT S FROM #t X GROUP BY S HAVING COUNT(*) > #n OR MAX(#=) #o #?
            SELECT SUM(#N), MIN(#T), COUNT(#v) FROM #t X WHERE #w
            SELECT ID FROM #t X WHERE #b #u SELECT I FROM #t X WHERE #w
            SELECT #v FROM #t X WHERE ID < 5 #u SELECT #v FROM #t X WHERE #b
            SELECT ID, 'x', #k FROM #t X ORDER BY ID #l
            SELECT ID, L FROM #t X WHERE #b ORDER BY ID DESC #l
            SELECT ID FROM #t X WHERE #w ORDER BY #e, ID #l
            SELECT TOP #n ID, 'x' FROM #t X ORDER BY ID
            SELECT COUNT(*) FROM #t X WHERE #r < #n
            UPDATE #t X SET #= = #? WHERE #b
            UPDATE #t X SET #= = #v WHERE #w
            UPDATE #t X SET #= = #?, L = #L, W = #T WHERE ID < #n
            UPDATE #t X SET #i WHERE #b
            UPDATE #t X SET (#=, K) = (#?, 'k') WHERE #w
            DELETE FROM #t X WHERE #b
            DELETE FROM #t X WHERE #w
            INSERT INTO #t (ID, K, #=) VALUES (100, 'k', #?)
            INSERT INTO #t (ID, K, #=, L) VALUES (100 + #n, 'k', #?, #L)
            INSERT INTO #t (ID, K, #=) SELECT ID + 100, K, #v FROM #t X WHERE #w
            """);

    /** Those in which the driver binds a value that fits. */
    private static final List<String> PLAIN_CONDITIONS = lines("""
            X.#= #o #?
            X.#= #o #?
            X.#= = #?
            #? #o X.#=
            NOT X.#= #o #?
            X.#= BETWEEN #? AND #?
            X.#= NOT BETWEEN #? AND #?
            X.#= IN (#?)
            X.#= IN (#?, #?, #?)
            X.#= NOT IN (#?, #?)
            X.#x LIKE #p
            X.#x NOT LIKE #p
            X.#x LIKE #p ESCAPE '!'
            X.K #o #p
            """);

    private static final List<String> CONDITIONS = lines("""
            #v #o #v
            #v #o #v
            X.#= #o #v
            #v BETWEEN #v AND #v
            #v IN (#v, #v)
            X.ID IN (#n, 2, 3)
            X.#= #o ANY (#?, #?)
            X.#= #o ALL (#?, #?)
            (X.#=, X.ID) IN ((#?, #n), (#?, #n))
            #T LIKE #T
            #T LIKE '%' || #T || '%'
            X.#x NOT LIKE #p ESCAPE #!
            X.#x LIKE #p {escape #!}
            #v IS NULL
            (#? IS NULL OR X.#= = #?)
            (#w OR #b)
            NOT (#w)
            #b
            """);

    private static final List<String> CHOICES = lines("""
            CASE WHEN #w THEN #v ELSE #v END
            CASE WHEN X.ID < 5 THEN #v END
            CASE X.ID WHEN #n THEN #v ELSE #v END
            VALUE(#v, #v)
            {fn IFNULL(#v, #v)}
            GREATEST(#v, #v)
            LEAST(#v, #v)
            DECODE(#v, #v, #v, #v)
            """);

    private static final List<String> LIMITS = lines("""
            LIMIT #n
            LIMIT #n OFFSET #n
            LIMIT #n, #n
            {limit #n offset #n}
            FETCH FIRST #n ROWS ONLY
            OFFSET #n ROWS FETCH NEXT #n ROWS ONLY
            OFFSET #n ROWS
            OFFSET #n ROWS FETCH FIRST ROW ONLY
            """);

    private static final List<Family> FAMILIES = List.of(
            Family.NUMBER,
            Family.NUMBER,
            Family.NUMBER,
            Family.TEXT,
            Family.TEXT,
            Family.TEXT,
            Family.TEXT,
            Family.BYTES,
            Family.DATE,
            Family.TIME,
            Family.TIMESTAMP,
            Family.BOOLEAN);

    private final Random random;
    private final boolean oracle;
    private final StringBuilder sql = new StringBuilder();
    private final List<Supplier<Object>> markers = new ArrayList<>();

    Statements(Random random, boolean oracle) {
        this.random = random;
        this.oracle = oracle;
    }

    private static List<String> lines(String text) {
        return text.lines().toList();
    }

    Generated next() {
        do {
            sql.setLength(0);
            markers.clear();
            expand(pick(random, STATEMENTS), pick(random, FAMILIES), 2);
        } while (markers.isEmpty());
        return new Generated(sql.toString(), List.copyOf(markers));
    }

    /** {@code #=} is the same column of the family throughout a template. */
    private void expand(String template, Family family, int depth) {
        String text = template.replace("#=", pick(random, family.columns));
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '#') {
                expand(text.charAt(++i), family, depth);
            } else {
                sql.append(text.charAt(i));
            }
        }
    }

    private void expand(char letter, Family family, int depth) {
        switch (letter) {
            case 't' -> oneOf("PLAIN", "INDEXED", "KEYED");
            case 'o' -> oneOf("=", "=", "<>", "<", "<=", ">", ">=");
            case 'u' -> oneOf("UNION", "UNION ALL", "INTERSECT", oracle ? "MINUS" : "EXCEPT");
            case 'r' -> sql.append(oracle ? "ROWNUM" : "ROWNO");
            case 'k' -> sql.append(pick(random, pick(random, FAMILIES).columns));
            case 'x' -> sql.append(pick(random, Family.TEXT.columns));
            case '?' -> marker(() -> family.anyValue(random));
            case 'p', 'L' -> marker(() -> Family.TEXT.anyValue(random));
            // Sorting by a REPLACE whose result could be very long crashes the kernel, with literals too.
            case 's' -> marker(() -> Family.TEXT.storedValue(random));
            case 'n' -> marker(() -> random.nextInt(5));
            case 'W' -> marker(() -> 15 + random.nextInt(20));
            case 'c' -> marker(() -> pick(random, List.of("a", "x", " ", "'")));
            case '!' -> marker(() -> "!");
            case 'l' -> expand(pick(random, LIMITS), family, 0);
            case 'i' -> expand("#= = #= " + pick(random, List.of("+", "-", "*")) + " #?", Family.NUMBER, 0);
            case 'b' -> expand(pick(random, PLAIN_CONDITIONS), pick(random, FAMILIES), 0);
            case 'w' -> expand(pick(random, CONDITIONS), pick(random, FAMILIES), depth - 1);
            case 'e' -> expression(pick(random, FAMILIES), depth);
            case 'v' -> expression(family, depth);
            default -> expression(Family.of(letter), depth);
        }
    }

    private void expression(Family family, int depth) {
        int draw = random.nextInt(10);
        if (depth > 0 && draw < 3 * depth + 2) {
            expand(pick(random, draw == 0 ? CHOICES : family.expressions), family, depth - 1);
        } else {
            expand(random.nextInt(5) < 3 ? "#?" : "X.#=", family, 0);
        }
    }

    private void oneOf(String... words) {
        sql.append(words[random.nextInt(words.length)]);
    }

    private void marker(Supplier<Object> values) {
        sql.append('?');
        markers.add(values);
    }
}
