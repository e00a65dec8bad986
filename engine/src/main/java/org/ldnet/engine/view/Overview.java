package org.ldnet.engine.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Standing;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.view.chart.Units;

/** What went into a training run, as tables: the data and the settings. */
final class Overview {
    private static final int DIGITS = 5;
    private static final int MOST_FINDINGS = 50;
    private static final String OUTPUT = "output";
    private static final String GIVEN = "Given";
    private static final String CHOSEN = "Chosen by training";
    private static final String DEFAULT = "Left at the default";

    private record Entry(String source, String label, String value) {}

    private Overview() {}

    /** "1,200 observations in 12 samples". */
    static String size(Samples samples) {
        return Text.count(samples.rows(), "observation") + " in "
                + Text.count(samples.list().size(), "sample");
    }

    /** A row for the time, and for each coordinate, input signal and output. */
    static Listing columns(Samples samples) {
        Roles roles = samples.encoding().roles();
        DoubleSummaryStatistics times =
                statistics(samples, sample -> Arrays.stream(sample.times()).map(time -> sample.origin() + time));
        Function<Double, String> spell =
                samples.encoding().timeIsDate() ? Times::format : time -> Digits.of(time, 2 * DIGITS);
        List<List<String>> rows = new ArrayList<>();
        if (!roles.isSteady()) {
            rows.add(List.of(roles.time(), "time", spell.apply(times.getMin()), spell.apply(times.getMax()), "", ""));
        }
        rows.addAll(rows(samples, roles.space(), "coordinate", (sample, i) -> sample.coordinates()[i]));
        rows.addAll(rows(
                samples,
                roles.pointInputs(),
                "point input",
                (sample, i) -> sample.coordinates()[roles.space().size() + i]));
        rows.addAll(rows(
                samples,
                samples.encoding().inputNames(),
                "input",
                (sample, i) -> sample.inputs().get(i).values()));
        rows.addAll(rows(samples, roles.outputs(), OUTPUT, (sample, i) -> sample.outputs()[i]));
        return new Listing("", List.of("Column", "Role", "Minimum", "Maximum", "Mean", "Missing"), 2, rows);
    }

    /** The first rows of {@link Samples#findings}, with the words at the left and the numbers at the right. */
    static Listing findings(MemoryTable findings) {
        List<String> heads = List.of("Finding", "Column", "Sensor", "Sample", "Action", "From", "To", "Value", "Cells");
        List<List<String>> rows = IntStream.range(0, Math.min(MOST_FINDINGS, findings.rows()))
                .mapToObj(row -> heads.stream()
                        .map(head -> Objects.requireNonNullElse(
                                findings.text(row, findings.schema().find(head)), ""))
                        .toList())
                .toList();
        String title = rows.size() < findings.rows() ? "The first " + rows.size() + " findings" : "Findings";
        return new Listing(title, heads, heads.indexOf("From"), rows);
    }

    /** The settings that have a value, in a table for each place that the value came from. */
    static List<Listing> settings(Model model) {
        List<Entry> entries = Learner.settingsOf(model.kind()).stream()
                .filter(setting -> !(model.domain().steady() && Specs.NEED_TIME.contains(setting)))
                .flatMap(setting -> entry(setting, model).stream())
                .toList();
        return List.of(GIVEN, CHOSEN, DEFAULT).stream()
                .map(source -> new Listing(
                        source,
                        List.of(),
                        1,
                        entries.stream()
                                .filter(entry -> entry.source().equals(source))
                                .map(entry -> List.of(entry.label(), entry.value()))
                                .toList()))
                .filter(listing -> !listing.rows().isEmpty())
                .toList();
    }

    private static <T> Optional<Entry> entry(Setting<T> setting, Model model) {
        TrainingSettings given = model.settings();
        return given.overriddenBy(model.chosenSettings()).get(setting).map(value -> {
            String unchanged = given.toMap().containsKey(setting.key()) ? GIVEN : DEFAULT;
            return new Entry(
                    given.get(setting).equals(Optional.of(value)) ? unchanged : CHOSEN,
                    setting.label(),
                    value instanceof Double number ? Digits.of(number, DIGITS) : setting.format(value));
        });
    }

    /** Only outputs get a mean and a count of gaps: an input's values are uneven knots, and its gaps are filled. */
    private static List<List<String>> rows(
            Samples samples, List<String> names, String role, BiFunction<Sample, Integer, double[]> values) {
        boolean output = role.equals(OUTPUT);
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int index = i;
            DoubleSummaryStatistics all = statistics(samples, sample -> Arrays.stream(values.apply(sample, index)));
            double width = all.getMax() - all.getMin();
            rows.add(List.of(
                    names.get(i),
                    role,
                    Digits.inRange(all.getMin(), width),
                    Digits.inRange(all.getMax(), width),
                    output ? Digits.inRange(mean(all), width) : "",
                    output ? String.format(Locale.ROOT, "%,d", samples.rows() - all.getCount()) : ""));
        }
        return rows;
    }

    /** Rounding would leave a mean such as 1e-17 for values that are centred on zero. */
    private static double mean(DoubleSummaryStatistics values) {
        return Math.abs(values.getAverage()) < 1e-12 * (values.getMax() - values.getMin()) ? 0 : values.getAverage();
    }

    private static DoubleSummaryStatistics statistics(Samples samples, Function<Sample, DoubleStream> values) {
        return samples.list().stream()
                .flatMapToDouble(values)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    static Listing leaderboard(List<Standing> standings, List<String> outputs, Units units) {
        List<String> heads = new ArrayList<>(List.of("Candidate", "State"));
        outputs.forEach(output -> heads.add("RMSE of " + units.title(output)));
        heads.addAll(List.of("Spread", "Score", "Share"));
        List<List<String>> rows = new ArrayList<>();
        for (Standing standing : standings) {
            List<String> row = new ArrayList<>(List.of(standing.candidate(), standing.state()));
            Stream.concat(standing.outputs().stream(), Stream.of(standing.spread(), standing.score()))
                    .forEach(figure -> row.add(figure.isNaN() ? "" : Agreement.spell(figure)));
            row.add(standing.share() > 0 ? Math.round(100 * standing.share()) + "%" : "");
            rows.add(row);
        }
        return new Listing("", heads, 2, rows);
    }
}
