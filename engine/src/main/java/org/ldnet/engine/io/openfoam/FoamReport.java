package org.ldnet.engine.io.openfoam;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.RunFinder;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.TextRows;

/** The {@code .dat} files of OpenFOAM's function objects: comments, the columns' names, and a line for each time. */
public final class FoamReport implements SolverFormat {
    private static final Pattern HEADER = Pattern.compile("(?m)^#\\s*Time\\s");

    /** Other programs also write a header as a comment, but without OpenFOAM's padding or brackets. */
    private static final Pattern OWN_HEADER = Pattern.compile("(?m)^# Time( +\\t|\\s+(forces)?\\()");

    private static final Pattern OWN_NAME = Pattern.compile(
            "(forces?|moment|coefficient|forcecoeffs|(surface|vol)fieldvalue|fieldminmax|residuals|solverinfo|yplus)(_[\\d.]+)?\\.dat");

    /** The columns that say what a line is about, in reports with several lines for each time. */
    private static final List<String> KEYS = List.of("field", "patch", "zone", "region");

    private static final Pattern WORD = Pattern.compile("(?i)(?!(nan|inf|n/a)$)[a-z].*");

    /** What a row takes in memory beside its values, counted in numbers. */
    private static final int ROW_OVERHEAD = 25;

    @Override
    public boolean recognises(String name, String head) {
        return name.endsWith(".dat")
                && head.startsWith("#")
                && (OWN_NAME.matcher(name).matches() ? HEADER : OWN_HEADER)
                        .matcher(head)
                        .find();
    }

    /** Where OpenFOAM files its reports, any header will do, and a long one need not end within the head. */
    @Override
    public boolean recognises(Path path, String head) {
        String name = SolverFormat.name(path);
        return recognises(name, head)
                || (name.endsWith(".dat")
                        && head.startsWith("#")
                        && RunFinder.isPostProcessing(path)
                        && (HEADER.matcher(head).find() || head.lines().allMatch(line -> line.startsWith("#"))));
    }

    @Override
    public Span span(Path path) {
        return Span.RESTART;
    }

    @Override
    public Rank rank() {
        return Rank.REPORT;
    }

    @Override
    public boolean resemblesTable() {
        return true;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        try (Bytes in = Place.start(path).open()) {
            Rows rows = new Rows(reading);
            TextRows.forEach(in, reading, rows::add);
            return rows.blocks;
        }
    }

    /** The words of a line. What stands in brackets belongs to its word, as in {@code (1 2 3)} or {@code sum(phi)}. */
    private static List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            char next = i < line.length() ? line.charAt(i) : ' ';
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (next <= ' ' && (depth <= 0 || i == line.length())) {
                if (i > start) {
                    cells.add(line.substring(start, i));
                }
                start = i + 1;
            }
        }
        return cells;
    }

    private static final class Rows {
        private final SolverContext reading;
        private final List<FieldBlock> blocks = new ArrayList<>();

        /** The columns for each key and each pattern of the cells' sizes, which thousands of lines share. */
        private final Map<List<Object>, List<String>> layouts = new HashMap<>();

        private List<String> header = List.of();

        Rows(SolverContext reading) {
            this.reading = reading;
        }

        void add(Place place, String line) {
            if (line.startsWith("#")) {
                if (HEADER.matcher(line).lookingAt()) {
                    header = cells(line.substring(1));
                    layouts.clear();
                    reading.timeIsCalled("Time");
                }
                return;
            }
            List<String> cells = cells(line);
            if (header.isEmpty()) {
                reading.note(place.file().name() + " has no line '# Time' that names its columns, and is left out.");
                return;
            }
            String key = "";
            List<double[]> values = new ArrayList<>();
            for (int c = 0; c < cells.size(); c++) {
                String cell = cells.get(c);
                boolean isKey = c == 1 && header.size() > 1 && KEYS.contains(header.get(1));
                key = isKey ? cell : key;
                values.add(isKey ? new double[0] : numbers(cell, place));
            }
            if (values.get(0).length != 1) {
                throw place.refuse("the line does not start with a time", "Correct or remove it.");
            }
            List<Integer> sizes = values.stream().map(cell -> cell.length).toList();
            String about = key;
            List<String> columns = layouts.computeIfAbsent(List.of(key, sizes), layout -> columns(about, sizes, place));
            double[] row =
                    values.stream().skip(1).flatMapToDouble(Arrays::stream).toArray();
            place.requireRoom((blocks.size() + 1L) * (row.length + ROW_OVERHEAD), "the report");
            blocks.add(new FieldBlock(place, values.get(0)[0], 1, Array.NONE, List.of(Array.of(columns, row))));
        }

        /** None for a word, such as a solver's name, and for {@code N/A}, whose column is then missing at that time. */
        private static double[] numbers(String cell, Place place) {
            if (cell.equals("true") || cell.equals("false")) {
                return new double[] {cell.equals("true") ? 1 : 0};
            }
            return cell.equals("N/A") || WORD.matcher(cell).matches() ? new double[0] : place.numbers(cell);
        }

        private List<String> columns(String key, List<Integer> sizes, Place place) {
            List<String> names = new ArrayList<>();
            if (sizes.size() == header.size()) {
                for (int c = 1; c < sizes.size(); c++) {
                    names.addAll(names(header.get(c), sizes.get(c), place));
                }
            } else {
                // The names and the values need not have their brackets in the same places.
                header.stream().skip(1).forEach(name -> names.addAll(listed(name)));
                if (names.size() != sizes.stream().mapToInt(size -> size).sum() - 1) {
                    throw place.refuse(
                            "the line has %s, but the header names %s"
                                    .formatted(Text.count(sizes.size(), "column"), header.size()),
                            "Complete or remove the line, or give the other files without this one.");
                }
            }
            return TextRows.distinct(names.stream()
                    .map(name -> key.isEmpty() ? name : name + "(" + key + ")")
                    .toList());
        }

        /** Of {@code (total_x total_y total_z)}, the three names; of any other heading, itself. */
        private static List<String> listed(String heading) {
            return heading.startsWith("(") ? cells(heading.replaceAll("[(),]", " ")) : List.of(heading);
        }

        private static List<String> names(String heading, int size, Place place) {
            if (size == 0) {
                return List.of();
            }
            if (listed(heading).size() == size) {
                return listed(heading);
            }
            // As in forces(pressure viscous), which has a vector for each word.
            int open = heading.indexOf('(');
            List<String> parts = open < 0 ? List.of() : listed(heading.substring(open));
            if (parts.size() > 1 && size == 3 * parts.size()) {
                String prefix = open == 0 ? "" : heading.substring(0, open) + "_";
                return IntStream.range(0, size)
                        .mapToObj(i -> prefix + parts.get(i / 3) + "_" + Array.AXES.get(i % 3))
                        .toList();
            }
            return Array.components(heading, size, place);
        }
    }
}
