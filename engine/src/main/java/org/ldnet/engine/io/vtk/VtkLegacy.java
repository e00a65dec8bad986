package org.ldnet.engine.io.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Geometry;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;

/** VTK's legacy {@code .vtk} files, as text or binary, up to version 5.1. */
public final class VtkLegacy implements SolverFormat {

    @Override
    public boolean recognises(String name, String head) {
        return name.endsWith(".vtk");
    }

    @Override
    public Span span(Path path) {
        return Span.STEP;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        try (Bytes in = Place.start(path).open()) {
            return new Sections(in).read(reading.options.cellData());
        }
    }

    /** A list of cells, which lacks offsets before version 5. */
    private record CellList(
            long count,
            Supplier<NumberStream> connectivity,
            @Nullable Supplier<NumberStream> offsets) {}

    /** One pass that notes where each section's numbers are. */
    private static final class Sections {
        private static final List<String> POLY_KINDS = List.of("VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS");
        private static final double MOST_NUMBERS = 1e15;
        private static final String SAVE = "Save it from ParaView as a .vtu file.";
        private static final Pattern INFORMATION = Pattern.compile("INFORMATION \\d+|NAME \\S+ LOCATION \\S+");
        private static final Pattern MESHES =
                Pattern.compile("(UNSTRUCTURED|STRUCTURED|RECTILINEAR)_GRID|POLYDATA|STRUCTURED_POINTS");

        private final Bytes in;
        private final Place start;
        private final Map<String, CellList> cells = new HashMap<>();
        private final Map<String, Supplier<NumberStream>> arrays = new HashMap<>();
        private final Map<String, Long> counts = new HashMap<>();
        private final Map<String, double[]> triples = new HashMap<>();
        private final Map<String, List<Array>> fields = new HashMap<>();
        private Place place;
        private List<String> words = List.of();
        private boolean binary;
        private boolean hasOffsets;
        private String dataSet = "";
        private String section = "";
        private double time = Double.NaN;

        Sections(Bytes in) {
            this.in = in;
            start = in.place();
            place = start;
        }

        List<FieldBlock> read(boolean preferCells) {
            String version = in.line();
            if (!version.toLowerCase(Locale.ROOT).contains("vtk datafile")) {
                throw start.refuse("this is not a VTK file", "Export it again from the solver or ParaView.");
            }
            hasOffsets = !VtkOutline.isBefore(version, 5, 0);
            in.line();
            binary = nextLine().equals("BINARY");
            while (in.hasMore()) {
                readSection(nextLine());
            }
            Geometry geometry = geometry();
            requireCount("POINT_DATA", geometry.points());
            requireCount("BLANKING", geometry.points());
            requireCount("CELL_DATA", geometry.cells());
            List<Array> atCells = fields.getOrDefault("CELL_DATA", List.of());
            return (VtkOutline.isBefore(version, 5, 1) ? HigherOrder.renumbered(geometry, atCells) : geometry)
                    .blocks(time, fields.getOrDefault("POINT_DATA", List.of()), atCells, preferCells);
        }

        /** Reads the next line of keywords, and returns the first. */
        private String nextLine() {
            in.hasMore();
            readLine();
            if (word(0).equalsIgnoreCase("METADATA")) {
                passMetadata();
            }
            return word(0).toUpperCase(Locale.ROOT);
        }

        private void readLine() {
            place = in.place();
            words = List.of(in.wholeLine().strip().split("\\s+", 8));
        }

        /**
         * Reads on to the line behind an array's metadata. That ends at an empty line, but so does a component's name
         * or a text that is empty. Those have their spaces escaped, which tells them from the next line of keywords.
         */
        private void passMetadata() {
            while (in.peek() >= 0) {
                boolean mayHaveEnded = word(0).isEmpty();
                readLine();
                boolean keywords = words.size() > 1 || word(0).equals("NULL_ARRAY");
                if (mayHaveEnded
                        && keywords
                        && !INFORMATION.matcher(String.join(" ", words)).matches()) {
                    return;
                }
            }
            words = List.of("METADATA");
        }

        private String word(int index) {
            if (index >= words.size()) {
                throw place.damaged("the line '" + Text.brief(String.join(" ", words)) + "' is incomplete");
            }
            return words.get(index);
        }

        private long count(int index) {
            return place.count(word(index), "the size of " + Text.brief(word(0)));
        }

