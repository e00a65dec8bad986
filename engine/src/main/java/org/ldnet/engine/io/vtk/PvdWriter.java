package org.ldnet.engine.io.vtk;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.io.simulation.MeshPlaces;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.StepNames;

/**
 * Writes predictions on a mesh for ParaView. {@code a.pvd} shows the first sample; the folder {@code a_files} holds a
 * {@code .vtu} file for each sample and time, and a {@code .pvd} file for each sample. Earlier files stay until all the
 * new ones are complete.
 */
public final class PvdWriter {
    private static final int LONGEST_NAME = 60;

    private final Table table;
    private final MeshPlaces places;
    private final Path file;
    private final Path staging;
    private final Runnable progress;
    private final VtuWriter vtu;
    private final int sample;
    private final int time;
    private final int[] space;
    private final int distinctPlaces;
    private final Map<String, ToDoubleFunction<Cursor>> fields = new LinkedHashMap<>();
    private final Map<String, Series> samples = new LinkedHashMap<>();
    private final Set<String> fileNames = new HashSet<>();
    private long offMesh;

    /**
     * Takes a table that has every place at each time.
     *
     * @param added the columns of numbers that the prediction added to it
     * @param progress is run after each time
     */
    public PvdWriter(Table table, List<String> added, Roles roles, MeshPlaces places, Path file, Runnable progress)
            throws IOException {
        this.table = table;
        this.places = places;
        this.file = file;
        this.progress = progress;
        staging = file.resolveSibling(".ldnet-" + UUID.randomUUID());
        vtu = new VtuWriter(places.mesh);
        Schema schema = table.schema();
        String sampleName = roles.sample();
        sample = sampleName == null ? -1 : schema.find(sampleName);
        time = TimeColumn.find(schema, roles);
        space = roles.space().stream().mapToInt(schema::find).toArray();
        distinctPlaces = (int) IntStream.range(0, places.size())
                .filter(p -> places.firstAlike(p) == p)
                .count();
        for (String name : added) {
            int column = schema.find(name);
            fields.put(name, row -> row.number(column));
        }
        for (String output : roles.outputs()) {
            int truth = schema.find(output);
            int predicted = schema.find(Column.predictionName(output));
            if (truth >= 0 && truth != time) {
                fields.put(output, row -> row.number(truth));
                fields.put("Error (" + output + ")", row -> row.number(predicted) - row.number(truth));
            }
        }
    }

