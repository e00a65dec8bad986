package org.ldnet.engine.io.tecplot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;

/** Finds the time, the coordinates and the fields among a Tecplot file's variables. */
final class ZoneBlocks {
    private static final String UNIT = "(\\s*[(\\[].*)?";
    private static final Pattern TIME = Pattern.compile("(t|(?i:(flow-?|solution ?)?time))" + UNIT);

    private final List<String> names;
    private final SolverContext reading;
    private final int time;

    /** The variables of x, y and z; -1 for one that is absent. */
    private final int[] xyz;

    private final int[] axes;

    ZoneBlocks(List<String> variables, SolverContext reading) {
        names = new ArrayList<>(variables);
        this.reading = reading;
        int named = names.indexOf(reading.wanted.time());
        time = named >= 0 ? named : find(TIME.asMatchPredicate());
        xyz = Array.AXES.stream()
                .mapToInt(axis -> find(Pattern.compile("(?i)(coordinate ?)?" + axis + "([- ]?coordinate)?" + UNIT)
                        .asMatchPredicate()))
                .toArray();
        int[] usual = Arrays.stream(xyz).filter(v -> v >= 0).toArray();
        List<String> space = reading.wanted.space();
        for (int axis = 0; axis < xyz.length; axis++) {
            if (xyz[axis] >= 0 && !space.contains(names.get(xyz[axis])) && !names.contains(Array.AXES.get(axis))) {
                names.set(xyz[axis], Array.AXES.get(axis));
            }
        }
        int[] wanted =
                space.stream().mapToInt(names::indexOf).filter(v -> v >= 0).toArray();
        if (usual.length > 0 || wanted.length > 0) {
            axes = usual.length > 0 ? usual : wanted;
        } else {
            // A plot of curves has its abscissa first.
            axes = time < 0 && !names.isEmpty() ? new int[] {0} : new int[0];
        }
    }

    private int find(Predicate<String> name) {
        return IntStream.range(0, names.size())
                .filter(v -> name.test(names.get(v)))
                .findFirst()
                .orElse(-1);
    }

    List<FieldBlock> of(List<Zone> zones) {
        List<FieldBlock> blocks = new ArrayList<>();
        Set<List<Object>> seen = new HashSet<>();
        for (Zone zone : zones) {
            Place place = zone.header.place();
            boolean byRow = zone.columns.containsKey(time) && Double.isNaN(zone.header.time());
            int[] keys = IntStream.concat(Arrays.stream(axes), byRow ? IntStream.of(time) : IntStream.empty())
                    .toArray();
            List<Object> identity = new ArrayList<>(List.of(zone.header.time()));
            for (int v : keys) {
                Zone.Column column = zone.columns.get(v);
                if (column == null || column.atCells()) {
                    throw place.refuse(
                            "the zone has no '%s' at its nodes".formatted(Text.brief(names.get(v))), "Write it there.");
                }
                identity.add(column.digest());
            }
            if (zone.points() > 0 && !seen.add(identity)) {
                throw place.refuse(
                        "the zone repeats the points of an earlier one, and no time tells them apart",
                        "Give each zone its SOLUTIONTIME, or each run a file of its own.");
            }
            blocks.addAll(byRow ? byRow(zone) : whole(zone, zone.header.time()));
        }
        return blocks;
    }

    private int[] fields(Zone zone, boolean atCells) {
        return zone.columns.entrySet().stream()
                .filter(column -> column.getValue().atCells() == atCells)
                .mapToInt(Map.Entry::getKey)
                .filter(v -> (v != time || isField(zone)) && Arrays.stream(axes).noneMatch(axis -> axis == v))
                .toArray();
    }

    /** Where the zone gives the time, a variable {@code t} may be a temperature. */
    private boolean isField(Zone zone) {
        return !Double.isNaN(zone.header.time()) && names.get(time).equals("t") && !"t".equals(reading.wanted.time());
    }

    private List<FieldBlock> whole(Zone zone, double when) {
        Place place = zone.header.place();
        boolean meshed = zone.hasCells() && Arrays.stream(xyz).anyMatch(v -> v >= 0);
        Geometry geometry = meshed ? zone.geometry(xyz) : null;
        List<Array> atPoints = arrays(zone, fields(zone, false));
        List<Array> atCells = arrays(zone, fields(zone, true));
        if (atCells.isEmpty()) {
            return List.of(new FieldBlock(
                    place.file().name(), "", when, zone.points(), array(zone, axes), atPoints, geometry));
        }
        if (geometry == null) {
            throw place.refuse("values at cells need coordinates called x, y or z", "Rename those variables.");
        }
        return geometry.blocks(when, atPoints, atCells, reading.options.cellData());
    }

    /** Variables that lie together are read together. */
    private List<Array> arrays(Zone zone, int[] variables) {
        Map<Tokens.Mark, List<Integer>> together = new LinkedHashMap<>();
        zone.columns.forEach((v, column) -> {
            if (Arrays.binarySearch(variables, v) >= 0) {
                together.computeIfAbsent(column.start(), start -> new ArrayList<>())
                        .add(v);
            }
        });
        return together.values().stream()
                .map(group -> array(zone, group.stream().mapToInt(v -> v).toArray()))
                .toList();
    }

    private Array array(Zone zone, int[] variables) {
        return new Array(Arrays.stream(variables).mapToObj(names::get).toList(), zone.values(variables));
    }

    /** A zone with the time as a variable, such as a history, has a block for each stretch of rows with one time. */
    private List<FieldBlock> byRow(Zone zone) {
        double[] times = NumberStream.all(zone.values(new int[] {time}), zone.points());
        if (times.length == 0 || Arrays.stream(times).allMatch(when -> when == times[0])) {
            return whole(zone, times.length == 0 ? Double.NaN : times[0]);
        }
        Place place = zone.header.place();
        if (fields(zone, true).length > 0) {
            throw place.refuse("values at cells need one time for the zone", "Give each time a zone of its own.");
        }
        place.requireRoom(zone.points() * (names.size() + 50), "a zone of " + Text.count(zone.points(), "row"));
        Array points = array(zone, axes);
        Array fields = array(zone, fields(zone, false));
        List<FieldBlock> blocks = new ArrayList<>();
        try (NumberStream coordinates = points.values().get();
                NumberStream values = fields.values().get()) {
            int first = 0;
            for (int end = 1; end <= times.length; end++) {
                if (end == times.length || times[end] != times[first]) {
                    int rows = end - first;
                    blocks.add(new FieldBlock(
                            place,
                            times[first],
                            rows,
                            take(points, coordinates, rows),
                            List.of(take(fields, values, rows))));
                    first = end;
                }
            }
        }
        return blocks;
    }

    private static Array take(Array array, NumberStream from, int rows) {
        double[] numbers = new double[rows * array.columns().size()];
        from.fill(numbers, numbers.length);
        return Array.of(array.columns(), numbers);
    }
}
