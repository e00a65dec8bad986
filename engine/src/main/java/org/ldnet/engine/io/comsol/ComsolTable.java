package org.ldnet.engine.io.comsol;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.TextRows;

/** COMSOL's tables of probes and evaluations: a line for each solution, with a sweep's parameters, the time and values. */
public final class ComsolTable implements SolverFormat {
    private static final Pattern START = Pattern.compile("(?s)\\W?% Model\\W.*\\n% Table\\W");

    @Override
    public boolean recognises(String name, String head) {
        return START.matcher(head).lookingAt();
    }

    @Override
    public Span span(Path path) {
        return Span.RUN;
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
            Place place = in.place();
            String last = in.line();
            while (in.hasMore() && in.peek() == '%') {
                place = in.place();
                last = in.line();
            }
            Place top = place;
            String header = last;
            List<String> names = new ArrayList<>();
            List<double[]> rows = new ArrayList<>();
            TextRows.forEach(in, reading, (at, line) -> {
                String spaced = Separator.of(line).spaced(line);
                if (names.isEmpty()) {
                    names.addAll(TextRows.distinct(TableHeader.names(header, line, at.numbers(spaced).length, top)));
                }
                at.requireRoom((rows.size() + 1L) * (names.size() + 50), "the table");
                rows.add(at.numbers(spaced, names.size()));
            });
            return rows.isEmpty() ? List.of() : new Layout(names, rows, reading).blocks(top);
        }
    }

    private static String withoutUnit(String name) {
        int unit = name.lastIndexOf(" (");
        return unit > 0 && name.endsWith(")") ? name.substring(0, unit) : name;
    }

    private static boolean isTime(String name) {
        String bare = withoutUnit(name);
        return Solution.isTime(bare, bare.equals(name) ? "" : name.substring(bare.length() + 2, name.length() - 1));
    }

    /** Which columns are the time, coordinates and parameters. */
    private static final class Layout {
        private final List<String> names;
        private final List<double[]> rows;
        private final int time;
        private final int[] axes;
        private final int[] others;

        Layout(List<String> names, List<double[]> rows, SolverContext reading) {
            this.names = names;
            this.rows = rows;
            int named = names.indexOf(reading.wanted.time());
            time = named >= 0
                    ? named
                    : IntStream.range(0, names.size())
                            .filter(c -> isTime(names.get(c)))
                            .findFirst()
                            .orElse(-1);
            if (time >= 0) {
                reading.timeIsCalled(names.get(time));
            }
            axes = reading.wanted.space().stream()
                    .mapToInt(names::indexOf)
                    .filter(c -> c >= 0 && c != time)
                    .toArray();
            others = IntStream.range(0, names.size())
                    .filter(c -> c != time && Arrays.stream(axes).noneMatch(axis -> axis == c))
                    .toArray();
        }

        List<FieldBlock> blocks(Place place) {
            int[] parameters = Arrays.copyOf(others, parameters(place));
            List<String> axisNames = Arrays.stream(axes).mapToObj(names::get).toList();
            List<String> fields = Arrays.stream(others).mapToObj(names::get).toList();
            List<FieldBlock> blocks = new ArrayList<>();
            for (double[] row : rows) {
                Map<String, Double> values = new LinkedHashMap<>();
                Arrays.stream(parameters).forEach(c -> values.put(withoutUnit(names.get(c)), row[c]));
                Solution solution = new Solution(values, time < 0 ? Double.NaN : row[time]);
                blocks.add(new FieldBlock(place, solution.time(), 1, Array.of(axisNames, pick(row, axes)), List.of())
                        .with(solution.variant(), List.of(Array.of(fields, pick(row, others)))));
            }
            return blocks;
        }

        /** The parameters lead the other columns. They are those before the time, and more if the cases need them. */
        private int parameters(Place place) {
            int least = (int) Arrays.stream(others).filter(c -> c < time).count();
            for (int count = least; count < Math.max(others.length, least + 1); count++) {
                int[] key = Arrays.copyOf(others, count);
                Collection<List<double[]>> cases = rows.stream()
                        .collect(Collectors.groupingBy(row -> boxed(row, key)))
                        .values();
                if (count > least && time >= 0 && cases.stream().anyMatch(one -> one.size() == 1)) {
                    break;
                }
                if (cases.stream().allMatch(this::isOneRun)) {
                    return count;
                }
            }
            throw place.refuse(
                    "the table repeats its %s, and no column tells the cases apart"
                            .formatted(time < 0 ? "rows" : "times ('" + Text.brief(names.get(time)) + "')"),
                    "Clear the table and evaluate it once, with the sweep's parameters as columns.");
        }

        private boolean isOneRun(List<double[]> own) {
            if (time >= 0 && axes.length == 0) {
                // An event repeats a single time, whereas the cases of a sweep repeat all.
                long steps = own.stream().map(row -> row[time]).distinct().count();
                return 2 * steps > own.size()
                        && IntStream.range(1, own.size()).allMatch(i -> own.get(i)[time] >= own.get(i - 1)[time]);
            }
            int[] key = IntStream.concat(IntStream.of(time).filter(c -> c >= 0), Arrays.stream(axes))
                    .toArray();
            return own.stream().map(row -> boxed(row, key)).distinct().count() == own.size();
        }

        private static List<Double> boxed(double[] row, int[] columns) {
            return Arrays.stream(pick(row, columns)).boxed().toList();
        }

        private static double[] pick(double[] row, int[] columns) {
            return Arrays.stream(columns).mapToDouble(c -> row[c]).toArray();
        }
    }
}
