package org.ldnet.knime.analysis;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ldnet.engine.data.Text;

/**
 * An input with what is said of it, such as power=10..50@5.
 *
 * @param range {@link #TRAINED}, {@link #BETWEEN} the two numbers, or {@link #NORMAL} with that mean and deviation
 */
record InputEntry(String name, String range, double first, double second, Optional<Integer> knots) {
    static final String TRAINED = "trained";
    static final String BETWEEN = "between";
    static final String NORMAL = "normal";

    private static final Pattern FORM = Pattern.compile(
            "(.+?)\\s*(?:=\\s*(%1$s)\\s*(\\.\\.|\\+-|±)\\s*(%1$s)\\s*)?(?:@\\s*(\\d{1,6}))?".formatted(Spelled.NUMBER));

    static InputEntry named(String name) {
        return new InputEntry(name, TRAINED, 0, 1, Optional.empty());
    }

    /** An entry that a form cannot show is all name. */
    static InputEntry read(String text, Predicate<InputEntry> canShow) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || parts.group(1).equals(text)) {
            return named(Spelled.unquote(text, InputEntry::isMoreThanName));
        }
        Optional<Integer> knots = Optional.ofNullable(parts.group(5)).map(Integer::valueOf);
        InputEntry entry = parts.group(2) == null
                ? new InputEntry(parts.group(1), TRAINED, 0, 1, knots)
                : new InputEntry(
                        parts.group(1),
                        parts.group(3).equals("..") ? BETWEEN : NORMAL,
                        Double.parseDouble(parts.group(2)),
                        Double.parseDouble(parts.group(4)),
                        knots);
        return canShow.test(entry) ? entry : named(text);
    }

    private static boolean isMoreThanName(String text) {
        Matcher parts = FORM.matcher(text);
        return parts.matches() && !parts.group(1).equals(text);
    }

    /** As the engine takes it. */
    String text() {
        String numbers = range.equals(TRAINED)
                ? ""
                : "=" + Text.number(first) + (range.equals(NORMAL) ? "+-" : "..") + Text.number(second);
        return name + numbers + knots.map(count -> "@" + count).orElse("");
    }

    String stored() {
        return text().equals(name) ? Spelled.quote(name, InputEntry::isMoreThanName) : text();
    }
}
