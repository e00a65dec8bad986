package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the files whose names differ by the number of a time step, as {@code a_010.vtu} and {@code a_020.vtu} do. */
public final class StepNames {
    static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]\\d+)?");

    /** What stands before a number that counts runs. */
    private static final Pattern RUN = Pattern.compile("(?i)(.*[^a-z])?(run|case|sample|design|dp|job)[-_ .]?");

    /** @param series the name without the step's number */
    record Step(String series, double number) {}

    private StepNames() {}

    /** A file's name without its extensions. */
    public static String stem(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("(?i)(?<=.)(\\.[a-z]{2,4}(\\.series)?)?(\\.gz)?$", "");
    }

    /** Files that belong to no series are not in the result. */
    static Map<Path, Step> of(List<Path> files) {
        Map<Path, Step> steps = new HashMap<>();
        files.stream()
                .collect(Collectors.groupingBy(file -> file.toAbsolutePath().getParent() + "/"
                        + NUMBER.matcher(String.valueOf(file.getFileName())).replaceAll("/")))
                .values()
                .forEach(alike -> steps.putAll(series(alike)));
        return steps;
    }

    /** The step is the last number that differs among the names and does not count runs. */
    private static Map<Path, Step> series(List<Path> alike) {
        String first = stem(alike.get(0));
        List<MatchResult> numbers = NUMBER.matcher(first).results().toList();
        for (int n = numbers.size() - 1; n >= 0; n--) {
            Map<Path, Step> steps = new HashMap<>();
            for (Path file : alike) {
                String stem = stem(file);
                MatchResult number = NUMBER.matcher(stem).results().toList().get(n);
                String series =
                        stem.substring(0, number.start()).replaceFirst("[-_ .=]+$", "") + stem.substring(number.end());
                steps.put(file, new Step(series, Double.parseDouble(number.group())));
            }
            if (steps.values().stream().map(Step::series).distinct().count() < alike.size()
                    && !RUN.matcher(first.substring(0, numbers.get(n).start())).matches()) {
                return steps;
            }
        }
        return Map.of();
    }
}
