package org.ldnet.engine.prediction;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.FrameTable;
import org.ldnet.engine.io.simulation.Mesh;
import org.ldnet.engine.io.simulation.MeshFields;
import org.ldnet.engine.io.simulation.MeshPlaces;
import org.ldnet.engine.io.simulation.MeshQuery;
import org.ldnet.engine.io.simulation.Meshed;
import org.ldnet.engine.io.vtk.PvdWriter;

/** A prediction at every point of a user's mesh, which can be written for ParaView. */
public final class MeshPrediction {
    public static final String MESH_HELP = "A VTK or CalculiX file whose points are predicted, or a table of points.";

    private final MeshPlaces places;
    private final Consumer<String> warnings;
    private final Supplier<Prediction> rows;
    private final Optional<Shortcut> shortcut;
    private @Nullable Prediction made;

    /**
     * The way past the rows for a model with a table of modes.
     *
     * @param moments has a row for each sample and time
     */
    private record Shortcut(Prediction moments, Supplier<MeshFields> fields) {}

    private MeshPrediction(
            MeshPlaces places, Supplier<Prediction> rows, Optional<Shortcut> shortcut, Consumer<String> warnings) {
        this.places = places;
        this.rows = rows;
        this.shortcut = shortcut;
        this.warnings = warnings;
        if (runs().isEmpty()) {
            throw new BadInputException(
                    "No time can be predicted on the mesh, since each is missing or earlier than its"
                            + " inputs. Give both tables the same clock.");
        }
    }

    /**
     * Predicts at the samples and times of observations, and keeps their values as the truth. If they lie at the centres
     * of the mesh's cells, so does the prediction.
     *
     * @param mesh null takes the mesh of the observations' own files, or else their points
     * @param warnings takes what the user should know beside {@link Prediction#warnings}
     */
    public static MeshPrediction atObservations(
            Predictor predictor,
            Roles roles,
            @Nullable Path mesh,
            Table observations,
            @Nullable Table inputs,
            Consumer<String> warnings) {
        List<String> space = space(roles);
        Mesh own = mesh != null
                ? Mesh.read(mesh, space, warnings)
                : Meshed.of(observations).orElseGet(() -> Mesh.of(observations, space));
        MeshPlaces places = MeshPlaces.of(own, space, observations);
        Optional<Shortcut> shortcut = predictor
                .plainModes()
                .flatMap(modes -> RunTimes.of(observations, roles)
                        .filter(times -> places.holds(times.points()))
                        .map(times -> {
                            Prediction moments = predictor.predict(times.query(), inputs);
                            return new Shortcut(
                                    moments,
                                    () -> new TableFields(
                                            moments, modes, places, (FrameTable) observations, times.points()));
                        }));
        return new MeshPrediction(
                places,
                () -> predictor.predict(new MeshQuery(roles.bind(observations), true, roles, places), inputs),
                shortcut,
                warnings);
    }

    /**
     * Predicts from inputs alone, at the times of a {@link Grid} with this step and duration.
     *
     * @param mesh null takes the nodes of the model's table of modes, without cells
     */
    public static MeshPrediction fromInputs(
            Predictor predictor,
            @Nullable Path mesh,
            @Nullable Table inputs,
            @Nullable String step,
            @Nullable String duration,
            Consumer<String> warnings) {
        Prediction times = predictor.predictGrid(Grid.parse("1", step, duration), inputs);
        Roles roles = times.roles();
        List<String> space = space(roles);
        Optional<double[][]> nodes =
                predictor.modes().map(table -> table.nodes().coordinates());
        Mesh own = mesh != null
                ? Mesh.read(mesh, space, warnings)
                : nodes.map(all -> Mesh.of(all, space, "the model's nodes"))
                        .orElseThrow(() -> new BadInputException(
                                "This model has no mesh of its own. Give a mesh, or observations."));
        MeshPlaces places =
                nodes.map(all -> MeshPlaces.near(own, space, all)).orElseGet(() -> MeshPlaces.of(own, space, null));
        Predictor named = predictor.sample(roles.sample());
        Optional<Shortcut> shortcut = predictor.plainModes().map(modes -> {
            Prediction moments = named.predict(new MeshQuery(times.table(), false, roles, places.first()), inputs);
            return new Shortcut(moments, () -> new TableFields(moments, modes, places, null, new double[0][]));
        });
        return new MeshPrediction(
                places,
                () -> named.predict(new MeshQuery(times.table(), false, roles, places), inputs),
                shortcut,
                warnings);
    }

    private static List<String> space(Roles roles) {
        if (roles.space().isEmpty()) {
            throw new BadInputException(
                    "This model has no coordinates, so it has no field to put on a mesh. Predict a table instead.");
        }
        return roles.space();
    }

    /** With a row for each place. */
    public Prediction prediction() {
        if (made == null) {
            made = rows.get();
        }
        return made;
    }

    /** For the states, and for the warnings of {@link #write}. It may have only one row for each sample and time. */
    public Prediction runs() {
        return shortcut.map(Shortcut::moments).orElseGet(this::prediction);
    }

    /** Refuses a name that does not end in {@code .pvd}, and any file in the way that is not an earlier prediction. */
    public static void checkWritable(Path file) throws IOException {
        PvdWriter.check(file);
    }

    /**
     * Writes {@code NAME.pvd}, which shows the first sample, and the folder {@code NAME_files}, which has a {@code .pvd}
     * file for each sample. Returns the number of samples.
     *
     * @param progress is run after each time, and may throw to cancel
     */
    public int write(Path file, Runnable progress) throws IOException {
        shortcut.ifPresent(
                quick -> quick.moments().strayWarning(places.coordinates()).ifPresent(warnings));
        MeshFields fields = shortcut.map(quick -> quick.fields().get())
                .orElseGet(() -> new RowFields(prediction(), places, this::warnOfStrays));
        return new PvdWriter(places, file).write(fields, progress);
    }

    private void warnOfStrays(long count) {
        if (count > 0) {
            warnings.accept(
                    "%s of %s lie at no point of %s, and are not shown. If that is unexpected, check the units of the coordinates."
                            .formatted(
                                    Text.count(count, "row"),
                                    prediction().table().name(),
                                    places.mesh.name()));
        }
    }
}