        private void readSection(String key) {
            switch (key) {
                case "DATASET" -> {
                    dataSet = word(1).toUpperCase(Locale.ROOT);
                    if (!MESHES.matcher(dataSet).matches()) {
                        throw place.refuse("data of the type '" + Text.brief(dataSet) + "' cannot be read", SAVE);
                    }
                }
                case "EXTENT" -> {
                    double[] ends = place.numbers(String.join(" ", words.subList(1, words.size())), 6);
                    triples.put("FIRST", new double[] {ends[0], ends[2], ends[4]});
                    triples.put(
                            "DIMENSIONS",
                            new double[] {ends[1] - ends[0] + 1, ends[3] - ends[2] + 1, ends[5] - ends[4] + 1});
                }
                case "BLANKING" -> {
                    counts.put(key, count(1));
                    fields.computeIfAbsent("POINT_DATA", none -> new ArrayList<>())
                            .add(new Array(List.of("vtkValidPointMask"), pass(word(2), count(1))));
                }
                case "DIMENSIONS", "ORIGIN", "SPACING", "ASPECT_RATIO" ->
                    triples.put(
                            key.replace("ASPECT_RATIO", "SPACING"),
                            place.numbers(String.join(" ", words.subList(1, words.size())), 3));
                case "POINTS", "X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES", "CELL_TYPES" -> {
                    counts.put(key, count(1));
                    arrays.put(
                            key,
                            pass(
                                    key.equals("CELL_TYPES") ? "int" : word(2),
                                    count(1) * (key.equals("POINTS") ? 3 : 1)));
                }
                case "CELLS", "VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS" -> cells.put(key, cellList());
                case "POINT_DATA", "CELL_DATA" -> {
                    section = key;
                    counts.put(key, count(1));
                }
                case "SCALARS" -> scalars();
                case "VECTORS", "NORMALS" -> field(word(1), 3, word(2));
                case "TENSORS" -> field(word(1), 9, word(2));
                case "TENSORS6" -> field(word(1), 6, word(2));
                case "TEXTURE_COORDINATES" -> field(word(1), count(2), word(3));
                case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> field(word(1), 1, word(2));
                case "COLOR_SCALARS" ->
                    pass(
                            "unsigned_char",
                            rows() * Array.components(word(1), count(2), place).size());
                case "LOOKUP_TABLE" -> pass("unsigned_char", 4 * count(2));
                case "FIELD" -> fieldData(count(2));
                default -> {
                    if (!key.equals("METADATA")) {
                        throw place.damaged("'" + Text.brief(word(0)) + "' stands where a keyword should");
                    }
                }
            }
        }

        private CellList cellList() {
            long first = count(1);
            long size = count(2);
            if (!hasOffsets) {
                return new CellList(first, pass("int", size), null);
            }
            nextLine();
            Supplier<NumberStream> offsets = pass(word(1), first);
            nextLine();
            return new CellList(Math.max(0, first - 1), pass(word(1), size), offsets);
        }

        private long rows() {
            return counts.getOrDefault(section, 0L);
        }

        private void scalars() {
            String name = word(1);
            String type = word(2);
            long width = words.size() > 3 ? count(3) : 1;
            if (!nextLine().equals("LOOKUP_TABLE")) {
                throw place.damaged("the line LOOKUP_TABLE is missing");
            }
            field(name, width, type);
        }

        private void fieldData(long count) {
            for (long i = 0; i < count; i++) {
                if (nextLine().equals("NULL_ARRAY")) {
                    continue;
                }
                if (!section.isEmpty()) {
                    if (count(2) != rows()) {
                        throw place.damaged("'%s' has %s, not %s"
                                .formatted(Text.brief(word(0)), Text.count(count(2), "row"), rows()));
                    }
                    field(word(0), count(1), word(3));
                    continue;
                }
                long size = (long) Math.min((double) count(1) * count(2), MOST_NUMBERS);
                if (!passUnlessNumbers(word(3), size)) {
                    Supplier<NumberStream> values = pass(word(3), size);
                    if (VtkXml.TIME.matcher(word(0)).matches() && size == 1) {
                        time = NumberType.named(word(3), place).tidy(NumberStream.all(values, 1)[0]);
                    }
                }
            }
        }

