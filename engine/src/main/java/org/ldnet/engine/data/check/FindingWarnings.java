package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MissingNumbers;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;

/**
 * The findings in sentences: one for each stuck sensor, each placeholder, each column's spikes, and so on.
 *
 * @param undriven the samples in which an input has nothing but placeholders
 */
record FindingWarnings(Encoding encoding, Set<String> undriven) {
    private static final int MOST = 10;

    List<String> of(List<Trace> traces) {
        Map<List<?>, List<Trace>> groups = traces.stream()
                .collect(Collectors.groupingBy(trace -> group(trace.finding), LinkedHashMap::new, Collectors.toList()));
        List<String> warnings = new ArrayList<>();
        groups.values().stream().limit(MOST).map(this::sentence).forEach(warnings::add);
        if (groups.size() > MOST) {
            warnings.add("The data check has %s more than these. Its table of findings lists them all."
                    .formatted(Text.count(groups.size() - MOST, "warning")));
        }
        if (!undriven.isEmpty() && !keeps()) {
            warnings.add("Left out %s in which an input has nothing but placeholders (first: '%s')."
                    .formatted(
                            Text.count(undriven.size(), "sample"),
                            Text.brief(undriven.iterator().next())));
        }
        return warnings;
    }

    private static List<?> group(Finding finding) {
        return switch (finding.fault()) {
            case PLACEHOLDER -> List.of(finding.fault(), finding.column(), finding.value());
            case STUCK -> List.of(finding.fault(), finding.column(), finding.point());
            case SPIKE -> List.of(finding.fault(), finding.column());
            case STRAY_TIME, ABSENT_ROWS -> List.of(finding.fault());
        };
    }

    private String sentence(List<Trace> group) {
        Trace first = group.get(0);
        Finding finding = first.finding;
        long cells = group.stream().mapToLong(Trace::cells).sum();
        String verb = keeps() ? "Kept" : "Left out";
        String column = Text.brief(finding.column());
        String value = Text.number(finding.value());
        String sensor = FindingTable.sensor(encoding, first);
        String named =
                sensor == null ? "" : first.sensor == null ? " at " + sensor : " at '" + Text.brief(sensor) + "'";
        String advice = keeps()
                ? " Correct the table if this is a fault."
                : " If this is real, keep suspect values (--" + Roles.KEEP_SUSPECT_KEY + ").";
        return switch (finding.fault()) {
            case PLACEHOLDER ->
                "%s %s of '%s' with the placeholder %s (first: %s%s). Empty such cells, or name the value with --%s.%s"
                        .formatted(
                                verb,
                                Text.count(cells, "cell"),
                                column,
                                value,
                                first.place,
                                comma(named),
                                MissingNumbers.KEY,
                                keeps() ? "" : advice);
            case SPIKE ->
                "%s %s of '%s' (first: %s%s in %s).%s"
                        .formatted(
                                verb,
                                Text.count(group.size(), "isolated spike"),
                                column,
                                value,
                                named,
                                first.place,
                                advice);
            case STUCK ->
                "%s %s of '%s'%s: the sensor is stuck or dead (first: it stays at %s from time %s to %s, %s).%s"
                        .formatted(
                                verb,
                                Text.count(cells, "cell"),
                                column,
                                named,
                                value,
                                time(finding.from()),
                                time(finding.to()),
                                first.place,
                                advice);
            case STRAY_TIME ->
                "%s %s with a time far from the rest of the sample (first: %s in %s).%s"
                        .formatted(verb, Text.count(cells, "row"), time(finding.value()), first.place, advice);
            case ABSENT_ROWS -> absence(group);
        };
    }

    private String absence(List<Trace> group) {
        Finding first = group.get(0).finding;
        long gaps = group.stream()
                .map(trace -> List.of(trace.finding.sample(), trace.finding.from(), trace.finding.to()))
                .distinct()
                .count();
        return ("The inputs have %s without rows (first: '%s'%s from time %s to %s). The neighbouring values fill in,"
                        + " so results from there on are less reliable. Add the absent rows.")
                .formatted(
                        Text.count(gaps, "long gap"),
                        Text.brief(first.column()),
                        first.sample().isEmpty() ? "" : " in sample '" + Text.brief(first.sample()) + "'",
                        time(first.from()),
                        time(first.to()));
    }

    private static String comma(String words) {
        return words.isEmpty() ? "" : "," + words;
    }

    private String time(double time) {
        return Times.format(time, encoding.timeIsDate());
    }

    private boolean keeps() {
        return encoding.roles().keepsSuspects();
    }
}
