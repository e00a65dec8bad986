package org.ldnet.engine.io.fluent;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.TextRows;

/** Fluent's ASCII export of one time: a line for each node or cell, with its number, coordinates and quantities. */
public final class FluentExport implements SolverFormat {
    private static final Pattern START = Pattern.compile("\\W?\\s*(node|cell)number[,\\s]+[xyz]-coordinate");
    private static final Pattern AXIS = Pattern.compile("[xyz]-coordinate");

    /** Someone has added the time, so this is a plain table that may hold several. */
    private static final Pattern TIMED = Pattern.compile("[^\\n]*?[, \\t](t|(?i:(flow-)?time))(?![^,\\s])");

    @Override
    public boolean recognises(String name, String head) {
        return START.matcher(head).lookingAt() && !TIMED.matcher(head).lookingAt();
    }

    @Override
    public Span span(Path path) {
        return Span.STEP;
    }

    @Override
    public Rank rank() {
        return Rank.EXPORT;
    }

    @Override
    public boolean resemblesTable() {
        return true;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        try (Bytes in = Place.start(path).open()) {
            in.hasMore();
            String header = in.line().strip();
            List<String> own = List.of(header.split(header.contains(",") ? "\\s*,\\s*" : "\\s+", 0));
            Map<String, Integer> seen = new HashMap<>();
            int[] firsts = new int[own.size()];
            Arrays.setAll(firsts, c -> seen.computeIfAbsent(own.get(c), name -> c));
            boolean[] differs = new boolean[own.size()];
            Place first = in.place();
            long[] rows = {0};
            TextRows.forEach(in, reading, (place, line) -> {
                double[] row = place.numbers(line, own.size());
                for (int c = 0; c < row.length; c++) {
                    differs[c] |= Double.compare(row[c] + 0.0, row[firsts[c]] + 0.0) != 0;
                }
                rows[0]++;
            });
            List<String> names = new ArrayList<>(TextRows.distinct(own));
            List<String> wanted = reading.wanted.all();
            int[] axes = IntStream.range(0, own.size())
                    .filter(c -> AXIS.matcher(names.get(c)).matches())
                    .toArray();
            int[] fields = IntStream.range(0, own.size())
                    .filter(c -> c > 0 || wanted.contains(own.get(0)))
                    .filter(c -> firsts[c] == c ? !AXIS.matcher(own.get(c)).matches() : differs[c])
                    .toArray();
            Arrays.stream(axes)
                    .filter(c -> !wanted.contains(own.get(c)))
                    .forEach(c -> names.set(c, own.get(c).substring(0, 1)));
            return List.of(new FieldBlock(
                    first,
                    Double.NaN,
                    rows[0],
                    TextRows.columns(first, axes, names),
                    List.of(TextRows.columns(first, fields, names))));
        }
    }
}
