package org.ldnet.engine.prediction.quantity;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.prediction.Regions;

/**
 * A quantity of one output, such as max(T) or mean(T in chip).
 *
 * @param kind max, min, mean or last
 * @param region null for all points
 */
public record FieldQuantity(
        String text, String kind, int output, @Nullable Region region) {
    private static final Pattern FORM = Pattern.compile("(?i)(max|min|mean|last)\\s*\\((.+)\\)");
    private static final Pattern WITHIN = Pattern.compile("(?i)(.+)\\s+in\\s+(.+)");

    /** Empty if the text has another form. It refuses an output or a region that does not exist. */
    public static Optional<FieldQuantity> parse(String typed, Roles roles, Regions regions) {
        Map<String, Region> named = regions.parse(roles.space());
        Matcher parts = FORM.matcher(typed.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String kind = parts.group(1).toLowerCase(Locale.ROOT);
        String inner = parts.group(2).strip();
        Matcher within = WITHIN.matcher(inner);
        boolean whole = find(inner, roles.outputs(), roles).isPresent() || !within.matches();
        String wanted = whole ? inner : within.group(1).strip();
        String output = find(wanted, roles.outputs(), roles)
                .orElseThrow(() -> new BadInputException("The model has no output '%s'. Choose among its outputs: %s."
                        .formatted(Text.brief(wanted), String.join(", ", roles.outputs()))));
        Optional<String> region =
                whole ? Optional.empty() : Optional.of(region(within.group(2), List.copyOf(named.keySet())));
        return Optional.of(new FieldQuantity(
                kind + "(" + output + region.map(name -> " in " + name).orElse("") + ")",
                kind,
                roles.outputs().indexOf(output),
                region.map(named::get).orElse(null)));
    }

    private static String region(String typed, List<String> names) {
        return find(typed, names)
                .orElseThrow(() -> new BadInputException("There is no region '%s'. %s"
                        .formatted(
                                Text.brief(typed),
                                names.isEmpty()
                                        ? "Name it among the regions (region), as in " + Text.brief(typed) + "=x:0..1."
                                        : "Choose among: " + String.join(", ", names) + ".")));
    }

    /** The one of some roles that was meant. The exact name of another role means that role. */
    public static Optional<String> find(String typed, List<String> names, Roles roles) {
        return roles.names().contains(typed) ? Optional.of(typed).filter(names::contains) : find(typed, names);
    }

    /** The name that was meant: the same, or else the only one that differs just in case and spacing. */
    private static Optional<String> find(String typed, List<String> names) {
        List<String> alike = names.contains(typed)
                ? List.of(typed)
                : names.stream()
                        .filter(name -> Schema.fold(name).equals(Schema.fold(typed)))
                        .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** Those of {@code [axis][point]} that it runs over; at least one. */
    public int[] select(double[][] points) {
        int[] chosen =
                region == null ? MathArrays.natural(points.length == 0 ? 1 : points[0].length) : region.select(points);
        if (chosen.length == 0) {
            throw new BadInputException(
                    "No point lies in the region of %s. Check its ranges and their units.".formatted(text));
        }
        return chosen;
    }

    /** The same quantity of other points. */
    public FieldQuantity in(Region other) {
        return new FieldQuantity(text, kind, output, other);
    }
}
