package org.ldnet.knime.predictor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Grid;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;
import org.ldnet.knime.parameters.OptionalNumber;
import org.ldnet.knime.parameters.Sections;

@LoadDefaultsForAbsentFields
final class PredictorParameters implements NodeParameters {
    private static final String AS_TRAINED = "<training>";
    private static final String LATENT = "latent";
    private static final String FIELD = "field";
    private static final String NO_PICTURE = "none";
    private static final String STATE = "state";
    private static final Setting<Double> LEVEL =
            Setting.ofPositive(Extras.LEVEL_KEY, Extras.LEVEL_LABEL, Extras.LEVEL_HELP);
    private static final Setting<Double> TIME_STEP =
            Setting.ofPositive(Predictor.TIME_STEP_KEY, Predictor.TIME_STEP_LABEL, Predictor.TIME_STEP_HELP);

    @Section(title = "Prediction")
    interface PredictionSection {}

    @Section(title = "Grid (used when there is no query table)")
    @After(PredictionSection.class)
    @Before(Sections.Dates.class)
    interface GridSection {}

    @Widget(title = Extras.NAME_LABEL, description = Extras.NAME_HELP)
    @Persist(configKey = Extras.NAME_KEY)
    @Layout(PredictionSection.class)
    @TextInputWidget(placeholder = "Prediction (NAME)")
    String predictionName = "";

    @Widget(title = Extras.SUFFIX_LABEL, description = Extras.SUFFIX_HELP)
    @Persist(configKey = Extras.SUFFIX_KEY)
    @Layout(PredictionSection.class)
    String suffix = "";

    @Widget(
            title = "View and picture",
            description =
                    "Whether they show the predicted field, the latent trajectories or nothing. Drawing the field reads all rows again, so the node then cannot stream.")
    @ChoicesProvider(Pictures.class)
    @Layout(PredictionSection.class)
    String picture = FIELD;

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(PredictionSection.class)
    String units = "";

    @Widget(
            title = "Second table",
            description = "Whether it holds the latent trajectories, or the final state for the next run's start.")
    @Persist(configKey = "second-table")
    @ChoicesProvider(SecondTables.class)
    @Layout(PredictionSection.class)
    String secondTable = LATENT;

    @Widget(title = Extras.LEVEL_LABEL, description = Extras.LEVEL_HELP)
    @Persistor(Numbers.Level.class)
    @Layout(PredictionSection.class)
    @OptionalWidget(defaultProvider = Numbers.Level.class)
    Optional<Double> level = Optional.empty();

    @Widget(title = Extras.OUTSIDE_LABEL, description = Extras.OUTSIDE_HELP)
    @Persist(configKey = Extras.OUTSIDE_KEY)
    @Layout(PredictionSection.class)
    boolean outside;

    @Widget(title = Predictor.GRADIENTS_LABEL, description = Predictor.GRADIENTS_HELP)
    @Persist(configKey = Predictor.GRADIENTS_KEY)
    @Layout(PredictionSection.class)
    boolean gradients;

    @Widget(
            title = "Sample",
            description =
                    "The column that tells samples apart, if it is not the one of training; or none, for a table that is one sample.")
    @ChoicesProvider(SampleColumns.class)
    @Layout(PredictionSection.class)
    @Advanced
    String sample = AS_TRAINED;

    @Widget(title = Predictor.TIME_STEP_LABEL, description = Predictor.TIME_STEP_HELP)
    @Persistor(TimeStep.class)
    @Layout(PredictionSection.class)
    @OptionalWidget(defaultProvider = TimeStep.class)
    @Advanced
    Optional<Double> timeStep = Optional.empty();

    @Widget(
            title = Roles.KEEP_SUSPECT_LABEL,
            description = "Uses the input values that the data check finds, also if training left such values out.")
    @Persist(configKey = Roles.KEEP_SUSPECT_KEY)
    @Layout(PredictionSection.class)
    @Advanced
    boolean keepSuspects;

    @Widget(title = Predictor.READING_NOISE_LABEL, description = Predictor.READING_NOISE_HELP)
    @Persistor(Numbers.ReadingNoise.class)
    @Layout(PredictionSection.class)
    @OptionalWidget(defaultProvider = Numbers.ReadingNoise.class)
    @Advanced
    Optional<Double> readingNoise = Optional.empty();

    @Widget(title = Grid.POINTS_LABEL, description = Grid.POINTS_HELP)
    @Persist(configKey = Grid.POINTS_KEY)
    @Layout(GridSection.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String gridPoints = "";

    @Widget(title = Grid.STEP_LABEL, description = Grid.STEP_HELP)
    @Persist(configKey = Grid.STEP_KEY)
    @Layout(GridSection.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String gridStep = "";

    @Widget(title = Grid.DURATION_LABEL, description = Grid.DURATION_HELP)
    @Persist(configKey = Grid.DURATION_KEY)
    @Layout(GridSection.class)
    @TextInputWidget(placeholder = Setting.AUTO)
    String gridDuration = "";

    DateParameters dates = new DateParameters();

    /** The model's encoding, with the sample column that is chosen here. */
    Encoding encoding(Encoding trained) {
        return AS_TRAINED.equals(sample) ? trained : trained.withSample(Choices.column(sample));
    }

    Optional<Double> timeStep() {
        return TIME_STEP.parse(Fields.text(timeStep));
    }

    Grid grid() {
        return Grid.parse(unlessAuto(gridPoints), unlessAuto(gridStep), unlessAuto(gridDuration));
    }

    private static @Nullable String unlessAuto(@Nullable String text) {
        return Setting.AUTO.equalsIgnoreCase(text) ? null : text;
    }

    Extras extras() {
        return new Extras(
                gradients,
                LEVEL.parse(Fields.text(level)).orElse(null),
                outside,
                Fields.text(predictionName),
                Objects.requireNonNullElse(suffix, ""));
    }

    boolean givesState() {
        return Choices.require("second-table", secondTable, List.of(LATENT, STATE))
                .equals(STATE);
    }

    boolean draws() {
        return !Choices.require("picture", picture, List.of(LATENT, FIELD, NO_PICTURE))
                .equals(NO_PICTURE);
    }

    /** A steady model has no latent states to show in its place. */
    boolean showsField(Roles roles) {
        return draws() && (FIELD.equals(picture) || roles.isSteady());
    }

    static final class TimeStep extends OptionalNumber<Double> {
        TimeStep() {
            super(TIME_STEP, Double::valueOf, 1.0);
        }
    }

    static final class Pictures implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(FIELD, "Predicted field"),
                    new StringChoice(LATENT, "Latent trajectories"),
                    new StringChoice(NO_PICTURE, "None"));
        }
    }

    static final class SecondTables implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(new StringChoice(LATENT, "Latent trajectories"), new StringChoice(STATE, "Final state"));
        }
    }

    static final class SampleColumns implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            List<DataColumnSpec> query = Choices.columns(input, PredictorNodeModel.QUERY, kind -> true);
            List<StringChoice> choices = new ArrayList<>(Choices.noneOr(
                    query.isEmpty() ? Choices.columns(input, PredictorNodeModel.INPUTS, kind -> true) : query));
            choices.add(0, new StringChoice(AS_TRAINED, "(as in training)"));
            return choices;
        }
    }
}
