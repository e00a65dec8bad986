package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.DesignOptimizer;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.settings.Setting;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;
import org.ldnet.knime.parameters.OptionalNumber;
import org.ldnet.knime.parameters.Sections;

@LoadDefaultsForAbsentFields
final class OptimizerParameters implements Question {
    private static final String MINIMIZE = "minimize";
    private static final String MAXIMIZE = "maximize";

    @TextMessage(ModelNames.class)
    @Layout(Sections.Question.class)
    @Nullable
    Void names;

    @Widget(title = "Inputs to vary", description = DesignOptimizer.VARY_HELP + " Separate several with semicolons.")
    @Persist(configKey = DesignOptimizer.VARY_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "such as power=10..50; h")
    String vary = "";

    @Widget(title = "Direction", description = "Whether the goal should be as low or as high as it can.")
    @Persist(configKey = "direction")
    @Layout(Sections.Question.class)
    @ChoicesProvider(Directions.class)
    String direction = MINIMIZE;

    @Widget(title = "Goal", description = DesignOptimizer.GOAL_HELP)
    @Persist(configKey = "goal")
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "such as max(T), or power")
    String goal = "";

    @Widget(title = "Limits", description = "Limits on such quantities, as in max(T) &lt;= 100; last(T) &gt;= 60.")
    @Persist(configKey = DesignOptimizer.LIMITS_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "such as max(T) <= 100")
    String limits = "";

    @Widget(title = "Regions", description = Fields.REGIONS_HELP)
    @Persist(configKey = Regions.KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = Fields.REGIONS_EXAMPLE)
    String regions = "";

    @Widget(title = DesignOptimizer.MARGIN_LABEL, description = DesignOptimizer.MARGIN_HELP)
    @Persistor(Margin.class)
    @Layout(Sections.Question.class)
    @OptionalWidget(defaultProvider = Margin.class)
    Optional<Double> margin = Optional.empty();

    @Widget(title = "Margin from intervals", description = DesignOptimizer.LEVEL_HELP)
    @Persistor(Numbers.Level.class)
    @Layout(Sections.Question.class)
    @OptionalWidget(defaultProvider = Numbers.Level.class)
    Optional<Double> level = Optional.empty();

    @Widget(title = "Search beyond training", description = DesignOptimizer.EXTRAPOLATE_HELP)
    @Persist(configKey = DesignOptimizer.EXTRAPOLATE_KEY)
    @Layout(Sections.Question.class)
    boolean extrapolate;

    DateParameters dates = new DateParameters();

    @Override
    public Analysis analysis() {
        return new DesignOptimizer(
                Fields.entries(vary),
                Fields.text(goal),
                Choices.require("direction", direction, List.of(MINIMIZE, MAXIMIZE))
                        .equals(MAXIMIZE),
                Fields.entries(limits),
                level.orElse(null),
                margin.orElse(null),
                extrapolate,
                Fields.regions(regions));
    }

    @Override
    public DateParameters dates() {
        return dates;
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
