package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the files whose names differ by the number of a time step, as {@code a_010.vtu} and {@code a_020.vtu} do. */
public final class StepNames {
    public static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]\\d+)?");

    /** What the text before a number says about it. The likeliest clock comes first. */
    private enum Label {
        TIME("(.*[^a-zA-Z])?(t|(?i:time))[-_ .=]?"),
        STEP("(?i)(.*[^a-z])?(ts|(time)?step|it|iter|iteration|cycle|inc|increment|frame)[-_ .=]?"),
        RUN("(?i)(.*[^a-z])?(run|case|sample|design|dp|job)[-_ .]?"),
        NONE("(.*[-_ .])?"),
        OTHER(".*");

        private final Pattern before;

        Label(String before) {
            this.before = Pattern.compile(before, Pattern.DOTALL);
        }
    }

    /**
     * A file's place in a series.
     *
     * @param series the name without the step's number
     * @param isTime whether the name has a step's number too, so that this one is the time
     */
    record Step(String series, double number, boolean isTime) {}

    private record Name(Path file, String stem, List<MatchResult> numbers) {
        double number(int n) {
            return Double.parseDouble(numbers.get(n).group());
        }

        Label label(int n) {
            String before = stem.substring(0, numbers.get(n).start());
            for (Label label : Label.values()) {
                if (label.before.matcher(before).matches()) {
                    return label;
                }
            }
            return Label.OTHER;
        }

        String without(int n) {
            return cut(stem, n, "");
        }

        /** Also without the two numbers' labels. */
        String without(int one, int other) {
            String label = "(?i:(?<![a-z])(t|time|ts|(time)?step)[-_ .=]?)?";
            return cut(cut(stem, Math.max(one, other), label), Math.min(one, other), label);
        }

        private String cut(String text, int n, String label) {
            return text.substring(0, numbers.get(n).start()).replaceFirst("[-_ .=]*" + label + "$", "")
                    + text.substring(numbers.get(n).end());
        }
    }

    private StepNames() {}

    /** A file's name without its extensions. */
    public static String stem(Path path) {
        return String.valueOf(path.getFileName())
                .replaceFirst("(?i)(?<=.)(\\.([a-z]{2,4}|vtkhdf)(\\.series)?)?(\\.gz)?$", "");
    }

    /** Files that belong to no series are not in the result. */
    static Map<Path, Step> of(List<Path> files) {
        Map<Path, Step> steps = new HashMap<>();
        files.stream()
                .map(file -> new Name(
                        file, stem(file), NUMBER.matcher(stem(file)).results().toList()))
                .collect(Collectors.groupingBy(
                        name -> name.file().toAbsolutePath().getParent() + "/"
                                + NUMBER.matcher(String.valueOf(name.file().getFileName()))
                                        .replaceAll("/")))
                .values()
                .forEach(alike -> steps.putAll(series(alike)));
        return steps;
    }

    /** The clock is a number that differs among the names: one called a time or a step, or else the last. */
    private static Map<Path, Step> series(List<Name> alike) {
        Name first = alike.get(0);
        List<Integer> clocks = IntStream.range(0, first.numbers().size())
                .boxed()
                .filter(n -> first.label(n) != Label.RUN)
                .sorted(Comparator.comparing((Integer n) -> first.label(n) == Label.OTHER ? Label.NONE : first.label(n))
                        .thenComparing(Comparator.reverseOrder()))
                .toList();
        for (int time : clocks) {
            for (int step : clocks) {
                if (time != step && countsTimes(alike, step, time)) {
                    return alike.stream()
                            .collect(Collectors.toMap(
                                    Name::file, name -> new Step(name.without(step, time), name.number(time), true)));
                }
            }
        }
        for (int n : clocks) {
            if (alike.stream().map(name -> name.without(n)).distinct().count() < alike.size()) {
                return alike.stream()
                        .collect(
                                Collectors.toMap(Name::file, name -> new Step(name.without(n), name.number(n), false)));
            }
        }
        return Map.of();
    }

    /** Whether two numbers rise together, and at least one is labelled as a step or a time. Two parameters may rise too. */
    private static boolean countsTimes(List<Name> alike, int step, int time) {
        Label ofStep = alike.get(0).label(step);
        Label ofTime = alike.get(0).label(time);
        boolean labelled = ofTime == Label.TIME
                ? ofStep == Label.STEP || ofStep == Label.NONE
                : ofStep == Label.STEP
                        && ofTime == Label.NONE
                        && alike.stream()
                                .anyMatch(
                                        name -> name.numbers().get(time).group().contains("."));
        if (!labelled) {
            return false;
        }
        Map<String, List<Name>> series = alike.stream()
                .sorted(Comparator.comparingDouble(name -> name.number(step)))
                .collect(Collectors.groupingBy(name -> name.without(step, time)));
        return series.size() < alike.size()
                && series.values().stream()
                        .allMatch(names -> IntStream.range(1, names.size())
                                .allMatch(i -> names.get(i).number(step)
                                                > names.get(i - 1).number(step)
                                        && names.get(i).number(time)
                                                > names.get(i - 1).number(time)));
    }
}
