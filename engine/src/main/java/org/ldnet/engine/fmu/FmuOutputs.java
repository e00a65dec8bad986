package org.ldnet.engine.fmu;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.prediction.Regions;

/**
 * What an FMU gives out.
 *
 * @param points a row for each point at which it gives all outputs; null for none
 * @param mesh what the quantities run over, or without any the points; null for the model's own mesh, or else the table's points
 * @param quantities such as max(T), each at the present time
 */
@Api
public record FmuOutputs(@Nullable Table points, @Nullable Path mesh, List<String> quantities, Regions regions) {
    public static final String QUANTITY_KEY = "quantity";
    public static final String QUANTITY_HELP =
            "For an FMU: max, min or mean of an output at each moment, such as max(T), as an output."
                    + " It runs over the mesh, or over the points of a model without one.";

    public static final String MESH_HELP =
            "For an FMU: a VTK or CalculiX file over whose points the quantities run, in place of the model's own mesh. Without quantities, each of its points is an output.";

    public FmuOutputs {
        quantities = List.copyOf(quantities);
    }

    /** Whether nothing is asked for. */
    public boolean isEmpty() {
        return points == null
                && mesh == null
                && quantities.isEmpty()
                && regions.definitions().isEmpty();
    }

    /** All outputs at some points, and nothing else. */
    public static FmuOutputs at(@Nullable Table points) {
        return new FmuOutputs(points, null, List.of(), Regions.NONE);
    }
}
