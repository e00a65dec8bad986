package org.ldnet.engine.data;

import java.util.List;
import java.util.function.Supplier;

/** Counts the cases of something that deserves one warning, and remembers the first. */
final class Tally {
    private long count;
    private String first = "";

    void add(long cases, Supplier<String> where) {
        if (count == 0 && cases > 0) {
            first = where.get();
        }
        count += cases;
    }

    long count() {
        return count;
    }

    String first() {
        return first;
    }

    /** Adds a warning if there was a case. The format takes the counted noun and the first place. */
    void report(List<String> warnings, String noun, String format) {
        if (count > 0) {
            warnings.add(format.formatted(Text.count(count, noun), first));
        }
    }
}
