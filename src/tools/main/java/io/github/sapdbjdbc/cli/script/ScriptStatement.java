package io.github.sapdbjdbc.cli.script;

/**
 * A statement of a script.
 *
 * @param line where it starts, from 1
 * @param openEnded whether it is a routine whose body nothing ends, so that it has taken the rest of the script
 */
public record ScriptStatement(String sql, long line, boolean openEnded) {}
