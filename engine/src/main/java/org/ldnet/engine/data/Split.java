package org.ldnet.engine.data;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ldnet.engine.data.split.Splitter;

/** Divides a table into training and test rows without a leak: by whole samples, or at a time. */
public final class Split {
    public static final String SHARE_KEY = "test-share";
    public static final String SHARE_LABEL = "Test share";
    public static final String SHARE_HELP =
            "The share of the samples, or of the record's duration, that is kept for testing.";
    public static final double SHARE_DEFAULT = 0.2;
    public static final String SAMPLES_KEY = "test-samples";
    public static final String SAMPLES_LABEL = "Test samples";
    public static final String SAMPLES_HELP =
            "The names of the samples that are kept for testing, separated by commas.";
    public static final String FROM_KEY = "test-from";
    public static final String FROM_LABEL = "Test from";
    public static final String FROM_HELP =
            "Rows from this time on are kept for testing: a number, or a date such as 2017-01-01.";

    private final Table table;
    private final Predicate<Cursor> test;

    private Split(Table table, Predicate<Cursor> test) {
        this.table = table;
        this.test = test;
    }

    /** Keeps the named samples for testing. Reads the table once, to check the names. */
    public static Split bySamples(Table table, String sample, Collection<String> testSamples) {
        int column = table.schema().require(sample, "sample");
        List<String> present = samples(table, column);
        Set<String> chosen = testSamples.stream()
                .map(Text::name)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
        for (String name : chosen) {
            if (!present.isEmpty() && !present.contains(name)) {
                throw new BadInputException("%s has no sample '%s' in column '%s'. Choose among: %s."
                        .formatted(table.name(), Text.brief(name), sample, Text.brief(String.join(", ", present))));
            }
        }
        return of(table, column, chosen);
    }

    /** Keeps a random share of the samples for testing: at least one, and never all. The order of rows plays no part. */
    public static Split bySampleShare(Table table, String sample, double share, long seed) {
        Splitter.requireShare(share);
        int column = table.schema().require(sample, "sample");
        List<String> names = samples(table, column);
        if (names.size() == 1) {
            throw new BadInputException(table.name() + " has a single sample. Split it by time instead.");
        }
        long mixed = new SplittableRandom(seed).nextLong();
        return of(
                table,
                column,
                Set.copyOf(Splitter.randomShare(names, share, mixed).test()));
    }

    /** Keeps the rows at and after a time for testing; see {@link Times#parse}. */
    public static Split atTime(Table table, String time, double testFrom) {
        int column = table.schema().requireTime(time);
        return new Split(table, cursor -> Cells.number(cursor, table.schema(), column) >= testFrom);
    }

    /** Keeps the last share of the time between the table's earliest and latest row for testing. */
    public static Split byTimeShare(Table table, String time, double share) {
        Splitter.requireShare(share);
        int column = table.schema().requireTime(time);
        DoubleSummaryStatistics span = new DoubleSummaryStatistics();
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                double value = Cells.number(cursor, table.schema(), column);
                if (!Double.isNaN(value)) {
                    span.accept(value);
                }
            }
        }
        return atTime(table, time, span.getMax() - share * (span.getMax() - span.getMin()));
    }

    /** Whether the row under a cursor of the table is a test row. A row without a sample or time is not. */
    public boolean isTest(Cursor cursor) {
        return test.test(cursor);
    }

    public Table training() {
        return rows(test.negate());
    }

    public Table test() {
        return rows(test);
    }

    private Table rows(Predicate<Cursor> keep) {
        return new TableView(table.schema(), () -> new ForwardingCursor(table.open()) {
            @Override
            public boolean next() {
                while (source.next()) {
                    if (keep.test(source)) {
                        return true;
                    }
                }
                return false;
            }
        });
    }

    private static Split of(Table table, int column, Set<String> chosen) {
        return new Split(table, cursor -> {
            String name = Cells.sample(cursor, column);
            return name != null && chosen.contains(name);
        });
    }

    private static List<String> samples(Table table, int column) {
        Set<String> names = new HashSet<>();
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String name = Cells.sample(cursor, column);
                if (name != null) {
                    names.add(name);
                }
            }
        }
        return names.stream().sorted(Text.NAME_ORDER).toList();
    }
}
