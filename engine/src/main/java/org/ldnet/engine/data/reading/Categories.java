package org.ldnet.engine.data.reading;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Text;

/** Turns a categorical input into one signal per category. */
public final class Categories {
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("[-+<>~(\\p{Sc}\\s]*[.,]?\\d.*", Pattern.DOTALL);

    private Categories() {}

    /** The categories of a training table in their fixed order, after a check that they are likely to be meant. */
    public static List<String> learn(Set<String> found, String table, String input, boolean declared) {
        List<String> sorted = found.stream().sorted(Text.NAME_ORDER).toList();
        if (sorted.size() > Limits.CATEGORIES) {
            throw tooMany(table, input, sorted.get(sorted.size() - 1));
        }
        if (!declared
                && sorted.stream().anyMatch(name -> LIKE_A_NUMBER.matcher(name).matches())) {
            throw new BadInputException(("%s: input '%s' holds text such as '%s', and some of it looks like numbers."
                            + " Convert it to plain numbers, or mark the input as categorical.")
                    .formatted(table, input, Text.brief(sorted.get(sorted.size() - 1))));
        }
        return sorted;
    }

    public static BadInputException tooMany(String table, String input, String example) {
        return new BadInputException(("%s: input '%s' holds text such as '%s', with more than %s different values."
                        + " Convert it to numbers, or merge categories.")
                .formatted(table, input, Text.brief(example), Limits.CATEGORIES));
    }

    /**
     * One signal per known category, 1 while it applies and 0 otherwise.
     *
     * @param names the category at each knot of the coded signal
     */
    public static List<Signal> expand(
            Signal coded, List<String> names, List<String> known, String table, String input) {
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException(
                        "%s: input '%s' holds '%s', which the model has not been trained on. Use one of: %s."
                                .formatted(table, input, Text.brief(name), String.join(", ", known)));
            }
        }
        return known.stream()
                .map(category -> new Signal(
                        coded.times(),
                        names.stream()
                                .mapToDouble(name -> name.equals(category) ? 1 : 0)
                                .toArray(),
                        true))
                .toList();
    }
}
