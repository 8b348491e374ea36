package io.github.sapdbjdbc.proxy;

/** The proxy's threads, none of which keeps a JVM alive. */
final class Daemons {

    private Daemons() {}

    static Thread create(String job, Runnable task) {
        Thread thread = new Thread(task, "proxy " + job);
        thread.setDaemon(true);
        return thread;
    }
}
