package org.ldnet.engine.prediction;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.io.simulation.Mesh;
import org.ldnet.engine.io.simulation.MeshPlaces;
import org.ldnet.engine.prediction.quantity.Region;

/**
 * Named parts of space, over which a quantity may run.
 *
 * @param definitions each as in {@link #HELP}
 * @param files turns the name of a file into its path
 */
@Api
public record Regions(List<String> definitions, Function<String, Path> files) {
    public static final String KEY = "region";
    public static final String HELP =
            "Names a part of space, for a quantity such as max(T in chip). chip=x:0.16..0.18,z:0.006.. is a box,"
                    + " and chip=chip.vtu the points nearest to those of a mesh or a table.";

    public static final Regions NONE = of(List.of());

    private static final String NUMBER = "[-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern RANGE =
            Pattern.compile("\\s*(.+?)\\s*:\\s*(%1$s)?\\s*\\.\\.\\s*(%1$s)?\\s*".formatted(NUMBER));

    /** A box's walls give way by this share of their place, since files round the coordinates. */
    private static final double ROUNDING = 1e-6;

    public Regions {
        definitions = List.copyOf(definitions);
    }

    public static Regions of(List<String> definitions) {
        return new Regions(definitions, Path::of);
    }

    /** For the engine's own use: by name, in these coordinates. No file is read until a region selects. */
    public Map<String, Region> parse(List<String> space) {
        Map<String, Region> regions = new LinkedHashMap<>();
        for (String definition : definitions) {
            String[] parts = definition.split("=", 2);
            if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
                throw new BadInputException(
                        "'%s' is not a region (region). Write a name, = and a box or a file, such as chip=x:0..1."
                                .formatted(Text.brief(definition)));
            }
            if (space.isEmpty()) {
                throw new BadInputException(
                        "This model has no coordinates, so it has no regions (region). Leave them out.");
            }
            String name = parts[0].strip();
            boolean box = parts[1].matches("[^/\\\\]*:[^/\\\\]*");
            if (regions.put(name, box ? box(name, parts[1], space) : near(parts[1].strip(), space)) != null) {
                throw new BadInputException("Two regions are called '%s'. Rename one.".formatted(Text.brief(name)));
            }
        }
        return regions;
    }

    private static Region box(String name, String ranges, List<String> space) {
        double[][] limits = new double[space.size()][];
        Arrays.setAll(limits, axis -> new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
        for (String range : ranges.split(",", -1)) {
            Matcher parts = RANGE.matcher(range);
            if (!parts.matches() || !space.contains(parts.group(1))) {
                throw new BadInputException(
                        "The region '%s' cannot have '%s'. Write a coordinate (%s), a colon and a range, such as %s:0..1."
                                .formatted(
                                        Text.brief(name), Text.brief(range), String.join(", ", space), space.get(0)));
            }
            for (int end = 0; end < 2; end++) {
                if (parts.group(2 + end) != null) {
                    double wall = Double.parseDouble(parts.group(2 + end));
                    limits[space.indexOf(parts.group(1))][end] = wall + (2 * end - 1) * ROUNDING * Math.abs(wall);
                }
            }
        }
        return points -> IntStream.range(0, points[0].length)
                .filter(point -> IntStream.range(0, limits.length)
                        .allMatch(axis ->
                                points[axis][point] >= limits[axis][0] && points[axis][point] <= limits[axis][1]))
                .toArray();
    }

    /** From the file's points or from its cells' centres, whichever lie closer. */
    private Region near(String file, List<String> space) {
        return points -> {
            Nodes nodes = new Nodes(Arrays.copyOf(points, space.size()));
            MeshPlaces own = MeshPlaces.of(Mesh.read(files.apply(file), space, note -> {}), space, null);
            double[][] closer = Stream.of(own.coordinates(), own.centres().coordinates())
                    .min(Comparator.comparingDouble(places -> IntStream.range(0, places[0].length)
                            .mapToObj(place -> Nodes.point(places, place))
                            .mapToDouble(place -> MathArrays.distance(place, nodes.point(nodes.nearest(place))))
                            .average()
                            .orElse(Double.POSITIVE_INFINITY)))
                    .orElseThrow();
            return IntStream.range(0, closer[0].length)
                    .map(place -> nodes.nearest(Nodes.point(closer, place)))
                    .distinct()
                    .sorted()
                    .toArray();
        };
    }
}
