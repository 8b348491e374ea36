package io.github.sapdbjdbc.channel;

/**
 * When a request that is in the way of another is cancelled. One that takes so long probably waits for a lock.
 *
 * @param afterMillis 0 for never
 * @param repeatMillis between two cancels, since one that overtakes its request is lost
 */
record Withdrawal(int afterMillis, int repeatMillis) {
    static final Withdrawal NEVER = new Withdrawal(0, 1000);

    static final Withdrawal UNWANTED = new Withdrawal(1000, 1000);

    /** Behind one that had to be cancelled, the next is likely to wait for the same lock. */
    static final Withdrawal UNWANTED_FOLLOWER = new Withdrawal(100, 1000);

    /** A cancel too many puts the replies behind in doubt, and the kernel takes up to 5 s to act on the first. */
    static final Withdrawal WANTED = new Withdrawal(1000, 7000);
}
