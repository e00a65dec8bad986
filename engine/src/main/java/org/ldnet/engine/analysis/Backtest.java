package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.analysis.Plot.Measure;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.filter.Diagnosis;
import org.ldnet.engine.prediction.filter.Filter;
import org.ldnet.engine.prediction.filter.SensorWarnings;
import org.ldnet.engine.view.Listing;
import org.ldnet.engine.view.chart.Chart;
import org.ldnet.engine.view.chart.Palette;
import org.ldnet.engine.view.chart.Units;

/**
 * Forecasts from many past times, each with the readings up to that time and the true inputs after it. Its tables are
 * the errors by lead time, and over all lead times, beside those of the model alone and of holding the last reading.
 * Lengths of time have a unit if times are dates, and the tables then give them in hours.
 *
 * @param every the time between two origins of forecasts
 * @param horizon how far each forecast reaches
 * @param from the first origin; null for each sample's first reading
 * @param readingNoise as for {@link Predictor#readingNoise}
 */
public record Backtest(
        String every, String horizon, @Nullable String from, double readingNoise) implements Analysis {
    public static final String EVERY_KEY = "every";
    public static final String EVERY_HELP =
            "The time between two forecasts: a number in the time column's unit, or for dates a length such as 6h or 1d.";
    public static final String HORIZON_KEY = "horizon";
    public static final String HORIZON_HELP = "How far each forecast reaches, written in the same way.";
    public static final String FROM_KEY = "from";
    public static final String FROM_HELP =
            "The time of the first forecast, such as the end of the training data. By default"
                    + " each sample's first reading.";

    private static final double CLEARLY_WORSE = 1.1;
    private static final double HOUR = 3600;

    public Backtest {
        Predictor.checkReadingNoise(readingNoise);
    }

    @Override
    public List<Schema> check(Encoding encoding, Schema readings, @Nullable Schema inputs) {
        if (encoding.roles().isSteady()) {
            throw new BadInputException(
                    "This model is steady, so it makes no forecasts. Predict test runs and score them instead.");
        }
        length(every, "time between forecasts (every)", encoding);
        length(horizon, "horizon", encoding);
        first(encoding);
        Tables.check(encoding, readings, inputs, List.of(), true);
        Supplier<Stream<Column>> errors = () -> Stream.concat(
                Columns.count("Count"), Columns.numbers("RMSE", "RMSE without readings", "RMSE of last reading"));
        return List.of(
                Columns.schema(
                        "the errors by lead time",
                        List.of(
                                Stream.of(Columns.OUTPUT),
                                Columns.numbers(encoding.timeIsDate() ? "Lead time (h)" : "Lead time"),
                                errors.get())),
                Columns.schema(
                        "the errors", List.of(Stream.of(Columns.OUTPUT), Columns.count("Forecasts"), errors.get())));
    }

    @Override
    public Schema values(Encoding encoding) {
        return Columns.values(List.of(
                Columns.count("forecasts"),
                Columns.each(encoding.roles().outputs(), "rmse", "model-rmse", "hold-rmse")));
    }

    private static double length(String text, String what, Encoding encoding) {
        double length = Times.length(text, what, encoding.timeIsDate());
        if (!(length > 0)) {
            throw new BadInputException("The %s is zero. Give a length of time above zero.".formatted(what));
        }
        return length;
    }

    private double first(Encoding encoding) {
        return from == null ? Double.NaN : Times.parse(from, encoding.timeIsDate());
    }

    @Override
    public Answer run(Model model, Table readings, @Nullable Table inputs) {
        Encoding encoding = model.encoding();
        List<Schema> schemas = check(encoding, readings.schema(), inputs == null ? null : inputs.schema());
        double reach = length(horizon, "horizon", encoding);
        double step = length(every, "time between forecasts (every)", encoding);
        Tables tables = Tables.of(encoding, readings, inputs, List.of(), new double[0]);
        Query query = Query.read(model, tables, true, reach);
        List<Query> samples = query.bySample();
        int outputs = encoding.roles().outputs().size();
        List<LeadErrors> parts = Stream.generate(() -> new LeadErrors(outputs, reach))
                .limit(samples.size())
                .toList();
        int[] origins = new int[samples.size()];
        Diagnosis[] diagnoses = new Diagnosis[samples.size()];
        Filter.Setup setup = new Filter.Setup(model, readingNoise, false);
        try (Workers workers = Experiment.workers()) {
            workers.run(origins.length, (s, worker) -> {
                Hindcast hindcast = new Hindcast(setup, samples.get(s), reach);
                origins[s] = hindcast.run(first(encoding), step, parts.get(s));
                diagnoses[s] = hindcast.diagnosis();
            });
        }
        LeadErrors errors = new LeadErrors(outputs, reach);
        parts.forEach(errors::include);
        int forecasts = Arrays.stream(origins).sum();
        if (forecasts == 0) {
            throw new BadInputException(
                    "No forecast can be scored: none has both a reading before it and one within its"
                            + " horizon. Give an earlier first forecast (from) or a longer horizon.");
        }
        MemoryTable.Builder byLead = MemoryTable.builder(schemas.get(0));
        MemoryTable.Builder overall = MemoryTable.builder(schemas.get(1));
        MemoryTable.Builder values = MemoryTable.builder(values(encoding)).add(forecasts);
        Measure lead = Measure.of(
                schemas.get(0).column(1).name(),
                encoding.timeIsDate() ? "" : encoding.roles().time());
        List<Plot> charts = new ArrayList<>();
        List<String> warnings = new ArrayList<>(query.warnings());
        Map<String, Diagnosis> bySample = new LinkedHashMap<>();
        for (int s = 0; s < diagnoses.length; s++) {
            bySample.put(samples.get(s).sample(0), diagnoses[s]);
        }
        warnings.addAll(SensorWarnings.of(encoding, bySample));
        for (int output = 0; output < outputs; output++) {
            String name = encoding.roles().outputs().get(output);
            List<double[]> rows = errors.byLead(output, encoding.timeIsDate() ? HOUR : 1);
            rows.forEach(row -> byLead.add(name).addAll(row));
            double[] all = errors.overall(output);
            overall.add(name).add(forecasts).addAll(all);
            values.addAll(all[1], all[2], all[3]);
            charts.add(chart(name, lead, rows));
            if (all[1] > all[3]) {
                warnings.add(
                        "For %s, holding the last reading forecasts better than the model does: RMSE %s against %s."
                                .formatted(name, Digits.brief(all[3]), Digits.brief(all[1])));
            }
            if (all[1] > CLEARLY_WORSE * all[2]) {
                warnings.add(("For %s, the model forecasts better without the readings: RMSE %s against %s. Check the"
                                + " sensors' places and their clock.")
                        .formatted(name, Digits.brief(all[2]), Digits.brief(all[1])));
            }
        }
        warnings.addAll(tables.warnings(model));
        MemoryTable totals = overall.build();
        Function<Units, String> summary = units -> {
            List<String> first = spelled(totals, 0, units);
            return "Over %s, the RMSE of %s is %s; without readings it is %s, and holding the last reading gives %s."
                    .formatted(
                            Text.count(forecasts, "forecast"), first.get(0), first.get(1), first.get(2), first.get(3));
        };
        String title = "Backtest of " + String.join(", ", encoding.roles().outputs());
        return new Answer(
                List.of(byLead.build(), totals),
                values,
                null,
                summary.apply(Units.NONE),
                warnings,
                () -> Charts.figure(
                                encoding.roles(), units -> Charts.report(title, summary.apply(units), charts, units))
                        .listings(units -> List.of(listing(totals, lead.column(), units))));
    }

    /** An output's name and its three errors. */
    private static List<String> spelled(MemoryTable totals, int row, Units units) {
        String output = Objects.requireNonNull(totals.text(row, 0));
        return Stream.concat(
                        Stream.of(output),
                        IntStream.range(3, 6)
                                .mapToDouble(c -> totals.number(row, c))
                                .mapToObj(rmse ->
                                        Double.isNaN(rmse) ? "unknown" : units.amount(Digits.brief(rmse), output)))
                .toList();
    }

    private Listing listing(MemoryTable totals, String time, Units units) {
        return new Listing(
                "RMSE of forecasts every %s, up to %s ahead"
                        .formatted(units.amount(every.strip(), time), units.amount(horizon.strip(), time)),
                List.of("Output", "From readings", "Without readings", "Last reading held"),
                1,
                IntStream.range(0, totals.rows())
                        .mapToObj(row -> spelled(totals, row, units))
                        .toList());
    }

    private static Plot chart(String output, Measure lead, List<double[]> rows) {
        IntFunction<double[]> column =
                c -> rows.stream().mapToDouble(row -> row[c]).toArray();
        return new Plot(
                "Error of " + output + " by lead time",
                lead,
                Measure.of("RMSE", output),
                List.of(
                        new Chart.Series(
                                "forecast from readings",
                                Chart.Mark.LINE,
                                Palette.PREDICTION,
                                column.apply(0),
                                column.apply(2)),
                        new Chart.Series(
                                "model without readings",
                                Chart.Mark.DASHED,
                                Palette.series(0),
                                column.apply(0),
                                column.apply(3)),
                        new Chart.Series(
                                "last reading held",
                                Chart.Mark.DASHED,
                                Palette.TRUTH,
                                column.apply(0),
                                column.apply(4))));
    }
}
