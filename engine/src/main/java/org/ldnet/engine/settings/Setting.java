package org.ldnet.engine.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;

/**
 * One setting: its key, wording, default and range. Every value has a text form, which is what flags, flow variables
 * and files hold. A setting with no default is either chosen from the data or not used, as its help says.
 *
 * @param <T> the type of the value
 */
@Api
public final class Setting<T> {
    /** The text that leaves a setting at its default; empty text does the same. */
    public static final String AUTO = "auto";

    private final String key;
    private final String label;
    private final String help;
    private final String range;
    private final Class<?> type;
    private final Function<String, Optional<T>> parser;
    private final @Nullable T fallback;

    private Setting(
            String key,
            String label,
            String help,
            String range,
            Class<?> type,
            Function<String, Optional<T>> parser,
            @Nullable T fallback) {
        this.key = key;
        this.label = label;
        this.help = help;
        this.range = range;
        this.type = type;
        this.parser = parser;
        this.fallback = fallback;
    }

    public static Setting<Integer> ofInteger(String key, String label, String help, int min, int max) {
        String range =
                "a whole number " + (max == Integer.MAX_VALUE ? "of at least " + min : "from " + min + " to " + max);
        return new Setting<>(key, label, help, range, Integer.class, text -> integer(text, min, max), null);
    }

    public static Setting<Long> ofLong(String key, String label, String help) {
        return new Setting<>(key, label, help, "a whole number", Long.class, t -> Optional.of(Long.valueOf(t)), null);
    }

    public static Setting<Double> ofPositive(String key, String label, String help) {
        return new Setting<>(key, label, help, "a number above 0", Double.class, t -> real(t).filter(v -> v > 0), null);
    }

    public static Setting<Double> ofNotNegative(String key, String label, String help) {
        return new Setting<>(
                key, label, help, "a number of at least 0", Double.class, t -> real(t).filter(v -> v >= 0), null);
    }

    public static Setting<Boolean> ofSwitch(String key, String label, String help) {
        return new Setting<>(key, label, help, "yes or no", Boolean.class, Setting::yesOrNo, null);
    }

    public static Setting<String> ofText(String key, String label, String help, String range) {
        return new Setting<>(key, label, help, range, String.class, Optional::of, null);
    }

    /** A choice among an enum's constants, spelled in lower case with hyphens. */
    public static <E extends Enum<E>> Setting<E> ofChoice(String key, String label, String help, Class<E> type) {
        List<E> all = List.of(type.getEnumConstants());
        String range = all.stream().map(Setting::spell).collect(Collectors.joining(", ", "one of ", ""));
        Function<String, Optional<E>> parser = text -> all.stream()
                .filter(choice -> spell(choice).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst();
        return new Setting<>(key, label, help, range, type, parser, null);
    }

    /** The widths of a network's hidden layers. */
    public static Setting<List<Integer>> ofLayers(String key, String label, String help, int layers, int neurons) {
        String range = "1 to " + layers + " whole numbers from 1 to " + neurons + ", separated by commas";
        Function<String, Optional<List<Integer>>> parser =
                text -> list(text, part -> integer(part, 1, neurons)).filter(widths -> widths.size() <= layers);
        return new Setting<>(key, label, help, range, List.class, parser, null);
    }

    static Setting<List<Integer>> ofCounts(String key, String label, String help, int max) {
        String range = "whole numbers from 0 to " + max + ", separated by commas";
        return new Setting<>(key, label, help, range, List.class, t -> list(t, part -> integer(part, 0, max)), null);
    }

    public static Setting<List<Double>> ofNumbers(String key, String label, String help) {
        return new Setting<>(
                key, label, help, "numbers separated by commas", List.class, t -> list(t, Setting::real), null);
    }

    static Setting<List<Double>> ofPeriods(String key, String label, String help, int most) {
        String range = "1 to " + most + " numbers above 0, separated by commas";
        Function<String, Optional<List<Double>>> parser =
                text -> list(text, part -> real(part).filter(v -> v > 0)).filter(all -> all.size() <= most);
        return new Setting<>(key, label, help, range, List.class, parser, null);
    }

    public Setting<T> withDefault(T value) {
        return new Setting<>(key, label, help, range, type, parser, value);
    }

    /** The stable name; the command line's flag is two hyphens and this. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    /** The values allowed, in words. */
    public String range() {
        return range;
    }

    /** The class of the value, by which a front end picks its control. */
    public Class<?> type() {
        return type;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(fallback);
    }

    /**
     * Reads the text form; empty for {@value #AUTO} or blank text.
     *
     * @throws BadInputException if the text is outside the range
     */
    public Optional<T> parse(String text) {
        String trimmed = text.strip();
        if (trimmed.isEmpty() || trimmed.equalsIgnoreCase(AUTO)) {
            return Optional.empty();
        }
        try {
            return Optional.of(parser.apply(trimmed).orElseThrow(() -> refusal(text)));
        } catch (NumberFormatException e) {
            throw refusal(text);
        }
    }

    public String format(T value) {
        return spell(value);
    }

    /** The warning for a value that some kind of model has no use for. */
    public String ignoredBy(String model) {
        return "\"%s\" (%s) is ignored: %s does not use it.".formatted(label(), this, model);
    }

    @Override
    public String toString() {
        return key;
    }

    private BadInputException refusal(String text) {
        return new BadInputException(label + " (" + key + ") cannot be \"" + text + "\". Give " + range + ".");
    }

    private static String spell(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Setting::spell).collect(Collectors.joining(","));
        }
        if (value instanceof Enum<?> choice) {
            return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        if (value instanceof Boolean on) {
            return on ? "yes" : "no";
        }
        return value.toString();
    }

    private static Optional<Integer> integer(String text, int min, int max) {
        return Optional.of(Integer.valueOf(text)).filter(value -> value >= min && value <= max);
    }

    private static Optional<Double> real(String text) {
        return Optional.of(Double.valueOf(text)).filter(Double::isFinite);
    }

    private static Optional<Boolean> yesOrNo(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "yes", "true", "on" -> Optional.of(true);
            case "no", "false", "off" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    private static <V> Optional<List<V>> list(String text, Function<String, Optional<V>> element) {
        String[] parts = text.split(",", -1);
        List<V> values = Arrays.stream(parts)
                .flatMap(part -> element.apply(part.strip()).stream())
                .toList();
        return values.size() == parts.length ? Optional.of(values) : Optional.empty();
    }
}
