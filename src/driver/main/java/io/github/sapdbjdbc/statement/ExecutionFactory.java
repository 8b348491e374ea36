package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.channel.RequestPipeline;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.CursorFactory;
import io.github.sapdbjdbc.cursor.CursorOptions;
import io.github.sapdbjdbc.sql.FilledText;

/** Starts the executions of a connection. */
public final class ExecutionFactory {
    private final RequestPipeline pipeline;
    private final StatementText text;
    private final CursorFactory cursors;
    private final OutcomeReader outcomes;

    public ExecutionFactory(
            RequestPipeline pipeline, StatementText text, CursorFactory cursors, OutcomeReader outcomes) {
        this.pipeline = pipeline;
        this.text = text;
        this.cursors = cursors;
        this.outcomes = outcomes;
    }

    public StatementExecution start(
            StatementContext context, FilledText filled, CursorOptions options, CursorPlan.Route route) {
        CursorPlan plan = CursorPlan.of(filled.sql(), options, route, text, pipeline.kernel());
        return new StatementExecution(pipeline, cursors, outcomes, context, filled, plan);
    }
}
