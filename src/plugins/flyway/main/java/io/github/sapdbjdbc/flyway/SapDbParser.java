package io.github.sapdbjdbc.flyway;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.parser.Parser;
import org.flywaydb.core.internal.parser.ParserContext;
import org.flywaydb.core.internal.parser.ParsingContext;
import org.flywaydb.core.internal.parser.PeekingReader;
import org.flywaydb.core.internal.parser.Recorder;
import org.flywaydb.core.internal.parser.StatementType;
import org.flywaydb.core.internal.parser.Token;
import org.flywaydb.core.internal.parser.TokenType;
import org.flywaydb.core.internal.sqlscript.Delimiter;
import org.flywaydb.core.internal.sqlscript.ParsedSqlStatement;

/**
 * Splits a migration into statements. A statement ends with a semicolon or a line of {@code //}. A procedure or function has
 * semicolons of its own: it ends with the END of the BEGIN that its body starts with, or else with a line of {@code /} or
 * {@code //}. A trigger's body is in parentheses, which Flyway minds itself.
 */
final class SapDbParser extends Parser {
    private static final StatementType ROUTINE = new StatementType();
    private static final Pattern ROUTINE_START =
            Pattern.compile("CREATE (PUBLIC |OR REPLACE )?(DBPROC|DBPROCEDURE|PROCEDURE|FUNCTION)");
    private static final Pattern SLASH_LINE = Pattern.compile("(?s)/[ \\t]*([\\r\\n].*)?");
    private static final int PEEK_DEPTH = 16;

    SapDbParser(Configuration configuration, ParsingContext context) {
        super(configuration, context, PEEK_DEPTH);
    }

    @Override
    protected StatementType detectStatementType(String start, ParserContext context, PeekingReader reader) {
        if (ROUTINE_START.matcher(start).matches()) {
            return ROUTINE;
        }
        return start.matches("CREATE( PUBLIC| OR| OR REPLACE)?") ? StatementType.UNKNOWN : StatementType.GENERIC;
    }

    /** Comments do not nest. Flyway would take one without an end for the rest of the file, and call the migration done. */
    @Override
    protected Token handleMultilineComment(
            PeekingReader reader, ParserContext context, int position, int line, int column) throws IOException {
        reader.swallow(2);
        String text = reader.readUntilExcluding("*/");
        if (!reader.peek("*/")) {
            throw new FlywayException("The comment in line " + line + " has no end.");
        }
        reader.swallow(2);
        return new Token(TokenType.COMMENT, position, line, column, text, text, context.getParensDepth());
    }

    /** In other statements than routines a single slash is a division. */
    @Override
    protected boolean isDelimiter(String peek, ParserContext context, int column, int columnIgnoringBlanks) {
        boolean slashEnds = !StatementType.GENERIC.equals(context.getStatementType()) && context.getParensDepth() == 0;
        return super.isDelimiter(peek, context, column, columnIgnoringBlanks)
                || (columnIgnoringBlanks == 1
                        && (peek.startsWith("//")
                                || (slashEnds && SLASH_LINE.matcher(peek).matches())));
    }

    @Override
    protected Token handleDelimiter(PeekingReader reader, ParserContext context, int position, int line, int column)
            throws IOException {
        if (!reader.peek('/')) {
            return super.handleDelimiter(reader, context, position, line, column);
        }
        reader.swallowUntilExcluding('\n', '\r');
        return new Token(TokenType.DELIMITER, position, line, column, "/", "/", context.getParensDepth());
    }

    @Override
    protected boolean shouldAdjustBlockDepth(ParserContext context, List<Token> tokens, Token token) {
        boolean mayEnd = token.getType() == TokenType.DELIMITER || token.getType() == TokenType.EOF;
        return mayEnd
                ? ROUTINE.equals(context.getStatementType())
                : super.shouldAdjustBlockDepth(context, tokens, token);
    }

    /** The semicolon after a routine's last statement is part of it. */
    @Override
    protected ParsedSqlStatement createStatement(
            PeekingReader reader,
            Recorder recorder,
            int position,
            int line,
            int column,
            int codePosition,
            int codeLine,
            int codeColumn,
            StatementType type,
            boolean inTransaction,
            Delimiter delimiter,
            String sql,
            List<Token> tokens,
            boolean batchable)
            throws IOException {
        boolean open = ROUTINE.equals(type) && !new RoutineBody(tokens).endsWithSemicolon();
        return super.createStatement(
                reader,
                recorder,
                position,
                line,
                column,
                codePosition,
                codeLine,
                codeColumn,
                type,
                inTransaction,
                delimiter,
                open ? sql + "\n;" : sql,
                tokens,
                batchable);
    }

    /** Flyway ends a statement only outside blocks, so a routine counts as one block until it is complete. */
    @Override
    protected void adjustBlockDepth(ParserContext context, List<Token> tokens, Token token, PeekingReader reader) {
        if (token.getType() == TokenType.KEYWORD) {
            return;
        }
        RoutineBody body = new RoutineBody(tokens);
        boolean complete = "/".equals(token.getText()) || body.isClosedBlock();
        if (!complete && token.getType() == TokenType.EOF) {
            // More statements could as well be meant to stand on their own.
            if (!body.isSingleStatement()) {
                throw new FlywayException(
                        "The body of the routine has no end. Put it between BEGIN and END, or put a line with only / after it.");
            }
            complete = true;
        }
        if (context.getBlockDepth() > 0) {
            context.decreaseBlockDepth();
        }
        if (!complete) {
            context.increaseBlockDepth("AS");
        }
    }
}
