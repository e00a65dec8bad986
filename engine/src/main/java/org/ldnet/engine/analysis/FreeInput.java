package org.ldnet.engine.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.quantity.FieldQuantity;

/**
 * An input that is varied or unknown.
 *
 * @param signal its number among the model's input signals
 * @param low NaN until a range is given or taken from training
 * @param normal whether it is normally distributed, with low and high two deviations from its mean
 * @param knots how many values it has over time; 1 for a constant
 */
public record FreeInput(String name, int signal, double low, double high, boolean normal, int knots) {
    static final String NUMBER = "[-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?";

    private static final String NO_RANGE =
            "'%s' is not an input with a range. Write it as NAME=LOW..HIGH, such as power=10..50.";

    private static final int MOST_KNOTS = 30;
    private static final int MOST_VALUES = 60;
    /** As for the Predictor's warnings: this share of the training range beyond it still counts as covered. */
    private static final double MARGIN = 0.1;

    private static final Pattern FORM = Pattern.compile(
            "(.+?)\\s*(?:=\\s*(%1$s)\\s*(\\.\\.|\\+-|±)\\s*(%1$s)\\s*)?(?:@\\s*(\\d{1,6}))?".formatted(NUMBER));

    /** Reads NAME, NAME=LOW..HIGH or NAME=MEAN+-DEVIATION, each perhaps followed by @KNOTS. */
    public static List<FreeInput> parse(List<String> texts, Encoding encoding) {
        if (texts.isEmpty()) {
            throw new BadInputException(
                    "No input is chosen. Name at least one of the model's: " + inputsOf(encoding) + ".");
        }
        List<FreeInput> all =
                texts.stream().map(text -> parse(text.strip(), encoding)).toList();
        Set<String> seen = new HashSet<>();
        for (FreeInput one : all) {
            if (!seen.add(one.name())) {
                throw new BadInputException("Input '%s' is chosen twice. Give it once.".formatted(one.name()));
            }
        }
        if (values(all) > MOST_VALUES) {
            throw new BadInputException(
                    "That makes %s values to vary, and the limit is %s. Choose fewer inputs or knots."
                            .formatted(values(all), MOST_VALUES));
        }
        return all;
    }

    private static FreeInput parse(String text, Encoding encoding) {
        Matcher parts = FORM.matcher(text);
        boolean plain = isInput(text, encoding) || !parts.matches();
        String name = name(plain ? text : parts.group(1), text, encoding);
        int signal = encoding.inputNames().indexOf(name);
        if (signal < 0) {
            throw new BadInputException(
                    "Input '%s' holds categories, which cannot be varied. Give it in the table, and ask once for each category."
                            .formatted(name));
        }
        return plain
                ? new FreeInput(name, signal, Double.NaN, Double.NaN, false, 1)
                : read(name, signal, parts, 1, "give it in the table");
    }

    /**
     * For a plan: the knots are 0 unless given, and an input of categories has the signal -1. Without an encoding any name
     * will do, but needs a range.
     */
    static FreeInput planned(String text, @Nullable Encoding encoding) {
        Matcher parts = FORM.matcher(text);
        boolean formed = parts.matches();
        String fix = "give its value with fix";
        if (encoding == null) {
            if (!formed || parts.group(2) == null) {
                throw new BadInputException(NO_RANGE.formatted(Text.brief(text)));
            }
            return read(parts.group(1), -1, parts, 0, fix).asRange();
        }
        boolean plain = !formed || isInput(text, encoding);
        String name = name(plain ? text : parts.group(1), text, encoding);
        int signal = encoding.inputNames().indexOf(name);
        return plain
                ? new FreeInput(name, signal, Double.NaN, Double.NaN, false, 0)
                : read(name, signal, parts, 0, fix).asRange();
    }

    private static boolean isInput(String text, Encoding encoding) {
        return FieldQuantity.find(text, encoding.roles().inputs(), encoding.roles())
                .isPresent();
    }