        private void field(String escaped, long width, String type) {
            String name = escaped.matches("[^%]*+(%\\p{XDigit}{2}[^%]*+)++")
                    ? URLDecoder.decode(escaped.replace("+", "%2B"), UTF_8)
                    : escaped;
            List<String> columns = Array.components(name, width, place);
            if (!passUnlessNumbers(type, rows() * width)) {
                Array array = new Array(columns, pass(type, rows() * width));
                fields.computeIfAbsent(section, key -> new ArrayList<>()).add(array);
            }
        }

        private boolean passUnlessNumbers(String type, long count) {
            if (type.equalsIgnoreCase("bit")) {
                pass("char", binary ? (count + 7) / 8 : count);
                return true;
            }
            boolean strings = type.matches("(?i)(utf8_)?string");
            boolean variants = type.equalsIgnoreCase("variant");
            for (long i = 0; (strings || variants) && i < count; i++) {
                if (binary && strings) {
                    in.pass(stringLength());
                } else {
                    in.line();
                }
            }
            return strings || variants;
        }

        /** The first two bits say whether the length takes 8, 4, 2 or 1 bytes. */
        private long stringLength() {
            int first = in.read();
            if (first < 0) {
                throw in.endsEarly();
            }
            long length = first & 0x3f;
            for (int i = 1; i < (8 >> (first >> 6)); i++) {
                length = (length << 8) | (in.read() & 0xff);
            }
            return length;
        }

        /** Skips numbers, and returns the way back to them. */
        private Supplier<NumberStream> pass(String typeName, long count) {
            NumberType type = NumberType.named(typeName, place);
            Place data = in.place();
            boolean raw = binary;
            if (raw) {
                in.pass(count * type.size);
            } else {
                in.passWords(count);
            }
            return () -> {
                Bytes bytes = data.open();
                return NumberStream.closing(
                        raw ? type.read(bytes, ByteOrder.BIG_ENDIAN, count, data) : bytes::number, bytes::close);
            };
        }

        private Geometry geometry() {
            long points = counts.getOrDefault("POINTS", 0L);
            return switch (dataSet) {
                case "UNSTRUCTURED_GRID", "POLYDATA" ->
                    VtkCells.geometry(start, points, array("POINTS", points), parts());
                case "STRUCTURED_GRID" ->
                    lattice().with(array("POINTS", lattice().points()));
                case "RECTILINEAR_GRID" ->
                    lattice()
                            .rectilinear(IntStream.range(0, 3)
                                    .mapToObj(d -> array(
                                            "XYZ".charAt(d) + "_COORDINATES",
                                            lattice().size(d)))
                                    .toList());
                case "STRUCTURED_POINTS" -> {
                    double[] step = triples.getOrDefault("SPACING", new double[] {1, 1, 1});
                    double[] origin = MathArrays.ebeAdd(
                            triples.getOrDefault("ORIGIN", new double[3]),
                            MathArrays.ebeMultiply(step, triples.getOrDefault("FIRST", new double[3])));
                    yield lattice().even(origin, new double[] {step[0], 0, 0, 0, step[1], 0, 0, 0, step[2]});
                }
                default -> throw start.refuse("there is no DATASET, and so no mesh", SAVE);
            };
        }

        private Lattice lattice() {
            return new Lattice(start, triples.getOrDefault("DIMENSIONS", new double[3]));
        }

        private List<VtkCells.Part> parts() {
            List<VtkCells.Part> parts = new ArrayList<>();
            for (String kind : dataSet.equals("POLYDATA") ? POLY_KINDS : List.of("CELLS")) {
                CellList list = cells.get(kind);
                if (list != null) {
                    Supplier<NumberStream> types = kind.equals("CELLS")
                            ? array("CELL_TYPES", list.count())
                            : VtkCells.polyType(POLY_KINDS.indexOf(kind));
                    parts.add(new VtkCells.Part(
                            list.count(), VtkCells.listed(list.connectivity(), list.offsets(), types, null, start)));
                }
            }
            return parts;
        }

        private Supplier<NumberStream> array(String key, long count) {
            if (count > 0 && !arrays.containsKey(key)) {
                throw in.place().damaged("the file ends without " + key);
            }
            requireCount(key, count);
            return arrays.getOrDefault(key, Array.NONE.values());
        }

        private void requireCount(String key, long expected) {
            if (counts.getOrDefault(key, expected) != expected) {
                throw start.damaged(
                        "%s has the size %s, where the mesh needs %s".formatted(key, counts.get(key), expected));
            }
        }
    }
}
