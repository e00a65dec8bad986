package org.ldnet.engine.prediction.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.prediction.filter.Diagnosis.Fault;

/** Puts diagnoses into words. */
public final class SensorWarnings {
    private static final int MOST_NAMED = 5;
    /** The share of times with a wrong input above which the user is told. */
    private static final double OFTEN = 0.05;

    private final Encoding encoding;
    private final Map<String, Diagnosis> bySample;

    private SensorWarnings(Encoding encoding, Map<String, Diagnosis> bySample) {
        this.encoding = encoding;
        this.bySample = bySample;
    }

    /** One warning for each kind of fault, which names the first sensors that have it. */
    public static List<String> of(Encoding encoding, Map<String, Diagnosis> bySample) {
        SensorWarnings words = new SensorWarnings(encoding, bySample);
        List<String> warnings = new ArrayList<>();
        words.rejections(
                Fault.SPIKE, "Left out %s that jumped away from the model and the other readings: %s.", warnings);
        words.rejections(Fault.FROZEN, "Left out %s of frozen sensors: %s.", warnings);
        words.rejections(Fault.AT_ODDS, "Left out %s at odds with the model and the other readings: %s.", warnings);
        words.offsets(warnings);
        words.noises(warnings);
        words.inputs(warnings);
        return warnings;
    }

    private void rejections(Fault fault, String format, List<String> warnings) {
        List<String> named = new ArrayList<>();
        long count = 0;
        for (Map.Entry<String, Diagnosis> sample : bySample.entrySet()) {
            Map<Measurement, Measurement> firsts = new TreeMap<>(Measurement.BY_SENSOR);
            for (Diagnosis.Rejection rejection : sample.getValue().rejections()) {
                if (rejection.fault() == fault) {
                    count++;
                    firsts.putIfAbsent(rejection.reading(), rejection.reading());
                }
            }
            firsts.values()
                    .forEach(first -> named.add("%s, first %s at time %s"
                            .formatted(
                                    name(sample.getKey(), first),
                                    Text.number(first.value()),
                                    Times.format(first.time(), encoding.timeIsDate()))));
        }
        if (count > 0) {
            warnings.add(format.formatted(Text.count(count, "reading"), listed(named)));
        }
    }

    private void offsets(List<String> warnings) {
        sensors(
                Diagnosis.Sensor::hasOffset,
                sensor -> "reads %s too %s"
                        .formatted(Digits.brief(Math.abs(sensor.offset())), sensor.offset() > 0 ? "high" : "low"),
                "Took an offset off the readings of %s: %s.",
                warnings);
    }

    private void noises(List<String> warnings) {
        sensors(
                Diagnosis.Sensor::isNoisy,
                sensor -> "scatters by about " + Digits.brief(sensor.noise()),
                "Gave little weight to the readings of %s with strong noise: %s.",
                warnings);
    }

    private void sensors(
            Predicate<Diagnosis.Sensor> faulty,
            Function<Diagnosis.Sensor, String> fault,
            String format,
            List<String> warnings) {
        List<String> named = new ArrayList<>();
        bySample.forEach((sample, diagnosis) -> diagnosis.sensors().stream()
                .filter(faulty)
                .forEach(sensor -> named.add(name(sample, sensor.last()) + " " + fault.apply(sensor))));
        if (!named.isEmpty()) {
            warnings.add(format.formatted(Text.count(named.size(), "sensor"), listed(named)));
        }
    }

    private void inputs(List<String> warnings) {
        List<String> often = bySample.entrySet().stream()
                .filter(sample -> sample.getValue().followed() > OFTEN)
                .map(Map.Entry::getKey)
                .toList();
        if (!often.isEmpty()) {
            String where = often.get(0).isEmpty()
                    ? ""
                    : " in %s (first: '%s')".formatted(Text.count(often.size(), "sample"), Text.brief(often.get(0)));
            warnings.add("The readings left the model as they would if an input were wrong" + where
                    + ", and were followed. Check the inputs, unless one is a guess.");
        }
    }

    private String name(String sample, Measurement reading) {
        List<String> axes = encoding.roles().pointColumns();
        return encoding.roles().outputs().get(reading.output())
                + IntStream.range(0, axes.size())
                        .mapToObj(axis -> (axis == 0 ? " at " : ", ") + axes.get(axis) + " = "
                                + Text.number(reading.point()[axis]))
                        .collect(Collectors.joining())
                + (sample.isEmpty() ? "" : " in sample '" + Text.brief(sample) + "'");
    }

    private static String listed(List<String> named) {
        return String.join("; ", named.subList(0, Math.min(MOST_NAMED, named.size())))
                + (named.size() > MOST_NAMED ? "; and " + (named.size() - MOST_NAMED) + " more" : "");
    }
}
