package org.ldnet.engine.io.simulation;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.LocalCopy;
import org.ldnet.engine.io.openfoam.FoamSamples;

/** Works out from names and folders which files belong to one run, what their times are, and what the run is called. */
public final class RunFinder {
    private final SolverContext reading;
    private final Map<Series, List<Run.Part>> series = new LinkedHashMap<>();

    /** @param label a file's name without its step's number; empty for files that are filed by time in folders */
    private record Series(Path folder, String label) {}

    private RunFinder(SolverContext reading) {
        this.reading = reading;
    }

    static List<Run> find(List<SolverFile> sources, SolverContext reading) {
        RunFinder finder = new RunFinder(reading);
        if (reading.options.filePerSample()) {
            sources.forEach(
                    source -> finder.add(parent(source.path()), StepNames.stem(source.path()), source, Double.NaN));
        } else {
            finder.file(sources);
            finder.dropSurfaces();
            finder.joinFields();
        }
        return finder.named();
    }

    public static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    public static Path parent(Path path) {
        return Objects.requireNonNullElse(absolute(path).getParent(), absolute(path));
    }

    static boolean isNumber(Path folder) {
        return StepNames.NUMBER.matcher(name(folder)).matches();
    }

    private static String name(Path path) {
        return String.valueOf(absolute(path).getFileName());
    }

    private void file(List<SolverFile> sources) {
        Map<Path, StepNames.Step> numbered = StepNames.of(sources.stream()
                .filter(source -> source.span() == SolverFormat.Span.STEP && !isSampled(source))
                .map(SolverFile::path)
                .toList());
        Map<Path, Set<Path>> timeFolders = sources.stream()
                .map(source -> parent(source.path()))
                .filter(RunFinder::isNumber)
                .collect(Collectors.groupingBy(RunFinder::parent, Collectors.toSet()));
        for (SolverFile source : sources) {
            Path folder = parent(source.path());
            Path home = foamCase(source).orElse(null);
            StepNames.Step step = numbered.get(source.path());
            boolean untimed = Double.isNaN(source.start());
            if (reading.wanted.steady() && home == null && !isSampled(source) && (step == null || !step.isTime())) {
                // With no time, a number in a name counts runs.
                add(folder, StepNames.stem(source.path()), source, Double.NaN);
            } else if (step != null) {
                double time = untimed ? timeOf(step, source) : Double.NaN;
                add(home == null ? folder : home, home == null ? step.series() : "", source, time);
            } else if (isNumber(folder)
                    && source.span() != SolverFormat.Span.RUN
                    && (isSampled(source)
                            || timeFolders
                                            .getOrDefault(parent(folder), Set.of())
                                            .size()
                                    > 1)) {
                if (untimed && !isSampled(source)) {
                    reading.note(
                            "folders",
                            "The times are the names of the folders, as of %s. If those are runs, read a sample from each file (file-per-sample)."
                                    .formatted(source.path()));
                }
                add(
                        home == null ? parent(folder) : home,
                        "",
                        source,
                        untimed ? Double.parseDouble(name(folder)) : Double.NaN);
            } else {
                add(
                        home == null ? folder : home,
                        home == null ? StepNames.stem(source.path()) : "",
                        source,
                        Double.NaN);
            }
        }
    }

    private double timeOf(StepNames.Step step, SolverFile source) {
        double time = BigDecimal.valueOf(Math.min(step.number(), Double.MAX_VALUE))
                .multiply(BigDecimal.valueOf(reading.options.timePerNumber()))
                .doubleValue();
        if (reading.options.timePerNumber() == 1 && !step.isTime()) {
            reading.note(
                    "numbers",
                    ("The times are the numbers in the files' names, such as %s for %s. If those count steps, give a step's"
                                    + " length (time-per-number); if they count runs, read a sample from each file (file-per-sample).")
                            .formatted(Text.number(time), source.path()));
        }
        return time;
    }

    /** Whether a file lies in an OpenFOAM case's {@code postProcessing}, in a folder that is named after a time. */
    public static boolean isPostProcessing(Path file) {
        return isNumber(parent(file)) && above(file, "postProcessing").isPresent();
    }

    /** Whether OpenFOAM filed it in a folder that is named after a time. */
    private static boolean isSampled(SolverFile source) {
        return isNumber(parent(source.path()))
                && (source.format() instanceof FoamSamples
                        || source.span() == SolverFormat.Span.RESTART
                        || isPostProcessing(source.path()));
    }

    /** The folder of the OpenFOAM case that wrote a file. */
    static Optional<Path> foamCase(SolverFile source) {
        return isSampled(source) ? above(source.path(), "postProcessing") : convertedCase(source.path());
    }

    private static Optional<Path> convertedCase(Path file) {
        return above(file, "VTK").filter(folder -> Files.exists(LocalCopy.fetch(folder.resolve("system/controlDict"))));
    }

    /** In its legacy format, foamToVTK gives each patch a folder. Empty for a file that it did not write so. */
    static String foamPart(Path file) {
        if (convertedCase(file).isEmpty() || !SolverFormat.name(file).endsWith(".vtk")) {
            return "";
        }
        String folder = name(parent(file));
        return folder.equals("VTK") || !name(parent(parent(file))).equals("VTK")
                ? CaseParts.INTERNAL
                : CaseParts.BOUNDARY + "/" + folder;
    }

