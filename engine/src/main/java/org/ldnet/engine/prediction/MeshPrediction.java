package org.ldnet.engine.prediction;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.simulation.Mesh;
import org.ldnet.engine.io.simulation.MeshPlaces;
import org.ldnet.engine.io.simulation.MeshQuery;
import org.ldnet.engine.io.simulation.SimulationTable;
import org.ldnet.engine.io.vtk.PvdWriter;

/** A prediction at every point of a user's mesh, which can be written for ParaView. */
public final class MeshPrediction {
    public static final String MESH_HELP = "A VTK or CalculiX file whose points are predicted, or a table of points.";

    private final Prediction prediction;
    private final MeshPlaces places;
    private final Consumer<String> warnings;

    private MeshPrediction(Prediction prediction, MeshPlaces places, Consumer<String> warnings) {
        if (prediction.isEmpty()) {
            throw new BadInputException(
                    "No time can be predicted on the mesh, since each is missing or earlier than its"
                            + " inputs. Give both tables the same clock.");
        }
        this.prediction = prediction;
        this.places = places;
        this.warnings = warnings;
    }

    /**
     * Predicts at the samples and times of observations, and keeps their values as the truth. If they lie at the centres
     * of the mesh's cells, so does the prediction.
     *
     * @param mesh null takes the mesh of the observations' own file, or else their points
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
        Path file = mesh == null && observations instanceof SimulationTable runs ? runs.meshFile() : mesh;
        MeshPlaces places = MeshPlaces.of(
                file == null ? Mesh.of(observations, space) : Mesh.read(file, space, warnings), space, observations);
        return new MeshPrediction(
                predictor.predict(new MeshQuery(observations, true, roles, places), inputs), places, warnings);
    }

    /** Predicts from inputs alone, at the times of a {@link Grid} with this step and duration. */
    public static MeshPrediction fromInputs(
            Predictor predictor,
            Path mesh,
            @Nullable Table inputs,
            @Nullable String step,
            @Nullable String duration,
            Consumer<String> warnings) {
        Prediction times = predictor.predictGrid(Grid.parse("1", step, duration), inputs);
        Roles roles = times.roles();
        MeshPlaces places = MeshPlaces.of(Mesh.read(mesh, space(roles), warnings), roles.space(), null);
        Table query = new MeshQuery(times.table(), false, roles, places);
        return new MeshPrediction(predictor.sample(roles.sample()).predict(query, inputs), places, warnings);
    }

    private static List<String> space(Roles roles) {
        if (roles.space().isEmpty()) {
            throw new BadInputException(
                    "This model has no coordinates, so it has no field to put on a mesh. Predict a table instead.");
        }
        return roles.space();
    }

    public Prediction prediction() {
        return prediction;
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
        List<String> added = prediction.values().schema().columns().stream()
                .filter(column -> column.kind() == Column.Kind.NUMBER)
                .map(Column::name)
                .toList();
        return new PvdWriter(prediction.table(), added, prediction.roles(), places, file, progress).write(warnings);
    }
}
