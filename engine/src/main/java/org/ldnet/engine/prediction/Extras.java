package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.model.Model;

/**
 * The columns that a prediction adds beside {@code Prediction (NAME)}.
 *
 * @param level the share of observations that {@code Lower (NAME)} and {@code Upper (NAME)} should enclose; null for none
 * @param outside whether to add {@value #OUTSIDE_COLUMN}
 */
public record Extras(boolean gradients, @Nullable Double level, boolean outside) {
    public static final Extras NONE = new Extras(false, null, false);

    public static final String LEVEL_KEY = "level";
    public static final String LEVEL_LABEL = "Interval level";
    public static final String LEVEL_HELP = "Adds Lower (NAME) and Upper (NAME), which should enclose this share of"
            + " observations, such as 0.9. The model must have been trained with prediction intervals.";

    public static final String OUTSIDE_COLUMN = "Outside training";
    public static final String OUTSIDE_KEY = "mark-outside";
    public static final String OUTSIDE_LABEL = "Mark rows outside training";
    public static final String OUTSIDE_HELP =
            "Adds the column " + OUTSIDE_COLUMN + ", which says for each row whether its"
                    + " inputs, coordinates, point inputs, horizon, latent state or predictions leave what training covered, and is empty if none does.";

    public Extras {
        if (level != null) {
            Model.checkLevel(level);
        }
    }

    /** All added columns: the predictions, the lower and the upper bounds, the gradients axis by axis, and the mark. */
    public List<Column> columns(Roles roles) {
        if (gradients && !roles.pointInputs().isEmpty()) {
            throw new BadInputException(
                    "This model has point inputs (%s), and it is not known how those change between the points. So it gives no spatial gradients; predict without them."
                            .formatted(String.join(", ", roles.pointInputs())));
        }
        return columns(roles.outputs(), roles.space());
    }

    List<Column> columns(List<String> outputs, List<String> axes) {
        List<String> names =
                new ArrayList<>(outputs.stream().map(Column::predictionName).toList());
        if (level != null) {
            outputs.stream().map(Column::lowerName).forEach(names::add);
            outputs.stream().map(Column::upperName).forEach(names::add);
        }
        for (String axis : gradients ? axes : List.<String>of()) {
            outputs.forEach(output -> names.add("Gradient (d " + output + " / d " + axis + ")"));
        }
        return Stream.concat(
                        names.stream().map(Column::number),
                        Stream.of(Column.text(OUTSIDE_COLUMN)).filter(mark -> outside))
                .toList();
    }
}
