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
 * The columns that a prediction adds beside {@code Prediction (NAME)}, and what all are called.
 *
 * @param level the share of observations that {@code Lower (NAME)} and {@code Upper (NAME)} should enclose; null for none
 * @param outside whether to add {@value #OUTSIDE_COLUMN}
 * @param name what to call the prediction; empty for the standard name
 * @param suffix what to put after the name of each added column
 */
public record Extras(boolean gradients, @Nullable Double level, boolean outside, String name, String suffix) {
    public static final Extras NONE = new Extras(false, null, false);

    public static final String LEVEL_KEY = "level";
    public static final String LEVEL_LABEL = "Interval level";
    public static final String LEVEL_HELP = "Adds Lower (NAME) and Upper (NAME), which should enclose this share of"
            + " observations, such as 0.9. The model must have been trained with prediction intervals.";

    public static final String OUTSIDE_COLUMN = Column.OUTSIDE;
    public static final String OUTSIDE_KEY = "mark-outside";
    public static final String OUTSIDE_LABEL = "Mark rows outside training";
    public static final String OUTSIDE_HELP =
            "Adds the column " + OUTSIDE_COLUMN + ", which says for each row whether its"
                    + " inputs, coordinates, point inputs, horizon, latent state or predictions leave what training covered, and is empty if none does.";

    public static final String NAME_KEY = "prediction-name";
    public static final String NAME_LABEL = "Prediction column name";
    public static final String NAME_HELP =
            "Another name for the column Prediction (NAME). With several outputs it takes the place of the word Prediction.";

    public static final String SUFFIX_KEY = "suffix";
    public static final String SUFFIX_LABEL = "Suffix for the added columns";
    public static final String SUFFIX_HELP =
            "Text to put after the name of each added column, so that one table can hold the predictions of several models.";

    public Extras(boolean gradients, @Nullable Double level, boolean outside) {
        this(gradients, level, outside, "", "");
    }

    public Extras {
        name = name.strip();
        suffix = suffix.stripTrailing();
        if (level != null) {
            Model.checkLevel(level);
        }
    }

    /** The column of each output's prediction. */
    public List<String> predictions(List<String> outputs) {
        return columns(outputs, List.of()).stream()
                .limit(outputs.size())
                .map(Column::name)
                .toList();
    }

    /** Refuses a name or a suffix. Fields on a mesh keep the standard names, by which they are read again. */
    public void requireStandardNames() {
        if (!name.isEmpty() || !suffix.isEmpty()) {
            throw new BadInputException(
                    "A prediction's name and suffix are for tables. Leave them out, or predict a table.");
        }
    }

    private String prediction(String output, boolean alone) {
        if (name.isEmpty()) {
            return Column.predictionName(output);
        }
        return alone ? name : name + " (" + output + ")";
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
        List<String> names = new ArrayList<>(outputs.stream()
                .map(output -> prediction(output, outputs.size() == 1))
                .toList());
        if (level != null) {
            outputs.stream().map(Column::lowerName).forEach(names::add);
            outputs.stream().map(Column::upperName).forEach(names::add);
        }
        for (String axis : gradients ? axes : List.<String>of()) {
            outputs.forEach(output -> names.add("Gradient (d " + output + " / d " + axis + ")"));
        }
        return Stream.concat(
                        names.stream().map(column -> Column.number(column + suffix)),
                        Stream.of(Column.text(OUTSIDE_COLUMN + suffix)).filter(mark -> outside))
                .toList();
    }
}
