package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.KernelError;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlMode;
import io.github.sapdbjdbc.sandbox.model.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A parser's place in a statement. */
public final class Tokens {
    public final SqlMode mode;
    final String text;
    int index;

    private final List<Token> tokens;

    public Tokens(String text, SqlMode mode) {
        this(text, mode, false);
    }

    /** If faulty, it misreads line comments as the 7.6.00.37 kernel does. */
    public Tokens(String text, SqlMode mode, boolean faulty) {
        this.text = text;
        this.mode = mode;
        this.tokens = Lexer.split(text, faulty);
    }

    public Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(index + ahead, tokens.size() - 1));
    }

    public Token next() {
        Token token = peek();
        index++;
        return token;
    }

    public boolean at(String... words) {
        for (int i = 0; i < words.length; i++) {
            if (!peek(i).is(words[i])) {
                return false;
            }
        }
        return true;
    }

    public boolean at(Token.Type type) {
        return peek().type() == type;
    }

    /** Consumes the words if all of them come next. */
    public boolean accept(String... words) {
        boolean found = at(words);
        index += found ? words.length : 0;
        return found;
    }

    boolean atOneOf(String... words) {
        return Arrays.stream(words).anyMatch(peek()::is);
    }

    /** Consumes and returns whichever comes next, or returns "". */
    public String acceptOneOf(String... words) {
        return Arrays.stream(words).filter(word -> accept(word)).findFirst().orElse("");
    }

    public String expectOneOf(String... words) {
        String word = acceptOneOf(words);
        if (word.isEmpty()) {
            throw fail(
                    Character.isLetter(words[0].charAt(0)) ? Problem.MISSING_KEYWORD : Problem.MISSING_DELIMITER,
                    String.join(",", words));
        }
        return word;
    }

    public void expect(String... words) {
        for (String word : words) {
            expectOneOf(word);
        }
    }

    public void expectEnd() {
        if (!at(Token.Type.END)) {
            throw fail(Problem.INVALID_KEYWORD);
        }
    }

    public String name() {
        if (ReservedWords.contains(peek(), mode)) {
            throw fail(Problem.RESERVED_WORD);
        }
        return anyName();
    }

    /** A name in a place where a reserved word cannot be mistaken. */
    public String anyName() {
        if (!peek().isName() || peek().text().isEmpty()) {
            throw fail(at(Token.Type.END) ? Problem.INVALID_END : Problem.MISSING_IDENTIFIER);
        }
        return next().text();
    }

    /** A marker that follows directly is an indicator variable, not another parameter. */
    Token marker() {
        if (!at(Token.Type.MARKER)) {
            throw fail(Problem.MISSING_OPERAND);
        }
        Token marker = next();
        index += at(Token.Type.MARKER) ? 1 : 0;
        return marker;
    }

    /** Whether one of the words occurs anywhere in the statement. */
    public boolean contains(String... words) {
        return tokens.stream().anyMatch(token -> Arrays.stream(words).anyMatch(token::is));
    }

    boolean atName() {
        return peek().isName() && !ReservedWords.contains(peek(), mode);
    }

    <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(","));
        return items;
    }

    <T> List<T> enclosedList(Supplier<T> item) {
        expect("(");
        List<T> items = list(item);
        expect(")");
        return items;
    }

    public int integer() {
        boolean negative = accept("-");
        if (!at(Token.Type.NUMBER)
                || !peek().text().matches("\\d{1,10}")
                || Long.parseLong(peek().text()) > Integer.MAX_VALUE) {
            throw fail(Problem.INVALID_INTEGER);
        }
        return (negative ? -1 : 1) * Integer.parseInt(next().text());
    }

    BigDecimal number() {
        boolean negative = acceptOneOf("-", "+").equals("-");
        if (!at(Token.Type.NUMBER)) {
            throw fail(Problem.MISSING_CONSTANT);
        }
        BigDecimal number = Values.number(next().text());
        return negative ? number.negate() : number;
    }

    /** Moves to the first of the words that stands outside parentheses, or to the end of the enclosing ones. */
    void skipTo(String... words) {
        for (int depth = 0; !at(Token.Type.END); index++) {
            if (depth == 0 && (at(")") || atOneOf(words))) {
                return;
            }
            depth += at("(") || at("CASE") ? 1 : at(")") || (at("END") && depth > 0) ? -1 : 0;
        }
    }

    /** The text from a token up to the next one to be read. */
    String textFrom(Token first) {
        return text.substring(first.position() - 1, peek().position() - 1).trim();
    }

    public KernelError fail(Problem problem) {
        return problem.error().at(peek().position());
    }

    public KernelError fail(Problem problem, String detail) {
        return problem.error(detail).at(peek().position());
    }
}
