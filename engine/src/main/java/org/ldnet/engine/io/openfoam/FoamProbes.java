package org.ldnet.engine.io.openfoam;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.TextRows;

/** OpenFOAM's probes: a file per field, with the probes' positions above a line for each time. */
public final class FoamProbes implements SolverFormat {
    private static final Pattern PROBE = Pattern.compile("#\\s*Probe\\s+\\d+\\s+\\(([^)]*)\\).*");

    /** A probe outside the mesh holds the negative of a huge number, whose size depends on the version. */
    private static final double OUTSIDE = -1e36;

    @Override
    public boolean recognises(String name, String head) {
        return PROBE.matcher(head).lookingAt();
    }

    @Override
    public Span span(Path path) {
        return Span.RESTART;
    }

    @Override
    public boolean resemblesTable() {
        return true;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        String field = FoamLog.of(path).name();
        try (Bytes in = Place.start(path).open()) {
            double[] xyz = positions(in);
            Array points = Array.of(Array.AXES, xyz);
            int probes = xyz.length / 3;
            List<String> columns = new ArrayList<>();
            List<FieldBlock> blocks = new ArrayList<>();
            TextRows.forEach(in, reading, (place, line) -> {
                if (line.startsWith("#")) {
                    return;
                }
                if (columns.isEmpty()) {
                    int width = line.contains("(") && line.indexOf(')') > line.indexOf('(')
                            ? place.numbers(line.substring(line.indexOf('('), line.indexOf(')'))).length
                            : 1;
                    columns.addAll(Array.components(field, width, place));
                }
                double[] row = place.numbers(line, 1 + probes * columns.size());
                double[] values = Arrays.copyOfRange(row, 1, row.length);
                for (int i = 0; i < values.length; i++) {
                    if (values[i] < OUTSIDE) {
                        values[i] = Double.NaN;
                        String probe = "probe " + i / columns.size();
                        reading.note(probe, path + ": " + probe + " lies outside the mesh, and is left out.");
                    }
                }
                blocks.add(new FieldBlock(place, row[0], probes, points, List.of(Array.of(columns, values))));
            });
            return blocks;
        }
    }

    private static double[] positions(Bytes in) {
        DoubleArrayList xyz = new DoubleArrayList();
        while (in.hasMore() && in.peek() == '#') {
            Place place = in.place();
            Matcher probe = PROBE.matcher(in.line());
            if (probe.matches()) {
                xyz.add(place.numbers(probe.group(1), 3));
            }
        }
        return xyz.toArray();
    }
}
