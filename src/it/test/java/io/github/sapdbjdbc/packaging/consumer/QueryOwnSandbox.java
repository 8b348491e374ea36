package io.github.sapdbjdbc.packaging.consumer;

import io.github.sapdbjdbc.sandbox.Sandbox;
import java.sql.SQLException;

/** As {@link Query}, for the projects of scripts/verify-install that start a sandbox themselves. */
public final class QueryOwnSandbox {

    private QueryOwnSandbox() {}

    public static void main(String[] arguments) throws SQLException {
        try (Sandbox sandbox = Sandbox.start()) {
            Query.main(new String[] {sandbox.url()});
        }
    }
}
