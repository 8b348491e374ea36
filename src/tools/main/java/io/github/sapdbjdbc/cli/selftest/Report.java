package io.github.sapdbjdbc.cli.selftest;

import io.github.sapdbjdbc.error.SqlState;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the results, a group at a time. */
final class Report {
    private static final Map<String, String> REASONS_TO_SKIP =
            Map.of("42501", "a privilege is missing", SqlState.NOT_SUPPORTED, "the server or an option rules it out");

    private static final int MAX_SQL = 200;

    private enum Result {
        PASSED,
        FAILED,
        SKIPPED
    }

    private final SelfTest.Output out;
    private final String runName;
    private final List<Result> results = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private int groupStart;

    Report(SelfTest.Output out, String runName) {
        this.out = out;
        this.runName = runName;
    }

    void line(String label, String text) throws IOException {
        out.println(String.format(Locale.ROOT, "%-12s%s", label.isEmpty() ? "" : label + ":", text));
    }

    void add(Check check, Optional<Sessions.Failure> failure) {
        if (failure.isEmpty()) {
            results.add(Result.PASSED);
            return;
        }
        Throwable cause = failure.get().cause();
        String reason = cause instanceof SQLException e ? REASONS_TO_SKIP.get(Symptom.state(e)) : null;
        if (reason != null || (cause instanceof Verdict verdict && verdict.isSkipped())) {
            results.add(Result.SKIPPED);
            remarks.add("  skipped " + check.name() + ": " + (reason == null ? "" : reason + ": ") + Symptom.of(cause));
            return;
        }
        results.add(Result.FAILED);
        remarks.add("  FAILED " + check.name() + ": " + Symptom.of(cause));
        String sql = failure.get().sql().replace(runName, "*");
        if (!sql.isEmpty()) {
            remarks.add("    last statement: " + (sql.length() > MAX_SQL ? sql.substring(0, MAX_SQL) + "..." : sql));
        }
    }

    void endGroup(String group) throws IOException {
        if (results.size() > groupStart) {
            line(group, counts(results.subList(groupStart, results.size())));
        }
        for (String remark : remarks) {
            out.println(remark);
        }
        remarks.clear();
        groupStart = results.size();
    }

    boolean hasFailures() {
        return results.contains(Result.FAILED);
    }

    String total(int planned) {
        return counts(results) + (results.size() < planned ? ", " + (planned - results.size()) + " not run" : "");
    }

    private static String counts(List<Result> results) {
        return Stream.of(Result.values())
                .filter(result -> result == Result.PASSED || results.contains(result))
                .map(result -> Collections.frequency(results, result) + " "
                        + result.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }
}
