package org.ldnet.engine.analysis;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.prediction.Regions;

/**
 * A quantity that should stay on one side of a value. A goal is a limit of zero that need not be met.
 *
 * @param sign 1 if lower is better, -1 if higher is
 */
public record Limit(Quantity quantity, int sign, double value) {
    private static final Pattern FORM = Pattern.compile("(.+?)\\s*(<=?|≤|>=?|≥)\\s*(" + FreeInput.NUMBER + ")");

    public static Limit parse(String text, Encoding encoding, List<FreeInput> variables, Regions regions) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new BadInputException(
                    "'%s' is not a limit. Write a quantity, <= or >=, and a number, such as max(%s) <= 100."
                            .formatted(
                                    Text.brief(text), encoding.roles().outputs().get(0)));
        }
        return new Limit(
                Quantity.parse(parts.group(1), encoding, variables, regions),
                "<≤".indexOf(parts.group(2).charAt(0)) >= 0 ? 1 : -1,
                Double.parseDouble(parts.group(3)));
    }

    Limit on(Quantity other) {
        return new Limit(other, sign, value);
    }

    public boolean holds(double reached) {
        return sign * (reached - value) <= 0;
    }

    public String text() {
        return quantity.text() + (sign > 0 ? " <= " : " >= ") + Text.number(value);
    }
}
