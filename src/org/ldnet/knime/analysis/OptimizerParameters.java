package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.message.TextMessage;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.DesignOptimizer;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;
import org.ldnet.knime.parameters.OptionalNumber;

@LoadDefaultsForAbsentFields
final class OptimizerParameters implements Question {
    private static final String MINIMIZE = "minimize";
    private static final String MAXIMIZE = "maximize";

    @TextMessage(ConnectedModel.Missing.class)
    @Layout(FormSections.Notice.class)
    @Nullable
    Void notice;

    @Widget(title = "Inputs to vary", description = "The inputs to choose, each a constant or a signal.")
    @Persistor(Varied.class)
    @Layout(FormSections.Varied.class)
    @ArrayWidget(
            addButtonText = "Add input",
            elementTitle = "Input",
            elementDefaultValueProvider = VariedInput.Next.class)
    @ValueReference(VariedInput.Rows.class)
    VariedInput[] vary = {};

    @Widget(title = "Direction", description = "Whether the goal should be as low or as high as it can.")
    @Persist(configKey = "direction")
    @Layout(FormSections.Goal.Choice.class)
    @ChoicesProvider(Directions.class)
    String direction = MINIMIZE;

    @Persistor(GoalFields.Stored.class)
    GoalFields goal = new GoalFields();

    @Widget(title = "Limits", description = "What outputs and varied inputs must stay above or below.")
    @Persistor(LimitRow.Stored.class)
    @Layout(FormSections.Limits.class)
    @ArrayWidget(addButtonText = "Add limit", elementTitle = "Limit", elementDefaultValueProvider = LimitRow.Next.class)
    LimitRow[] limits = {};

    @Widget(title = "Regions", description = RegionRow.HELP)
    @Persistor(RegionRow.Stored.class)
    @Layout(FormSections.Places.class)
    @ArrayWidget(
            addButtonText = "Add region",
            elementTitle = "Region",
            elementDefaultValueProvider = RegionRow.Next.class)
    @ValueReference(RegionRow.Rows.class)
    RegionRow[] regions = {};

    @Widget(title = DesignOptimizer.MARGIN_LABEL, description = DesignOptimizer.MARGIN_HELP)
    @Persistor(Margin.class)
    @Layout(FormSections.Options.class)
    @OptionalWidget(defaultProvider = Margin.class)
    Optional<Double> margin = Optional.empty();

    @Widget(title = "Margin from intervals", description = DesignOptimizer.LEVEL_HELP)
    @Persistor(Numbers.Level.class)
    @Layout(FormSections.Options.class)
    @OptionalWidget(defaultProvider = Numbers.Level.class)
    Optional<Double> level = Optional.empty();

    @Widget(title = "Search beyond training", description = DesignOptimizer.EXTRAPOLATE_HELP)
    @Persist(configKey = DesignOptimizer.EXTRAPOLATE_KEY)
    @Layout(FormSections.Options.class)
    boolean extrapolate;

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(FormSections.Options.class)
    String units = "";

    DateParameters dates = new DateParameters();

    @Override
    public Optional<String> guess(List<String> inputs, String output) {
        if (vary.length > 0 || !goal.entry().text().isEmpty()) {
            return Optional.empty();
        }
        vary = VariedInput.named(inputs);
        goal.subject = QuantityEntry.OUTPUT + output;
        return Optional.of("vary %s, with the goal %s"
                .formatted(String.join(", ", inputs), goal.entry().text()));
    }

    @Override
    public Analysis analysis(MoreTables more) {
        return new DesignOptimizer(
                RangedInput.texts(vary),
                goal.entry().text(),
                Choices.require("direction", direction, List.of(MINIMIZE, MAXIMIZE))
                        .equals(MAXIMIZE),
                LimitRow.texts(limits),
                level.orElse(null),
                margin.orElse(null),
                extrapolate,
                RegionRow.regions(regions));
    }

    @Override
    public DateParameters dates() {
        return dates;
    }

    @Override
    public String units() {
        return Fields.text(units);
    }

    @Override
    public @Nullable Double intervalLevel() {
        return level.orElse(null);
    }

    static final class Varied extends VariedInput.Stored {
        Varied() {
            super(DesignOptimizer.VARY_KEY);
        }
    }

    static final class Margin extends OptionalNumber<Double> {
        Margin() {
            super(
                    Setting.ofNotNegative(
                            DesignOptimizer.MARGIN_KEY, DesignOptimizer.MARGIN_LABEL, DesignOptimizer.MARGIN_HELP),
                    Double::valueOf,
                    0.0);
        }
    }

    static final class Directions implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(new StringChoice(MINIMIZE, "Minimise"), new StringChoice(MAXIMIZE, "Maximise"));
        }
    }
}
