package org.ldnet.engine.io.dates;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.io.text.BadCell;
import org.ldnet.engine.io.text.Dialect.DateOrder;

/** Finds the order of day, month and year in a column: from a part too large for a month, else from the rows' order. */
final class DateOrderSearch {

    /** @param byRows whether it rests on the order of the rows, and not on a date that no other order can read */
    record Found(DateOrder order, boolean byRows) {}

    /** The column as one order reads it. */
    private static final class Candidate {
        final DateOrder order;
        final Dates dates = new Dates(null, null);
        Dates.@Nullable Written last;
        boolean rises;
        boolean falls;
        Duration longestStepInADay = Duration.ZERO;
        Duration shortestStepBetweenDays = Duration.ofDays(1);

        Candidate(DateOrder order) {
            this.order = order;
        }

        void add(Dates.Written date) {
            if (last != null) {
                Duration step = Duration.between(last.local(), date.local());
                if (!date.day().equals(last.day())) {
                    rises |= date.day().isAfter(last.day());
                    falls |= date.day().isBefore(last.day());
                    shortestStepBetweenDays =
                            step.abs().compareTo(shortestStepBetweenDays) < 0 ? step.abs() : shortestStepBetweenDays;
                } else if (step.abs().compareTo(longestStepInADay) > 0) {
                    longestStepInADay = step.abs();
                }
            }
            last = date;
        }

        boolean runsThroughMidnight() {
            return shortestStepBetweenDays.toDays() == 0
                    && shortestStepBetweenDays.compareTo(longestStepInADay.multipliedBy(2)) <= 0;
        }

        boolean isSorted() {
            return !(rises && falls);
        }
    }

    private DateOrderSearch() {}

    /** Null if the column leaves it open. */
    static @Nullable Found find(List<DateOrder> open, Iterator<String> cells) {
        List<Candidate> candidates =
                new ArrayList<>(open.stream().map(Candidate::new).toList());
        String last = "";
        while (candidates.size() > 1 && cells.hasNext()) {
            String cell = cells.next();
            if (!cell.equals(last)
                    && !candidates.stream().allMatch(candidate -> Dates.rulesOut(cell, candidate.order))) {
                candidates.removeIf(candidate -> Dates.rulesOut(cell, candidate.order));
                candidates.forEach(candidate -> add(candidate, cell));
            }
            last = cell;
        }
        if (candidates.size() == 1) {
            return new Found(candidates.get(0).order, false);
        }
        Found continuous = only(candidates, Candidate::runsThroughMidnight);
        return continuous != null ? continuous : only(candidates, Candidate::isSorted);
    }

    private static void add(Candidate candidate, String cell) {
        try {
            candidate.add(candidate.dates.parse(cell, () -> candidate.order));
        } catch (BadCell noEvidence) {
            // The cell is refused, with its line, when it is read.
        }
    }

    private static @Nullable Found only(List<Candidate> candidates, Predicate<Candidate> test) {
        List<Candidate> passing = candidates.stream().filter(test).toList();
        return passing.size() == 1 ? new Found(passing.get(0).order, true) : null;
    }
}
