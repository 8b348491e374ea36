package io.github.sapdbjdbc.cli.selftest;

import java.util.List;
import java.util.stream.Stream;

/** One check, which has a session to itself. It passes by returning. */
record Check(String group, String name, Work work) {
    static List<Check> all() {
        return Stream.of(
                        ValueChecks.all(),
                        ParameterChecks.all(),
                        PagingChecks.all(),
                        BatchChecks.all(),
                        LongChecks.all(),
                        MetadataChecks.all(),
                        CancelChecks.all(),
                        InFlightChecks.all())
                .flatMap(List::stream)
                .toList();
    }
}
