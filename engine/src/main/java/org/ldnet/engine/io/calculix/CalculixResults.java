package org.ldnet.engine.io.calculix;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.vtk.NumberType;

/** CalculiX's {@code .frd} files, as text or binary. Their lines have fixed columns. */
public final class CalculixResults implements SolverFormat {
    /** By CalculiX's element type, from 1: the number of nodes and VTK's type. */
    private static final int[] NODES = {8, 6, 4, 20, 15, 10, 3, 6, 4, 8, 2, 3};

    private static final int[] VTK_TYPES = {12, 13, 10, 25, 26, 24, 5, 22, 9, 23, 3, 21};

    /** A sign or a space, and a number whose exponent has three digits where Windows wrote it. */
    private static final Pattern NUMBER =
            Pattern.compile("\\G *+(-?\\d*+\\.\\d++[Ee][-+]\\d\\d(?:\\d(?!\\.))?|-?(?i:nan|inf))");

    /** Imaginary parts and phases, which only a harmonic response has. Its step is otherwise marked like one in time. */
    private static final Pattern HARMONIC =
            Pattern.compile("(DISP|VELO|STRESS|FORC|TOSTRAI|MESTRAI|ZZSTR|ERROR|NDTEMP)I|P(DISP|STRESS|FORC|NDTEMP)");

    private static final String END = " -3";

    @Override
    public boolean recognises(String name, String head) {
        return name.endsWith(".frd");
    }

    @Override
    public Span span(Path path) {
        return Span.RUN;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        try (Bytes in = Place.start(path).open()) {
            return new Results(in).read(reading);
        }
    }

    /** @param format 0 and 1 are text with short and long node numbers; 2 and 3 are single and double precision */
    private record Records(Place place, long count, int format, int width) {
        boolean binary() {
            return format > 1;
        }

        int idWidth() {
            return format == 0 ? 5 : 10;
        }

        NumberType type() {
            return format == 2 ? NumberType.FLOAT32 : NumberType.FLOAT64;
        }

        /** Reads a node's values, and returns its number. */
        int next(Bytes in, double[] values) {
            if (binary()) {
                int id = integers(in, 1)[0];
                NumberStream numbers = type().read(in, ByteOrder.LITTLE_ENDIAN, width, place);
                Arrays.setAll(values, c -> numbers.next());
                return id;
            }
            return next(in.place(), in.line(), in, values);
        }

        /** The same for a text record whose first line has been read. */
        int next(Place at, String first, Bytes in, double[] values) {
            String line = first;
            int id = (int) at.count(columns(line, 3, 3 + idWidth()), "the node");
            for (int c = 0; c < width; ) {
                Matcher number = NUMBER.matcher(columns(line, 3 + idWidth(), line.length()));
                int before = c;
                while (c < width && number.find()) {
                    values[c++] = at.number(number.group(1));
                }
                if (!line.startsWith(before == 0 ? " -1" : " -2") || c == before || (c < width && in.peek() < 0)) {
                    throw at.damaged("a node does not have its " + Text.count(width, "value"));
                }
                line = c < width ? in.line() : line;
            }
            return id;
        }

        int[] integers(Bytes in, int size) {
            NumberStream numbers = NumberType.INT32.read(in, ByteOrder.LITTLE_ENDIAN, size, place);
            return IntStream.range(0, size).map(i -> (int) numbers.next()).toArray();
        }

        /** Reads an element's nodes, and returns its type, counted from 0. */
        int nextElement(Bytes in, IntArrayList nodes) {
            if (binary()) {
                in.pass(Integer.BYTES);
            }
            return restOfElement(in.place(), binary() ? "" : in.line(), in, nodes);
        }

        /** The same after the element's number, or in text after its first line. */
        int restOfElement(Place at, String first, Bytes in, IntArrayList nodes) {
            long type = binary()
                    ? integers(in, 3)[0]
                    : at.count(columns(first, 3 + idWidth(), 8 + idWidth()), "the element's type");
            if (type < 1 || type > NODES.length) {
                throw at.damaged("there is no element type " + type);
            }
            int size = NODES[(int) type - 1];
            if (binary()) {
                nodes.add(integers(in, size));
            }
            while (nodes.size() < size) {
                String line = in.line();
                for (int from = 3; from < line.length() && nodes.size() < size; from += idWidth()) {
                    nodes.add((int) at.count(columns(line, from, from + idWidth()), "an element's node"));
                }
            }
            return (int) type - 1;
        }
    }

    /** @param step the analysis step that it belongs to, or its time if the file does not number them */
    private record Result(String name, String step, double time, List<String> components, Records records) {}