    /** The model's input that was typed as part of some text. */
    static String name(String typed, String text, Encoding encoding) {
        return FieldQuantity.find(typed, encoding.roles().inputs(), encoding.roles())
                .orElseThrow(() -> new BadInputException(
                        typed.contains("=")
                                ? NO_RANGE.formatted(Text.brief(text))
                                : "The model has no input '%s'. Choose among its inputs: %s."
                                        .formatted(Text.brief(typed), inputsOf(encoding))));
    }

    /** @param fix how the user fixes an input instead */
    private static FreeInput read(String name, int signal, Matcher parts, int usualKnots, String fix) {
        String text = parts.group();
        int knots = parts.group(5) == null ? usualKnots : Integer.parseInt(parts.group(5));
        if (parts.group(5) != null && (knots < 1 || knots > MOST_KNOTS)) {
            throw new BadInputException(
                    "'%s' has %s knots. Give 1 to %s.".formatted(Text.brief(text), knots, MOST_KNOTS));
        }
        if (parts.group(2) == null) {
            return new FreeInput(name, signal, Double.NaN, Double.NaN, false, knots);
        }
        double first = Double.parseDouble(parts.group(2));
        double second = Double.parseDouble(parts.group(4));
        FreeInput variable = parts.group(3).equals("..")
                ? new FreeInput(name, signal, first, second, false, knots)
                : new FreeInput(name, signal, first - 2 * second, first + 2 * second, true, knots);
        if (!(variable.low < variable.high)) {
            throw new BadInputException("The range in '%s' is empty. %s To fix an input, %s."
                    .formatted(
                            Text.brief(text),
                            variable.normal
                                    ? "Give a deviation above zero."
                                    : "Give the lower end first, then a higher one.",
                            fix));
        }
        return variable;
    }

    private static String inputsOf(Encoding encoding) {
        return encoding.roles().inputs().isEmpty()
                ? "it has none"
                : String.join(", ", encoding.roles().inputs());
    }

    /** Refuses a normal distribution where a range is needed. */
    public static List<FreeInput> ranges(List<String> texts, Encoding encoding) {
        return parse(texts, encoding).stream().map(FreeInput::asRange).toList();
    }

    private FreeInput asRange() {
        if (normal) {
            throw new BadInputException("Input '%s' needs a range here, not a mean and a deviation. Write %s=LOW..HIGH."
                    .formatted(name, name));
        }
        return this;
    }

    static List<String> names(List<FreeInput> variables) {
        return variables.stream().map(FreeInput::name).toList();
    }

    public static int values(List<FreeInput> variables) {
        return variables.stream().mapToInt(FreeInput::knots).sum();
    }

    public static boolean anyKnots(List<FreeInput> variables) {
        return values(variables) > variables.size();
    }

    /** With no range of its own it gets that of training, with or without the margin, which never crosses zero. */
    public FreeInput orTrained(Model model, boolean margin) {
        double min = model.inputMin(signal);
        double max = model.inputMax(signal);
        if (min == max) {
            throw new BadInputException(
                    "Input '%s' was always %s in training, so the model does not know what it does. Train on runs in which it varies."
                            .formatted(name, Text.number(min)));
        }
        if (!Double.isNaN(low)) {
            return this;
        }
        double extra = margin ? MARGIN * (max - min) : 0;
        return between(
                min < 0 ? min - extra : Math.max(0, min - extra), max > 0 ? max + extra : Math.min(0, max + extra));
    }

    /** An end that training does not cover is moved to that of the training range. */
    public FreeInput cutToTraining(Model model) {
        double min = model.inputMin(signal);
        double max = model.inputMax(signal);
        double extra = MARGIN * (max - min);
        return between(low < min - extra ? min : low, high > max + extra ? max : high);
    }

    private FreeInput between(double from, double to) {
        return new FreeInput(name, signal, from, to, normal, knots);
    }

    /** The start of a message about a range that training does not cover. */
    public String beyondTraining(Model model) {
        return "Input '%s' is varied from %s, but training covered %s."
                .formatted(name, range(), Amounts.range(model.inputMin(signal), model.inputMax(signal)));
    }

    /** For a message. */
    String range() {
        return Amounts.range(low, high);
    }

    /** The value at a share of the range. */
    public double at(double share) {
        return share == 1 ? high : low + share * (high - low);
    }
}