    /** The folder above the nearest one of a name that holds the file. */
    private static Optional<Path> above(Path file, String name) {
        return Stream.iterate(parent(file), Objects::nonNull, Path::getParent)
                .limit(4)
                .filter(folder -> name(folder).equals(name))
                .findFirst()
                .map(RunFinder::parent);
    }

    private void add(Path folder, String label, SolverFile source, double time) {
        series.computeIfAbsent(new Series(folder, label), key -> new ArrayList<>())
                .add(new Run.Part(source, time));
    }

    private Map<Path, List<Series>> byFolder() {
        return series.keySet().stream()
                .collect(Collectors.groupingBy(Series::folder, LinkedHashMap::new, Collectors.toList()));
    }

    /** A surface that is written beside its volume is no second run. It is read only for values that the volume lacks. */
    private void dropSurfaces() {
        for (List<Series> keys : byFolder().values()) {
            List<SurfaceSeries> all = keys.stream()
                    .map(key -> new SurfaceSeries(key.label(), parts(key)))
                    .toList();
            for (int s = 0; s < keys.size(); s++) {
                for (int v = 0; v < keys.size(); v++) {
                    if (all.get(s).liesOn(all.get(v), keys.size() == 2, reading)) {
                        dropOne(keys.get(s), keys.get(v));
                    }
                }
            }
        }
    }

    private void dropOne(Series surface, Series volume) {
        if (!series.containsKey(surface) || !series.containsKey(volume)) {
            return;
        }
        boolean forSurface = !reading.isServedBy(sources(volume)) && reading.isServedBy(sources(surface));
        Series dropped = forSurface ? volume : surface;
        reading.note(
                "surface",
                "%s and %s are the surface and the volume of one run. The %s is left out; to read it, give its files alone."
                        .formatted(
                                sources(surface).get(0).path(),
                                sources(volume).get(0).path(),
                                forSurface ? "volume" : "surface"));
        series.remove(dropped);
    }

    private List<SolverFile> sources(Series key) {
        return parts(key).stream().map(Run.Part::source).toList();
    }

    /** Solvers often write a file per field. A folder's series are one run if no two of them share a field. */
    private void joinFields() {
        byFolder().forEach((folder, keys) -> {
            List<String> fields = keys.stream()
                    .flatMap(key -> parts(key).stream()
                            .flatMap(part -> part.source().fields().stream())
                            .distinct())
                    .toList();
            if (keys.size() > 1 && Set.copyOf(fields).size() == fields.size()) {
                List<Run.Part> all =
                        keys.stream().flatMap(key -> parts(key).stream()).toList();
                keys.forEach(series::remove);
                series.put(new Series(folder, ""), all);
            }
        });
    }

    private List<Run.Part> parts(Series key) {
        return series.getOrDefault(key, List.of());
    }

    private Path given(Series key) {
        return parts(key).get(0).source().given();
    }

    /** The first way of naming that tells all runs apart. */
    private List<Run> named() {
        List<Series> keys = List.copyOf(series.keySet());
        Path common = keys.get(0).folder();
        for (Series key : keys) {
            while (!key.folder().startsWith(common) && common.getParent() != null) {
                common = parent(common);
            }
        }
        int depth = common.getNameCount();
        Map<Path, Long> inFolder = keys.stream().collect(Collectors.groupingBy(Series::folder, Collectors.counting()));
        Map<Path, Long> inGiven = keys.stream().collect(Collectors.groupingBy(this::given, Collectors.counting()));
        List<Function<Series, String>> ways = List.of(
                key -> usualName(
                        key, inFolder.getOrDefault(key.folder(), 0L) == 1, inGiven.getOrDefault(given(key), 0L) == 1),
                key -> below(key, depth).get(0),
                key -> String.join("/", below(key, depth)));
        Function<Series, String> naming = ways.stream()
                .filter(way -> keys.stream().map(way).distinct().count() == keys.size())
                .findFirst()
                .orElse(key -> key.folder() + "/" + key.label());
        return keys.stream()
                .map(key -> new Run(
                        naming.apply(key),
                        parts(key).stream()
                                .sorted(Comparator.comparingDouble(
                                        part -> part.source().start()))
                                .toList()))
                .toList();
    }

    /** A run that has a folder to itself is named after that folder, unless the user named its file. */
    private String usualName(Series key, boolean aloneInFolder, boolean aloneInGiven) {
        if (key.label().isEmpty()) {
            return name(key.folder());
        }
        if (!aloneInFolder || !Files.isDirectory(given(key))) {
            return key.label();
        }
        return name(aloneInGiven ? given(key) : key.folder());
    }

    /** The names of the folders below the common one, and then the label. */
    private static List<String> below(Series key, int depth) {
        List<String> names = new ArrayList<>();
        for (int i = depth; i < key.folder().getNameCount(); i++) {
            names.add(key.folder().getName(i).toString());
        }
        if (!key.label().isEmpty() || names.isEmpty()) {
            names.add(key.label().isEmpty() ? name(key.folder()) : key.label());
        }
        return names;
    }
}