    public static boolean isPvd(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".pvd");
    }

    /** Where the files of the times go. */
    public static Path folder(Path file) {
        return file.resolveSibling(StepNames.stem(file) + "_files");
    }

    public static boolean wrote(Path file) {
        return Files.isRegularFile(file) && SolverFormat.head(file).contains(VtuWriter.MARK);
    }

    /** Refuses, before any long work, to replace anything but an earlier prediction. */
    public static void check(Path file) throws IOException {
        if (!isPvd(file)) {
            throw new BadInputException(
                    file + " does not end in .pvd, which ParaView needs. Give a name such as prediction.pvd.");
        }
        AtomicFile.checkWritable(file);
        List<Path> replaced = new ArrayList<>(List.of(file));
        if (Files.isDirectory(folder(file), LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> entries = Files.list(folder(file))) {
                entries.filter(entry -> !entry.endsWith(".DS_Store")).forEach(replaced::add);
            }
        } else {
            replaced.add(folder(file));
        }
        for (Path old : replaced) {
            if (Files.exists(old) && !wrote(old)) {
                throw new BadInputException(
                        old
                                + " is not an earlier prediction, and would be replaced. Move it, or choose another name for the output.");
            }
        }
    }

    /** Returns the number of samples. */
    public int write(Consumer<String> notes) throws IOException {
        check(file);
        Files.createDirectories(staging);
        Path earlier = staging.resolveSibling(staging.getFileName() + "-earlier");
        try {

            writeAll();
            if (offMesh > 0) {
                notes.accept(
                        "%s of %s lie at no point of %s, and are not shown. If that is unexpected, check the units of the coordinates."
                                .formatted(Text.count(offMesh, "row"), table.name(), places.mesh.name()));
            }
            Path folder = folder(file);
            if (Files.exists(folder)) {
                Files.move(folder, earlier);
            }
            Files.move(staging, folder);
            Series first = samples.values().iterator().next();
            AtomicFile.write(file, out -> first.list(out, folder.getFileName() + "/"));
            FileUtils.deleteQuietly(earlier.toFile());
            return samples.size();
        } finally {
            FileUtils.deleteQuietly(staging.toFile());
        }
    }

    private void writeAll() throws IOException {
        double[] point = new double[space.length];
        try (Cursor row = table.open()) {
            while (row.next()) {
                Arrays.setAll(point, axis -> row.number(space[axis]));
                int place = places.find(point);
                String id = Cells.sample(row, sample);
                if (place < 0) {
                    offMesh++;
                } else if (id != null) {
                    samples.computeIfAbsent(id, Series::new)
                            .add(TimeColumn.read(row, table.schema(), time), place, row);
                }
            }
        }
        for (Series series : samples.values()) {
            try (OutputStream out = create(series.name + ".pvd")) {
                series.list(out, "");
            }
        }
    }

    private OutputStream create(String name) throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(staging.resolve(name)));
    }

    /** One time's values, by field and place. */
    private final class Frame {
        final double[][] values = new double[fields.size()][places.size()];
        final BitSet filled = new BitSet();
        int count;
    }

    /** One sample. A time is written, and forgotten, once all its places have arrived. */
    private final class Series {
        private final String name;
        private final Map<Double, Frame> open = new HashMap<>();
        private final Map<Double, String> files = new TreeMap<>();

        Series(String id) {
            String plain = id.replaceAll("[^\\w=-]", "_");
            String unique = plain.isEmpty() ? "sample" : plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
            if (unique.matches("(?i)con|prn|aux|nul|(com|lpt)\\d")
                    || fileNames.contains(unique.toLowerCase(Locale.ROOT))) {
                unique += "+" + (fileNames.size() + 1);
            }
            fileNames.add(unique.toLowerCase(Locale.ROOT));
            name = unique;
        }

        void add(double when, int place, Cursor row) throws IOException {
            if (files.containsKey(when)) {
                return;
            }
            Frame frame = open.computeIfAbsent(when, key -> new Frame());
            if (frame.filled.get(place)) {
                return;
            }
            frame.filled.set(place);
            int f = 0;
            for (ToDoubleFunction<Cursor> field : fields.values()) {
                frame.values[f++][place] = field.applyAsDouble(row);
            }
            if (++frame.count == distinctPlaces) {
                open.remove(when);
                write(when, frame);
            }
        }

        private void write(double when, Frame frame) throws IOException {
            Map<String, double[]> named = new LinkedHashMap<>();
            for (String field : fields.keySet()) {
                double[] values = frame.values[named.size()];
                Arrays.setAll(values, place -> values[places.firstAlike(place)]);
                named.put(field, values);
            }
            String step = String.format(Locale.ROOT, "%s_%04d.vtu", name, files.size());
            files.put(when, step);
            try (OutputStream out = create(step)) {
                vtu.write(out, when, named, places.atCells);
            }
            progress.run();
        }

        void list(OutputStream out, String folder) throws IOException {
            VtuWriter.document(out, "Collection", xml -> {
                for (Map.Entry<Double, String> step : files.entrySet()) {
                    VtuWriter.start(
                            xml,
                            "DataSet",
                            "timestep",
                            Text.number(step.getKey()),
                            "part",
                            "0",
                            "file",
                            folder + step.getValue());
                    xml.writeEndElement();
                }
            });
        }
    }
}
