package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.data.Text;

/**
 * A number with a unit of time, such as 30d, or 5/1h for a rate.
 *
 * @param unit one of {@link Units}, or else text that a form cannot show and the engine judges
 */
record AmountEntry(Optional<Double> number, String unit) {
    static final String OWN = "<own>";
    static final String LENGTH = "";
    static final String RATE = "/1";
    static final String UNIT_HELP = "That of the time column, unless it holds dates.";

    private static final String UNIT = "s|min|h|d|w";

    /** @param joint {@link #LENGTH} or {@link #RATE} */
    static AmountEntry read(String text, String joint) {
        Matcher parts = Pattern.compile("(%s)\\s*(?:%s(%s))?".formatted(Spelled.NUMBER, joint, UNIT))
                .matcher(text);
        return parts.matches()
                ? new AmountEntry(
                        Optional.of(Double.valueOf(parts.group(1))), Objects.requireNonNullElse(parts.group(2), OWN))
                : new AmountEntry(Optional.empty(), text.isEmpty() ? OWN : text);
    }

    /** As the engine takes it; null for no number. */
    @Nullable
    String text(String joint) {
        if (number.isPresent()) {
            return Text.number(number.get()) + (OWN.equals(unit) ? "" : joint + unit);
        }
        return OWN.equals(unit) || unit.matches(UNIT) ? null : unit;
    }

    static final class Units implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(OWN, "As the time column"),
                    new StringChoice("s", "Second"),
                    new StringChoice("min", "Minute"),
                    new StringChoice("h", "Hour"),
                    new StringChoice("d", "Day"),
                    new StringChoice("w", "Week"));
        }
    }
}
