package org.ldnet.engine.io.tecplot;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Place;

/** @param settings the zone's keywords in upper case, with their values */
record ZoneHeader(Place place, Map<String, String> settings) {
    private static final Pattern ASSIGNED = Pattern.compile("\\[([^\\]]*+)\\]\\s*+(?:=\\s*+(\\w++))?");
    private static final Pattern TITLED = Pattern.compile(
            "(?:(?<!\\p{L})(?:t|(?i:time))(?: ?\\(\\w++\\))?\\s*+[=:]?|^(?=\\s*+\\d*+\\.[-+\\dEe]++\\s*+$))\\s*+([-+]?\\d++\\.?\\d*+(?:[Ee][-+]?\\d++)?)");

    /** A kind of cell, with its number of corners and its type in VTK. */
    enum Shape {
        LINESEG(2, 3),
        TRIANGLE(3, 5),
        QUADRILATERAL(4, 9),
        TETRAHEDRON(4, 10),
        BRICK(8, 12);

        final int corners;
        final int vtkType;

        Shape(int corners, int vtkType) {
            this.corners = corners;
            this.vtkType = vtkType;
        }
    }

    /** The value of the first of some keywords that is there, in upper case; else empty. */
    String get(String... keys) {
        return Stream.of(keys)
                .filter(settings::containsKey)
                .map(key -> settings.getOrDefault(key, "").strip().toUpperCase(Locale.ROOT))
                .findFirst()
                .orElse("");
    }

    long count(long absent, String... keys) {
        return get(keys).isEmpty() ? absent : place.count(get(keys), keys[0]);
    }

    boolean isOrdered() {
        return !get("ZONETYPE", "F").startsWith("FE") && get("ET").isEmpty();
    }

    /** Without a word on it, files in the newer syntax have blocks, and those in the older one have points. */
    boolean isBlock() {
        String packing = get("DATAPACKING", "F");
        return packing.isEmpty() ? !get("ZONETYPE", "VARLOCATION").isEmpty() : packing.endsWith("BLOCK");
    }

    /** Of a zone that is not ordered. */
    Shape shape() {
        String name = get("ZONETYPE", "ET").replaceFirst("^FE", "");
        return Stream.of(Shape.values())
                .filter(shape -> shape.name().equals(name))
                .findFirst()
                .orElseThrow(() -> place.refuse(
                        "Tecplot zones with cells of the type '%s' are not read".formatted(Text.brief(name)),
                        "Save the file from ParaView as .vtu, or export the values at the nodes as a table."));
    }

    /** Older files have the time only in the title. NaN if there is none. */
    double time() {
        if (!get("SOLUTIONTIME").isEmpty()) {
            return place.number(get("SOLUTIONTIME").replace('D', 'E'));
        }
        Matcher titled = TITLED.matcher(settings.getOrDefault("T", ""));
        return titled.find() ? place.number(titled.group(1)) : Double.NaN;
    }

    /** Of a list such as {@code ([1,3-4]=2, [5])}, what it gives each variable, counted from 0. */
    Map<Integer, String> byVariable(String key, int variables) {
        Map<Integer, String> values = new HashMap<>();
        for (Matcher assigned = ASSIGNED.matcher(get(key)); assigned.find(); ) {
            for (String range : assigned.group(1).split(",", -1)) {
                String[] ends = range.split("-", 2);
                long last = Math.min(variables, place.count(ends[ends.length - 1], key));
                for (long v = place.count(ends[0], key); v <= last; v++) {
                    values.put((int) v - 1, assigned.group(2) == null ? "" : assigned.group(2));
                }
            }
        }
        return values;
    }

    /** The words of a list such as {@code (1, 2, FECONNECT)}. */
    List<String> list(String key) {
        return List.of(get(key).replaceAll("[(),]", " ").strip().split("\\s+", 0));
    }
}
