package org.ldnet.knime.analysis;

import java.util.Optional;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Backtest;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.parameters.DateParameters;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.parameters.Numbers;
import org.ldnet.knime.parameters.Sections;

@LoadDefaultsForAbsentFields
final class BacktestParameters implements Question {
    @Widget(title = "Time between forecasts", description = Backtest.EVERY_HELP)
    @Persist(configKey = Backtest.EVERY_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "such as 1d, or 10")
    String every = "";

    @Widget(title = "Horizon", description = Backtest.HORIZON_HELP)
    @Persist(configKey = Backtest.HORIZON_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "such as 24h, or 50")
    String horizon = "";

    @Widget(title = "First forecast", description = Backtest.FROM_HELP)
    @Persist(configKey = Backtest.FROM_KEY)
    @Layout(Sections.Question.class)
    @TextInputWidget(placeholder = "the first reading")
    String from = "";

    @Widget(title = Predictor.READING_NOISE_LABEL, description = Predictor.READING_NOISE_HELP)
    @Persistor(Numbers.ReadingNoise.class)
    @Layout(Sections.Question.class)
    @OptionalWidget(defaultProvider = Numbers.ReadingNoise.class)
    @Advanced
    Optional<Double> readingNoise = Optional.empty();

    @Widget(title = Figure.UNITS_LABEL, description = Figure.UNITS_HELP)
    @Layout(Sections.Question.class)
    String units = "";

    DateParameters dates = new DateParameters();

    @Override
    public Analysis analysis(MoreTables more) {
        return new Backtest(
                Fields.text(every),
                Fields.text(horizon),
                Fields.text(from).isBlank() ? null : from,
                readingNoise.orElse(0.0));
    }

    @Override
    public DateParameters dates() {
        return dates;
    }

    @Override
    public String units() {
        return Fields.text(units);
    }
}
