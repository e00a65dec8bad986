package org.ldnet.engine.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Text;

/**
 * One number that sums up a prediction, or the mean of a varied input.
 *
 * @param index the number of the output, or of the variable
 */
public record Quantity(String text, Kind kind, int index) {
    private static final Pattern FORM = Pattern.compile("(?i)(max|min|mean|last)\\s*\\((.+)\\)");

    /** How the rows are summed up. */
    public enum Kind {
        MAX,
        MIN,
        MEAN,
        /** The mean over the rows at each sample's last time. */
        LAST,
        INPUT
    }

    /** Reads a quantity as the user typed it. One of the variables may stand for it. */
    public static Quantity parse(String typed, Encoding encoding, List<FreeInput> variables) {
        String text = typed.strip();
        List<String> outputs = encoding.roles().outputs();
        List<String> varied = variables.stream().map(FreeInput::name).toList();
        Optional<String> input = FreeInput.find(text, varied);
        if (input.isPresent()) {
            return new Quantity(input.get(), Kind.INPUT, varied.indexOf(input.get()));
        }
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException("%s Write max, min, mean or last of an output, such as max(%s)%s."
                    .formatted(
                            text.isEmpty() ? "No quantity is given." : "'" + Text.brief(text) + "' is not a quantity.",
                            outputs.get(0),
                            varied.isEmpty() ? "" : ", or name a varied input: " + String.join(", ", varied)));
        }
        String output = FreeInput.find(parts.group(2).strip(), outputs)
                .orElseThrow(() -> new BadInputException("The model has no output '%s'. Choose among its outputs: %s."
                        .formatted(Text.brief(parts.group(2).strip()), String.join(", ", outputs))));
        String kind = parts.group(1);
        return new Quantity(
                kind.toLowerCase(Locale.ROOT) + "(" + output + ")",
                Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
                outputs.indexOf(output));
    }

    /** 1 for a maximum, -1 for a minimum, and 0 for a mean. */
    int extreme() {
        return kind == Kind.MAX ? 1 : kind == Kind.MIN ? -1 : 0;
    }

    /** The rows that it depends on. */
    int[] rows(Query query) {
        return kind == Kind.LAST ? query.lastRows() : query.allRows();
    }

    /** From the output's values at the rows that it depends on. */
    double of(double[] values) {
        return extreme() == 0 ? StatUtils.mean(values) : values[peak(values)];
    }

    /** The place of the greatest or least of some values. */
    int peak(double[] values) {
        int sign = extreme();
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = sign * values[i] > sign * values[best] ? i : best;
        }
        return best;
    }
}