    private static String columns(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()));
    }

    private static final class Results {
        private final Bytes in;
        private final Place start;
        private final List<Result> results = new ArrayList<>();
        private final IntIntHashMap indexOfNode = new IntIntHashMap();
        private final DoubleArrayList coordinates = new DoubleArrayList();
        private Records elements;
        private String step = "";

        /** The start of a line, which was read to see whether binary elements go on. */
        private String ahead = "";

        Results(Bytes in) {
            this.in = in;
            start = in.place();
            elements = new Records(start, 0, 1, 0);
        }

        List<FieldBlock> read(SolverContext reading) {
            String key = "";
            while (!key.equals("9999") && in.peek() >= 0) {
                Place place = in.place();
                String line = ahead + in.line();
                ahead = "";
                key = columns(line, 0, 6).strip();
                switch (key) {
                    case "2C" -> nodes(records(line, place, 3));
                    case "3C" -> elements(records(line, place, 0));
                    case "100C" -> result(line, place, reading);
                    case "1P" ->
                        step = line.startsWith("STEP", 6)
                                ? columns(line, 48, 60).strip()
                                : step;
                    default -> {
                        if (!key.matches("1[CU]|9999|-3|")) {
                            throw place.damaged("'" + Text.brief(line) + "' is no record of a CalculiX result");
                        }
                    }
                }
            }
            if (!key.equals("9999")) {
                reading.note(start.file().name()
                        + " lacks its closing line, so the run may have stopped early. It is read as far as it goes.");
            }
            return blocks(reading);
        }

        /** Only binary records need their count. Text ends at a line of its own, and its count may be blank. */
        private Records records(String header, Place place, int width) {
            int format = (int) place.count("0" + columns(header, 73, 75).strip(), "the format");
            long count = format > 1 ? place.count(columns(header, 24, 36), "the number of records") : 0;
            return new Records(in.place(), count, format, width);
        }

        private void nodes(Records records) {
            records.place().requireRoom(5 * records.count(), Text.count(records.count(), "node"));
            double[] xyz = new double[3];
            for (long i = 0; !records.binary() || i < records.count(); i++) {
                Place at = in.place();
                String line = records.binary() ? "" : in.line();
                if (line.equals(END)) {
                    return;
                }
                at.requireRoom(5 * i, "the nodes");
                int id = records.binary() ? records.next(in, xyz) : records.next(at, line, in, xyz);
                indexOfNode.put(id, coordinates.size() / 3);
                coordinates.add(xyz);
            }
        }

        /** The header counts a composite shell once, but each of its layers is written as an element. */
        private void elements(Records records) {
            IntArrayList nodes = new IntArrayList();
            long count = 0;
            while (!records.binary() || passElementNumber()) {
                Place at = in.place();
                String line = records.binary() ? "" : in.line();
                if (line.equals(END)) {
                    break;
                }
                nodes.clear();
                records.restOfElement(at, line, in, nodes);
                count++;
            }
            elements = new Records(records.place(), count, records.format(), 0);
        }

        /** False where text follows instead. No element's number is as large as four characters would make it. */
        private boolean passElementNumber() {
            byte[] word = new byte[Integer.BYTES];
            for (int i = 0; i < word.length; i++) {
                if (in.peek() < 0) {
                    throw in.endsEarly();
                }
                word[i] = (byte) in.read();
            }
            if (word[0] == ' ' && word[3] >= ' ') {
                ahead = new String(word, StandardCharsets.US_ASCII);
            }
            return ahead.isEmpty();
        }

        private void result(String header, Place place, SolverContext reading) {
            String title = in.line();
            long declared = place.count(columns(title, 13, 18), "the number of components");
            List<String> components = new ArrayList<>();
            for (long c = 0; c < declared; c++) {
                String line = in.line();
                // A component such as ALL is left for the viewer to compute.
                if (!columns(line, 33, 38).strip().equals("1")) {
                    components.add(columns(line, 5, 13).strip());
                }
            }
            Records records = records(header, place, components.size());
            if (records.binary()) {
                in.pass(records.count() * (Integer.BYTES + (long) records.width() * records.type().size));
            } else {
                records = new Records(records.place(), passLines(), records.format(), records.width());
            }
            // For eigenmodes and buckling, the value in the time's place is a frequency or a load factor.
            if (columns(header, 56, 58).strip().matches("[24]") || header.contains("MODAL")) {
                reading.note("modes", start.file().name() + " holds mode shapes, which have no time and are left out.");
            } else if (!components.isEmpty()) {
                String value = columns(header, 12, 24);
                results.add(new Result(
                        columns(title, 5, 13).strip(),
                        step.isEmpty() ? value : step,
                        place.number(value),
                        components,
                        records));
            }
        }

        /** Returns the number of nodes up to the line that ends a result. */
        private long passLines() {
            long nodes = 0;
            for (String line = in.line(); !line.equals(END); line = in.line()) {
                nodes += line.startsWith(" -1") ? 1 : 0;
            }
            return nodes;
        }

        /** Whether the results are a harmonic response alone. Beside results in time, that is removed. */
        private boolean keepsFrequencies(SolverContext reading) {
            Set<String> steps = results.stream()
                    .filter(result -> HARMONIC.matcher(result.name()).matches())
                    .map(Result::step)
                    .collect(Collectors.toSet());
            if (steps.isEmpty()) {
                return false;
            }
            boolean alone = results.stream().allMatch(result -> steps.contains(result.step()));
            reading.note(
                    "frequencies " + alone,
                    start.file().name() + " holds a response at frequencies, which are not times. "
                            + (alone ? "Each is a sample, with the column 'frequency'." : "It is left out."));
            results.removeIf(result -> !alone && steps.contains(result.step()));
            return alone;
        }

        private List<FieldBlock> blocks(SolverContext reading) {
            boolean harmonic = keepsFrequencies(reading);
            double[] xyz = coordinates.toArray();
            Array points = Array.of(Array.AXES, xyz);
            Geometry geometry = new Geometry(start, xyz.length / 3, points.values(), elements.count(), this::cells);
            Map<String, Set<String>> owners = new HashMap<>();
            results.forEach(result -> result.components()
                    .forEach(name ->
                            owners.computeIfAbsent(name, key -> new HashSet<>()).add(result.name())));
            Map<Double, List<Array>> byTime = new LinkedHashMap<>();
            for (Result result : results) {
                // Forces and heat fluxes both call their components F1 to F3.
                List<String> columns = result.components().stream()
                        .map(name -> owners.getOrDefault(name, Set.of()).size() > 1 ? result.name() + "_" + name : name)
                        .toList();
                byTime.computeIfAbsent(result.time(), time -> new ArrayList<>())
                        .add(new Array(columns, () -> NumberStream.of(load(result.records()))));
            }
            if (byTime.isEmpty()) {
                byTime.put(Double.NaN, List.of());
            }
            List<FieldBlock> blocks = new ArrayList<>();
            byTime.forEach((value, fields) -> {
                if (harmonic) {
                    fields.add(new Array(List.of("frequency"), () -> () -> value));
                }
                blocks.add(new FieldBlock(
                        start.file().name(),
                        harmonic ? "frequency=" + Text.number(value) : "",
                        harmonic ? Double.NaN : value,
                        geometry.points(),
                        points,
                        fields,
                        geometry));
            });
            return blocks;
        }

        /** A result may cover only some of the nodes, in any order. */
        private double[] load(Records records) {
            long size = (long) (coordinates.size() / 3) * records.width();
            records.place().requireRoom(size, "a result of " + Text.count(size, "value"));
            double[] all = new double[(int) size];
            Arrays.fill(all, Double.NaN);
            double[] values = new double[records.width()];
            try (Bytes bytes = records.place().open()) {
                for (long i = 0; i < records.count(); i++) {
                    Place at = bytes.place();
                    int node = index(records.next(bytes, values), at);
                    System.arraycopy(values, 0, all, node * values.length, values.length);
                }
            }
            return all;
        }

        private int index(int node, Place place) {
            int index = indexOfNode.getOrDefault(node, -1);
            if (index < 0) {
                throw place.damaged("node " + node + " has no coordinates");
            }
            return index;
        }

        private Geometry.CellReader cells() {
            Bytes bytes = elements.place().open();
            return new Geometry.CellReader() {
                @Override
                public int next(IntArrayList corners) {
                    Place at = bytes.place();
                    int type = elements.nextElement(bytes, corners);
                    int[] nodes = corners.toArray();
                    for (int i = 0; i < nodes.length; i++) {
                        corners.set(i, index(nodes[source(i, nodes.length)], at));
                    }
                    return VTK_TYPES[type];
                }

                @Override
                public void close() {
                    bytes.close();
                }
            };
        }

        /** In quadratic bricks and wedges, VTK lists the top face's middle nodes before those of the upright edges. */
        private static int source(int corner, int nodes) {
            int side = nodes / 5;
            if (nodes < 15 || corner < 3 * side) {
                return corner;
            }
            return corner < 4 * side ? corner + side : corner - side;
        }
    }
}
