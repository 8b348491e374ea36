package io.github.sapdbjdbc.cli.selftest;

/** What is done in one session. */
interface Work {
    void run(Workspace db) throws Exception;
}
