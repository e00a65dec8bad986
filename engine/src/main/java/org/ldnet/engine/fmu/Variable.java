package org.ldnet.engine.fmu;

import java.util.List;
import java.util.regex.Pattern;
import org.ldnet.engine.data.Text;

/**
 * One variable that a simulator sees.
 *
 * @param start its value until one is set; time and the outputs have none
 * @param min the least value in training, and {@code max} the greatest; only for an input that is a number
 * @param categories those of an input that is not a number. Its value is the number of one, counted from 1.
 */
record Variable(
        String name,
        Causality causality,
        String description,
        double start,
        double min,
        double max,
        List<String> categories) {
    /** Line breaks and tabs, which FMI forbids in names, and what XML cannot hold at all. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    enum Causality {
        INDEPENDENT,
        INPUT,
        PARAMETER,
        OUTPUT
    }

    Variable {
        name = printable(name);
        description = printable(description);
        categories = categories.stream().map(Variable::printable).toList();
    }

    static Variable of(String name, Causality causality, String description, double start) {
        return new Variable(name, causality, description, start, 0, 0, List.of());
    }

    static Variable numberInput(String name, double min, double max) {
        String description = "Training range: " + Text.number(min) + " to " + Text.number(max);
        return new Variable(name, Causality.INPUT, description, (min + max) / 2, min, max, List.of());
    }

    static Variable categoryInput(String name, List<String> categories) {
        return new Variable(name, Causality.INPUT, "One of: " + String.join(", ", categories), 1, 0, 0, categories);
    }

    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    boolean isCategorical() {
        return !categories.isEmpty();
    }

    boolean hasStart() {
        return causality == Causality.INPUT || causality == Causality.PARAMETER;
    }
}
