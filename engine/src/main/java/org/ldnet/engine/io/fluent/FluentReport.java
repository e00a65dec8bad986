package org.ldnet.engine.io.fluent;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.TextRows;

/** Fluent's report files: two lines of titles, the columns' names in brackets, and a line for each time step. */
public final class FluentReport implements SolverFormat {
    private static final Pattern START = Pattern.compile("(\"[^\\n]*\\n){1,3}\\(\"");
    private static final Pattern NAME = Pattern.compile("\"([^\"]*)\"");
    private static final String FLOW_TIME = "flow-time";
    private static final List<String> COUNTERS = List.of("Time Step", "Iteration", FLOW_TIME);

    @Override
    public boolean recognises(String name, String head) {
        return START.matcher(head).lookingAt();
    }

    @Override
    public Span span(Path path) {
        return Span.RUN;
    }

    @Override
    public boolean resemblesTable() {
        return true;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        try (Bytes in = Place.start(path).open()) {
            String header = in.line();
            while (!header.startsWith("(\"")) {
                header = in.line();
            }
            List<String> names = NAME.matcher(header)
                    .results()
                    .map(name -> name.group(1).strip())
                    .toList();
            if (names.isEmpty()) {
                throw in.place().damaged("the line above names no column");
            }
            int time = timeColumn(names, path, reading);
            int[] kept = IntStream.range(0, names.size())
                    .filter(c -> c != time
                            && (!COUNTERS.contains(names.get(c))
                                    || reading.wanted.all().contains(names.get(c))))
                    .toArray();
            List<String> columns = Arrays.stream(kept).mapToObj(names::get).toList();
            List<FieldBlock> blocks = new ArrayList<>();
            DoubleArrayList steps = new DoubleArrayList();
            TextRows.forEach(in, reading, (place, line) -> {
                double[] row = place.numbers(line, names.size());
                // A run that is continued from earlier data adds to its report.
                boolean goesBack = !steps.isEmpty() && row[0] < steps.get(steps.size() - 1);
                while (goesBack && !steps.isEmpty() && steps.get(steps.size() - 1) >= row[0]) {
                    steps.removeLast();
                    blocks.remove(blocks.size() - 1);
                    reading.note(path + " goes back to an earlier step. The rows that this replaces are left out.");
                }
                double[] values = Arrays.stream(kept).mapToDouble(c -> row[c]).toArray();
                steps.add(row[0]);
                blocks.add(new FieldBlock(place, row[time], 1, Array.NONE, List.of(Array.of(columns, values))));
            });
            return blocks;
        }
    }

    private static int timeColumn(List<String> names, Path path, SolverContext reading) {
        List<String> folded = names.stream().map(Schema::fold).toList();
        String wanted = Schema.fold(Objects.requireNonNullElse(reading.wanted.time(), FLOW_TIME));
        int time = folded.indexOf(wanted.equals("t") || !folded.contains(wanted) ? FLOW_TIME : wanted);
        if (time < 0) {
            reading.note(
                    FLOW_TIME,
                    "%s has no flow-time, so its column '%s' is the time. Add flow-time to the report for seconds."
                            .formatted(path, Text.brief(names.get(0))));
        }
        return Math.max(0, time);
    }
}
