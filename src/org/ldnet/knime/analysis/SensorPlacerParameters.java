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
import org.ldnet.engine.analysis.SensorPlacer;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;

@LoadDefaultsForAbsentFields
final class SensorPlacerParameters implements Question {
    @TextMessage(ConnectedModel.Missing.class)
    @Layout(FormSections.Notice.class)
    @Nullable
    Void notice;

    @Widget(title = "Sensors to place", description = SensorPlacer.SENSORS_HELP)
    @Persist(configKey = SensorPlacer.SENSORS_KEY)
    @Layout(FormSections.Sensors.class)
    int sensors = SensorPlacer.DEFAULT_SENSORS;

    @Widget(title = "Outputs that a sensor can read, if not all", description = SensorPlacer.MEASURE_HELP)
    @Persist(configKey = SensorPlacer.MEASURE_KEY)
    @Layout(FormSections.Sensors.class)
    @ChoicesProvider(Outputs.class)
    String[] measure = {};

    @Widget(title = Predictor.READING_NOISE_LABEL, description = SensorPlacer.NOISE_HELP + InputWidgets.DIGITS)
    @Persistor(Numbers.ReadingNoise.class)
    @Layout(FormSections.Sensors.class)
    @OptionalWidget(defaultProvider = Numbers.ReadingNoise.class)
    Optional<Double> readingNoise = Optional.empty();

    @Widget(title = "All inputs are known", description = SensorPlacer.KNOWN_HELP)
    @Persist(configKey = SensorPlacer.KNOWN_KEY)
    @Layout(FormSections.Unknown.class)
    boolean inputsKnown;

    @Widget(
            title = "Unknown inputs",
            description = "The inputs that will not be measured. With none listed, each input is unknown in turn.")
    @Persistor(UnknownInput.Stored.class)
    @Layout(FormSections.Unknown.class)
    @ArrayWidget(
            addButtonText = "Add input",
            elementTitle = "Input",
            elementDefaultValueProvider = UnknownInput.Next.class)
    @ValueReference(UnknownInput.Rows.class)
    UnknownInput[] unknown = {};

    @Persistor(TargetFields.Stored.class)
    TargetFields quantity = new TargetFields();

    @Widget(title = "Regions", description = RegionRow.HELP)
    @Persistor(RegionRow.Stored.class)
    @Layout(FormSections.Places.class)
    @ArrayWidget(
            addButtonText = "Add region",
            elementTitle = "Region",
            elementDefaultValueProvider = RegionRow.Next.class)
    @ValueReference(RegionRow.Rows.class)
    RegionRow[] regions = {};

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(FormSections.Options.class)
    String units = "";

    DateParameters dates = new DateParameters();

    @Override
    public Analysis analysis(MoreTables more) {
        return new SensorPlacer(
                sensors,
                RangedInput.texts(unknown),
                inputsKnown,
                List.of(measure),
                quantity.text(),
                RegionRow.regions(regions),
                readingNoise.orElse(null),
                more.find(0, "the candidates"),
                more.find(1, "the existing sensors"));
    }

    @Override
    public DateParameters dates() {
        return dates;
    }

    @Override
    public String units() {
        return Fields.text(units);
    }

    static final class Outputs implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Choices.plain(ConnectedModel.outputs(input));
        }
    }
}
