package org.ldnet.engine.io.simulation;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;

/** Columns that are stored together, row by row. Nothing is read until the values are opened. */
public record Array(List<String> columns, Supplier<NumberStream> values) {
    public static final List<String> AXES = List.of("x", "y", "z");
    public static final Array NONE = of(List.of());

    private static final int MOST_COMPONENTS = 1000;

    public static Array of(List<String> columns, double... numbers) {
        return new Array(columns, () -> NumberStream.of(numbers));
    }

    /** A field's columns: {@code T}; {@code Ux} or {@code velocity_x} for a vector; else {@code stress_0} and so on. */
    public static List<String> components(String field, long count, Place place) {
        if (count < 1 || count > MOST_COMPONENTS) {
            throw place.refuse(
                    "'%s' has %s components, and a field may have 1 to %s"
                            .formatted(Text.brief(field), count, MOST_COMPONENTS),
                    "Export the file without that array.");
        }
        String name = field.isBlank() ? "Unnamed" : field.strip();
        if (count == 1) {
            return List.of(name);
        }
        return IntStream.range(0, (int) count)
                .mapToObj(
                        c -> count > AXES.size() ? name + "_" + c : name + (name.length() > 1 ? "_" : "") + AXES.get(c))
                .toList();
    }
}
