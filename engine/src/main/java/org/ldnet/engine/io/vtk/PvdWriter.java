package org.ldnet.engine.io.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Staging;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.LocalCopy;
import org.ldnet.engine.io.simulation.MeshFields;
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

    private final MeshPlaces places;
    private final Path file;
    private final Map<String, Series> samples = new LinkedHashMap<>();
    private final Set<String> fileNames = new HashSet<>();

    public PvdWriter(MeshPlaces places, Path file) {
        this.places = places;
        this.file = file;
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

    /** Whether a path is such a file, or its folder. */
    public static boolean isPrediction(Path path) {
        return wrote(path)
                || wrote(path.resolveSibling(String.valueOf(path.getFileName()).replaceFirst("_files$", ".pvd")));
    }

    /** The folder of all samples if the path is a prediction that shows only the first of several; otherwise the path. */
    public static Path allSamples(Path path) {
        if (!isPvd(path) || !wrote(path) || !Files.isDirectory(LocalCopy.fetch(folder(path)))) {
            return path;
        }
        try (Stream<Path> entries = Files.list(folder(path))) {
            return entries.filter(PvdWriter::isPvd).count() > 1 ? folder(path) : path;
        } catch (IOException e) {
            throw InputFile.unreadable(folder(path).toString(), e);
        }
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

    /**
     * Returns the number of samples.
     *
     * @param progress is run after each time
     */
    public int write(MeshFields fields, Runnable progress) throws IOException {
        check(file);
        String index = String.valueOf(file.getFileName());
        String folder = String.valueOf(folder(file).getFileName());
        try (Staging staging =
                Staging.in(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
            writeAll(fields, progress, staging, folder + "/");
            try (OutputStream out = staging.create(index)) {
                samples.values().iterator().next().list(out, folder + "/");
            }
            staging.publish(List.of(folder, index));
            return samples.size();
        } catch (IOException e) {
            throw AtomicFile.failure(file, e);
        }
    }

    private void writeAll(MeshFields all, Runnable progress, Staging staging, String folder) throws IOException {
        VtuWriter vtu = new VtuWriter(places.mesh);
        all.forEach((sample, time, fields) -> {
            try (OutputStream out = staging.create(
                    folder + samples.computeIfAbsent(sample, Series::new).add(time))) {
                vtu.write(out, time, fields, places.atCells);
            }
            progress.run();
        });
        for (Series series : samples.values()) {
            try (OutputStream out = staging.create(folder + series.name + ".pvd")) {
                series.list(out, "");
            }
        }
    }

    /** One sample's files. */
    private final class Series {
        private final String name;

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

        /** The name of a further time's file. */
        String add(double time) {
            String step = String.format(Locale.ROOT, "%s_%04d.vtu", name, files.size());
            files.put(time, step);
            return step;
        }

        void list(OutputStream out, String folder) throws IOException {
            VtuWriter.document(out, "Collection", "1.0", xml -> {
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
