package org.ldnet.engine.data.reading;

import java.util.List;
import java.util.function.Supplier;
import org.ldnet.engine.data.Text;

/** Counts the cases of something that deserves one warning, and remembers the first. */
public final class Tally {
    private long count;
    private String first = "";

    public void add(long cases, Supplier<String> where) {
        if (count == 0 && cases > 0) {
            first = where.get();
        }
        count += cases;
    }

    public long count() {
        return count;
    }

    public String first() {
        return first;
    }

    /** Adds a warning if there was a case. The format takes the counted noun and the first place. */
    public void report(List<String> warnings, String noun, String format) {
        if (count > 0) {
            warnings.add(format.formatted(Text.count(count, noun), first));
        }
    }
}
