package org.ldnet.engine.fmu;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.program.Program;

/**
 * A model as an FMU for co-simulation, which runs without Java and in the user's units. A model that is not
 * made of LDNets is refused with a {@link BadInputException}.
 */
@Api
public final class FmuExport {
    private static final List<String> HEADERS = List.of("program.h", "model.h", "simulation.h", "export.h");

    /** The same for every entry, so that the same model gives the same bytes. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** How far, in shares of its training range, a coordinate may lie outside it without a warning. */
    private static final double MARGIN = 0.05;

    private final byte[] bytes;
    private final List<String> warnings;

    private FmuExport(byte[] bytes, List<String> warnings) {
        this.bytes = bytes;
        this.warnings = List.copyOf(warnings);
    }

    /** Whether a file's name ends as an FMU's must. */
    public static boolean isFmu(String file) {
        return file.toLowerCase(Locale.ROOT).endsWith(".fmu");
    }

    /** Checks, without reading a row, that a table of points, or the lack of one, suits a model. */
    public static void check(Encoding model, @Nullable Schema points) {
        Locations.columns(model.roles().pointColumns(), points);
    }

    /**
     * Makes an FMU. The same arguments always give the same bytes.
     *
     * @param points a row for each point at which the FMU gives its outputs, with the model's coordinates and point inputs; null
     *     for a model without coordinates
     * @param file the name or path of the file that will hold it, after which simulators name the model
     */
    public static FmuExport of(Model model, @Nullable Table points, FmiVersion version, String file) {
        try {
            return of(model, points, version, file, platform -> true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The content of the .fmu file. */
    public byte[] toBytes() {
        return bytes.clone();
    }

    /** What the user should know, such as a system for which the FMU has no binary. */
    public List<String> warnings() {
        return warnings;
    }

    /** An FMU as if the build had had a compiler only for some platforms. */
    static FmuExport of(
            Model model, @Nullable Table points, FmiVersion version, String file, Predicate<Platform> wanted)
            throws IOException {
        if (model.networks().isEmpty()) {
            throw new BadInputException("This model is not an LDNet, and only LDNets can be exported as an FMU."
                    + " Train an LDNet on the same data, and export that.");
        }
        Locations locations = Locations.read(model.encoding().roles().pointColumns(), points);
        List<Program> programs = new ArrayList<>();
        for (Member member : model.networks()) {
            // Refuses a point at which a mask or lift has no value.
            member.architecture().decoder().features(locations.byAxis(), locations.points().length);
            programs.add(Program.of(member, locations.points()));
        }
        List<Variable> variables = Variables.of(model, locations);
        ModelData data = ModelData.of(variables, locations, programs, version);
        ModelDescription description =
                new ModelDescription(model, FilenameUtils.getBaseName(file), variables, data.token());

        Map<String, byte[]> entries = textEntries(description, version);
        entries.put("resources/model.bin", data.bytes());
        List<String> warnings = cautions(model, locations);
        for (Platform platform : Platform.values()) {
            resource(platform.resource())
                    .filter(library -> wanted.test(platform))
                    .ifPresentOrElse(
                            library -> entries.put(platform.entry(version, description.identifier()), library),
                            () -> warnings.add(platform.missing()));
        }
        return new FmuExport(zip(entries), warnings);
    }

    private static Map<String, byte[]> textEntries(ModelDescription description, FmiVersion version)
            throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        List<String> sources = new ArrayList<>(HEADERS);
        if (version == FmiVersion.FMI_2) {
            entries.put("modelDescription.xml", description.fmi2());
            sources.add("fmi2.c");
        } else {
            entries.put("modelDescription.xml", description.fmi3());
            entries.put("sources/buildDescription.xml", description.buildDescription());
            sources.add("fmi3.c");
        }
        for (String source : sources) {
            entries.put("sources/" + source, resource("sources/" + source).orElseThrow());
        }
        return entries;
    }

    private static List<String> cautions(Model model, Locations locations) {
        List<String> warnings = new ArrayList<>();
        double[][] coordinates = locations.byAxis();
        for (int axis = 0; axis < coordinates.length; axis++) {
            double min = model.coordinateMin(axis);
            double max = model.coordinateMax(axis);
            double margin = MARGIN * (max - min) + 1e-9 * Math.abs(max);
            long outside = Arrays.stream(coordinates[axis])
                    .filter(value -> value < min - margin || value > max + margin)
                    .count();
            if (outside > 0) {
                warnings.add(
                        "'%s' is outside its training range, %s to %s, at %s. Check its unit; predictions there are less reliable."
                                .formatted(
                                        locations.axes().get(axis),
                                        Text.number(min),
                                        Text.number(max),
                                        Text.count(outside, "point")));
            }
        }
        if (model.startsFromObservations()) {
            warnings.add(
                    "This model starts from observations. In the simulator, set each output's starting values in parameters such as '%s_start%s'."
                            .formatted(model.encoding().roles().outputs().get(0), locations.suffix(0)));
        }
        if (model.encoding().roles().windows().cuts()) {
            warnings.add("This model was trained on windows, but an FMU runs on without starting afresh for each."
                    + " Compare a long run with observations before you rely on it.");
        }
        return warnings;
    }

    private static Optional<byte[]> resource(String name) throws IOException {
        try (InputStream in = FmuExport.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        }
    }

    private static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(DATE);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
        return out.toByteArray();
    }
}
