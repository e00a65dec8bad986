package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.analysis.Plot.Measure;
import org.ldnet.engine.analysis.monitor.Event;
import org.ldnet.engine.analysis.monitor.Watch;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.PredictedReading;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.Listing;
import org.ldnet.engine.view.chart.Chart;
import org.ldnet.engine.view.chart.Palette;
import org.ldnet.engine.view.chart.Units;

/**
 * A {@link Monitor}'s findings in words and charts.
 *
 * @param interval the mean time between false alarms
 */
record MonitorReport(Model model, List<Watch> watches, double interval) {
    private static final int MOST_LINES = 20;
    private static final int MOST_ROWS = 200;
    private static final int MOST_EVENT_CHARTS = 4;
    private static final int MOST_SENSORS = 4;

    private record Finding(Watch watch, Event event, boolean raised) {}

    private Roles roles() {
        return model.encoding().roles();
    }

    long total(ToLongFunction<Watch> count) {
        return watches.stream().mapToLong(count).sum();
    }

    /** The new events, and then the other open ones. */
    private List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (Watch watch : watches) {
            List<Event> raised = watch.raised();
            Stream.concat(raised.stream(), watch.open().stream())
                    .distinct()
                    .forEach(event -> findings.add(new Finding(watch, event, raised.contains(event))));
        }
        findings.sort(Comparator.comparing(finding -> !finding.raised()));
        return findings;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!ExpectedError.isMeasured(model)) {
            warnings.add("This model does not know its errors, so they are taken to be under 1% of each output's"
                    + " range, and false alarms may be many. Train it again.");
        }
        warn(
                warnings,
                Watch::unjudged,
                "Did not judge %s, since the inputs had left training or the model was warming up.");
        warn(
                warnings,
                Watch::waiting,
                "Did not judge %s at times without inputs. The state keeps those until their inputs come.");
        warn(
                warnings,
                Watch::repeated,
                "Passed over %s that earlier runs have had, or that are older than the state. No event is reported twice.");
        if (total(Watch::judged) + total(Watch::unjudged) + total(Watch::waiting) + total(Watch::repeated) == 0) {
            warnings.add("There are no readings, so the state is passed on.");
        }
        return warnings;
    }

    private void warn(List<String> warnings, ToLongFunction<Watch> readings, String text) {
        if (total(readings) > 0) {
            warnings.add(text.formatted(Text.count(total(readings), "reading")));
        }
    }

    /** The headline, and a line for each new event. */
    String summary() {
        List<Finding> raised = findings().stream().filter(Finding::raised).toList();
        return Stream.of(
                        Stream.of(headline(Units.NONE)),
                        raised.stream().limit(MOST_LINES).map(this::line),
                        Stream.of("The table has the others.").filter(text -> raised.size() > MOST_LINES))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n"));
    }

    private String headline(Units units) {
        long raised = total(watch -> watch.raised().size());
        long open = total(watch -> watch.open().size());
        return "%s in %s; %s open. A false alarm may come once in %s."
                .formatted(
                        raised == 0 ? "No new event" : Text.count(raised, "new event"),
                        Text.count(total(Watch::judged), "reading"),
                        open == 0 ? "none is" : open + (open == 1 ? " is" : " are"),
                        length(units));
    }

    private String length(Units units) {
        if (!model.encoding().timeIsDate()) {
            String unit = units.unit(roles().time());
            return Digits.of(interval, 6) + " " + (unit.isEmpty() ? "units of " + roles().time() : unit);
        }
        return interval >= 2 * Times.DAY
                ? Digits.of(interval / Times.DAY, 3) + " days"
                : Digits.of(interval / 3600, 3) + " hours";
    }

    private String line(Finding finding) {
        Event event = finding.event();
        return "%s: %s is up to %s %s the model from %s%s."
                .formatted(
                        event.system() ? "System" : "Sensor",
                        name(finding, Units.NONE),
                        Digits.brief(Math.abs(event.size())),
                        event.size() > 0 ? "above" : "below",
                        time(event.from()),
                        event.open() ? " on" : " to " + time(event.to()));
    }

    private String time(double time) {
        return Times.format(time, model.encoding().timeIsDate());
    }

    /** Such as "T at x = 0.5 in sample 'a'". */
    private String name(Finding finding, Units units) {
        String place = place(finding.event().point(), units);
        return roles().outputs().get(finding.event().output())
                + (place.isEmpty() ? "" : " at " + place)
                + in(finding.watch());
    }

    private static String in(Watch watch) {
        return watch.sample().isEmpty() ? "" : " in sample '" + Text.brief(watch.sample()) + "'";
    }

    private String place(List<Double> point, Units units) {
        List<String> axes = roles().space();
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis) + " = " + units.amount(Digits.of(point.get(axis), 6), axes.get(axis)))
                .collect(Collectors.joining(", "));
    }

    Figure figure() {
        List<Finding> findings = findings();
        String title = "Monitor of " + String.join(", ", roles().outputs());
        return Charts.figure(roles(), units -> Charts.report(title, headline(units), plots(findings, units), units))
                .listings(units -> findings.isEmpty() ? List.of() : List.of(listing(findings, units)));
    }

    private Listing listing(List<Finding> findings, Units units) {
        return new Listing(
                "New and open events",
                List.of("Event", "Where", "From", "To", "Size"),
                2,
                findings.stream()
                        .limit(MOST_ROWS)
                        .map(finding -> {
                            Event event = finding.event();
                            return List.of(
                                    event.kind() + (finding.raised() ? ", new" : ""),
                                    name(finding, units),
                                    time(event.from()),
                                    event.open() ? "open" : time(event.to()),
                                    units.amount(
                                            Digits.brief(event.size()),
                                            roles().outputs().get(event.output())));
                        })
                        .toList());
    }

    /** The first events, and then each sample's outputs, those with events first. */
    private List<Plot> plots(List<Finding> findings, Units units) {
        Stream<Plot> events = findings.stream().limit(MOST_EVENT_CHARTS).map(finding -> plot(finding, units));
        Stream<Plot> samples = Stream.concat(findings.stream().map(Finding::watch), watches.stream())
                .distinct()
                .filter(watch -> watch.judged() + watch.unjudged() + watch.repeated() > 0)
                .limit(MOST_EVENT_CHARTS)
                .flatMap(watch -> IntStream.range(0, roles().outputs().size()).mapToObj(output -> plot(watch, output)));
        return Stream.concat(events, samples)
                .filter(plot -> !plot.series().isEmpty() && plot.series().get(0).x().length > 0)
                .toList();
    }

    private Plot plot(Finding finding, Units units) {
        Event event = finding.event();
        List<PredictedReading> own = bySensor(finding.watch(), event.output()).getOrDefault(event.point(), List.of());
        List<PredictedReading> during = own.stream()
                .filter(one -> one.time() >= event.from() && one.time() <= event.to())
                .toList();
        ToDoubleFunction<PredictedReading> value = one -> one.reading().value();
        return new Plot(
                (event.system() ? "System: " : "Sensor: ") + name(finding, units),
                Measure.time(model.encoding()),
                Measure.of(roles().outputs().get(event.output())),
                List.of(
                        series("model", Chart.Mark.LINE, Palette.PREDICTION, own, PredictedReading::expected),
                        series("readings", Chart.Mark.DOTS, Palette.TRUTH, own, value),
                        series("event", Chart.Mark.DOTS, Palette.ERROR, during, value)));
    }

    /** The sensors that are furthest from the model. */
    private Plot plot(Watch watch, int output) {
        ToDoubleFunction<PredictedReading> residual = one -> one.reading().value() - one.expected();
        Map<List<Double>, List<PredictedReading>> sensors = bySensor(watch, output);
        Map<List<Double>, Double> distances = new HashMap<>();
        sensors.forEach((point, own) -> distances.put(
                point, own.stream().mapToDouble(residual).map(Math::abs).sum()));
        List<Chart.Series> series = new ArrayList<>();
        sensors.entrySet().stream()
                .sorted(Comparator.comparingDouble(sensor -> -distances.getOrDefault(sensor.getKey(), 0.0)))
                .limit(MOST_SENSORS)
                .forEach(sensor -> series.add(series(
                        place(sensor.getKey(), Units.NONE),
                        sensor.getValue().size() > 1 ? Chart.Mark.LINE : Chart.Mark.DOTS,
                        Palette.series(series.size()),
                        sensor.getValue(),
                        residual)));
        String name = roles().outputs().get(output);
        return new Plot(
                "Readings less the model" + in(watch)
                        + (sensors.size() > MOST_SENSORS ? ", at the " + MOST_SENSORS + " furthest sensors" : ""),
                Measure.time(model.encoding()),
                Measure.of("difference in " + name, name),
                series);
    }

    private Map<List<Double>, List<PredictedReading>> bySensor(Watch watch, int output) {
        return watch.compared().stream()
                .filter(one -> one.isPredicted() && one.reading().output() == output)
                .collect(Collectors.groupingBy(
                        one -> Arrays.stream(
                                        one.reading().point(),
                                        0,
                                        roles().space().size())
                                .boxed()
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static Chart.Series series(
            String name,
            Chart.Mark mark,
            String color,
            List<PredictedReading> all,
            ToDoubleFunction<PredictedReading> value) {
        int[] rows = all.isEmpty()
                ? new int[0]
                : Charts.thinned(IntStream.range(0, all.size()).toArray());
        return new Chart.Series(
                name,
                mark,
                color,
                Charts.map(rows, row -> all.get(row).time()),
                Charts.map(rows, row -> value.applyAsDouble(all.get(row))));
    }
}
