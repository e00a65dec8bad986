package org.ldnet.engine.fmu;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Mesh;
import org.ldnet.engine.io.simulation.MeshPlaces;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.quantity.FieldQuantity;
import org.ldnet.engine.program.Program;
import org.ldnet.engine.program.StartTime;

/**
 * A model as an FMU for co-simulation, which runs without Java and in the user's units. A model that is not
 * made of LDNets is refused with a {@link BadInputException}.
 */
@Api
public final class FmuExport {
    private static final List<String> HEADERS =
            List.of("program.h", "model.h", "simulation.h", "logging.h", "export.h");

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

    /** The same for all outputs. A mesh or quantities need no points. */
    public static void checkOutputs(Encoding model, FmuOutputs outputs) {
        boolean needsPoints = DecodedPoints.parse(outputs.quantities(), model.roles(), outputs.regions())
                        .isEmpty()
                && outputs.mesh() == null;
        Table points = outputs.points();
        if (points != null || needsPoints) {
            check(model, points == null ? null : points.schema());
        }
    }

    /**
     * Makes an FMU. The same arguments always give the same bytes.
     *
     * @param points a row for each point at which the FMU gives its outputs, with the model's coordinates and point inputs; null
     *     for a model without coordinates
     * @param file the name or path of the file that will hold it, after which simulators name the model
     */
    public static FmuExport of(Model model, @Nullable Table points, FmiVersion version, String file) {
        return withOutputs(model, FmuOutputs.at(points), version, file);
    }

    /** The same with a mesh or with quantities. */
    public static FmuExport withOutputs(Model model, FmuOutputs outputs, FmiVersion version, String file) {
        try {
            return of(model, outputs, version, file, platform -> true);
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
    static FmuExport of(Model model, FmuOutputs outputs, FmiVersion version, String file, Predicate<Platform> wanted)
            throws IOException {
        if (model.networks().isEmpty()) {
            throw new BadInputException("This model is not an LDNet, and only LDNets can be exported as an FMU."
                    + " Train an LDNet on the same data, and export that.");
        }
        Roles roles = model.encoding().roles();
        List<FieldQuantity> quantities = DecodedPoints.parse(outputs.quantities(), roles, outputs.regions());
        List<String> warnings = new ArrayList<>();
        Optional<double[][]> given = Optional.ofNullable(outputs.mesh()).map(own -> places(model, own, warnings::add));
        Optional<double[][]> mesh = given.or(model::nodes).filter(all -> !quantities.isEmpty() && all.length > 0);
        Locations locations = outputs.points() == null && (mesh.isPresent() || given.isPresent())
                ? Locations.of(
                        roles.pointColumns(),
                        mesh.isPresent() ? new double[roles.space().size()][0] : given.get())
                : Locations.read(roles.pointColumns(), outputs.points());
        if (model.needsObservations() && locations.points().length == 0) {
            throw new BadInputException(
                    "This model starts from observations, so its FMU needs points for those. Give a table of points.");
        }
        DecodedPoints decoded = DecodedPoints.of(locations, mesh, quantities);
        List<Program> programs = new ArrayList<>();
        for (Member member : model.networks()) {
            // Refuses a point at which a mask or lift has no value.
            member.architecture().coefficients().decoder().features(decoded.points(), decoded.size());
            programs.add(Program.of(member, locations.points()));
        }
        List<Variable> variables = Variables.of(model, locations, quantities);
        ModelData data = ModelData.of(variables, decoded, model, programs);
        ModelDescription description =
                new ModelDescription(model, FilenameUtils.getBaseName(file), variables, data.token());

        Map<String, byte[]> entries = textEntries(description, version);
        entries.put("resources/model.bin", data.bytes());
        warnings.addAll(cautions(model, locations, decoded.points()));
        for (Platform platform : Platform.values()) {
            resource(platform.resource())
                    .filter(library -> wanted.test(platform))
                    .ifPresentOrElse(
                            library -> entries.put(platform.entry(version, description.identifier()), library),
                            () -> warnings.add(platform.missing()));
        }
        return new FmuExport(zip(entries), warnings);
    }

    /** The cells' centres if the model's own nodes are those, and else the points. */
    private static double[][] places(Model model, Path file, Consumer<String> warnings) {
        Roles roles = model.encoding().roles();
        if (roles.space().isEmpty() || !roles.pointInputs().isEmpty()) {
            throw new BadInputException("This model has %s, so a mesh cannot give its points. Leave the mesh out."
                    .formatted(roles.space().isEmpty() ? "no coordinates" : "inputs at each point"));
        }
        Mesh mesh = Mesh.read(file, roles.space(), warnings);
        return model.nodes()
                .map(nodes -> MeshPlaces.near(mesh, roles.space(), nodes))
                .orElseGet(() -> MeshPlaces.of(mesh, roles.space(), null))
                .coordinates();
    }

    private static Map<String, byte[]> textEntries(ModelDescription description, FmiVersion version)
            throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        if (version == FmiVersion.FMI_2) {
            entries.put("modelDescription.xml", description.fmi2());
            // This version has no build description, so the source itself must define the prefix.
            String prefix = "#ifndef FMI2_FUNCTION_PREFIX\n#define FMI2_FUNCTION_PREFIX " + description.functionPrefix()
                    + "\n#endif\n\n";
            entries.put("sources/fmi2.c", (prefix + new String(source("fmi2.c"), UTF_8)).getBytes(UTF_8));
        } else {
            entries.put("modelDescription.xml", description.fmi3());
            entries.put("sources/buildDescription.xml", description.buildDescription());
            entries.put("sources/fmi3.c", source("fmi3.c"));
        }
        for (String header : HEADERS) {
            entries.put("sources/" + header, source(header));
        }
        return entries;
    }

    private static byte[] source(String name) throws IOException {
        return resource("sources/" + name).orElseThrow();
    }

    private static List<String> cautions(Model model, Locations locations, double[][] coordinates) {
        List<String> warnings = new ArrayList<>();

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
        if (StartTime.isNeeded(model)) {
            warnings.add(StartTime.of(model.encoding()).advice("In the simulator, set the parameter"));
        }
        if (model.startsFromObservations()) {
            warnings.add(startAdvice(model, locations));
        }
        if (model.encoding().roles().windows().cuts()) {
            warnings.add("This model was trained on windows, but an FMU runs on without starting afresh for each."
                    + " Compare a long run with observations before you rely on it.");
        }
        return warnings;
    }

    private static String startAdvice(Model model, Locations locations) {
        if (locations.points().length == 0) {
            return "This model is more accurate if it starts from observations, but without points its FMU always takes"
                    + " the usual start. Give a table of points to get parameters for the starting values.";
        }
        String advice = "In the simulator, set each output's starting values in parameters such as '%s_start%s'"
                .formatted(model.encoding().roles().outputs().get(0), locations.suffix(0));
        return model.needsObservations()
                ? "This model starts from observations. " + advice + "."
                : "This model is more accurate if it starts from observations. " + advice
                        + "; without them it takes the usual start.";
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
