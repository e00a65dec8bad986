package org.ldnet.engine.io.simulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.OtherFormats;
import org.ldnet.engine.io.vtk.PvdWriter;
import org.ldnet.engine.io.vtk.VtkIndex;

/** Finds the solvers' files among files and in folders, however deep they lie. */
final class SourceFinder {
    private static final int DEEPEST = 8;
    private static final CsvStep CSV = new CsvStep();

    private final SolverContext reading;
    private final Map<Path, SolverFormat> formats = new LinkedHashMap<>();
    private final Map<Path, Path> givenBy = new HashMap<>();
    private final Set<Path> seen = new HashSet<>();
    private final List<Path> tables = new ArrayList<>();
    private int done;

    private SourceFinder(SolverContext reading) {
        this.reading = reading;
    }

    /** Empty if the paths hold no solver's file. */
    static List<SolverFile> find(List<Path> paths, SolverContext reading, ReadProgress progress) {
        SourceFinder finder = new SourceFinder(reading);
        paths.forEach(finder::add);
        finder.addSteps();
        if (finder.formats.isEmpty()) {
            return List.of();
        }
        for (Path path : paths) {
            if (finder.formats.keySet().stream()
                    .noneMatch(file -> RunFinder.absolute(file).startsWith(RunFinder.absolute(path)))) {
                OtherFormats.refuseAny(List.of(path));
                throw new BadInputException(
                        "%s holds no solver's results, but %s does. Give files of one kind, and inputs as a table of their own."
                                .formatted(
                                        path, finder.formats.keySet().iterator().next()));
            }
        }
        return finder.sources(progress);
    }

    private void add(Path given) {
        Map<Path, SolverFormat> found = new LinkedHashMap<>();
        for (Path file : Files.isDirectory(given) ? walk(given) : List.of(given)) {
            if (seen.add(RunFinder.absolute(file))) {
                givenBy.put(file, given);
                Optional<SolverFormat> format = SolverFormat.of(file);
                format.ifPresent(known -> found.put(file, known));
                if (format.isEmpty() && CSV.recognises(SolverFormat.name(file), "")) {
                    tables.add(file);
                }
            }
        }
        // Predictions that were written beside the runs are not more runs.
        List<Path> predictions =
                found.keySet().stream().filter(PvdWriter::wrote).toList();
        if (predictions.size() < found.size()) {
            predictions.forEach(found::remove);
        }
        formats.putAll(found);
    }

    private List<Path> walk(Path folder) {
        List<Path> files = new ArrayList<>();
        try {
            Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), DEEPEST, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
                    return !path.equals(folder) && isHidden(path)
                            ? FileVisitResult.SKIP_SUBTREE
                            : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
                    if (attributes.isRegularFile() && !isHidden(path)) {
                        files.add(path);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path path, IOException e) {
                    reading.note(path + " cannot be read, and is left out. Check its permissions.");
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw InputFile.unreadable(folder.toString(), e);
        }
        Collections.sort(files);
        return files;
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).matches("[.~].*|__MACOSX");
    }

    /** Plain tables count where their names or folders number them, and each holds a single time. */
    private void addSteps() {
        if (reading.options.filePerSample()) {
            return;
        }
        boolean hasResults = formats.values().stream().anyMatch(format -> format.rank() == SolverFormat.Rank.RESULT);
        Map<Path, StepNames.Step> numbered = hasResults ? Map.of() : StepNames.of(tables);
        Map<String, Boolean> verdicts = new HashMap<>();
        for (Path table : tables) {
            StepNames.Step step = numbered.get(table);
            Path folder = RunFinder.parent(table);
            if (step != null || (RunFinder.isNumber(folder) && tables.size() > 1)) {
                String series = step == null
                        ? RunFinder.parent(folder) + "/" + table.getFileName()
                        : folder + "/" + step.series();
                if (verdicts.computeIfAbsent(series, key -> CSV.isStep(table, reading))) {
                    formats.put(table, CSV);
                }
            }
        }
    }

    /** The files that are read through a list. So is a shorter list of the same files, as OpenFOAM writes for its patches. */
    private Set<Path> members() {
        Map<Path, List<Path>> lists = new HashMap<>();
        formats.forEach((file, format) -> lists.put(
                RunFinder.absolute(file),
                format.members(file).stream().map(RunFinder::absolute).toList()));
        Set<Path> members = new HashSet<>();
        lists.entrySet().stream()
                .filter(list -> !list.getValue().isEmpty())
                .sorted(Comparator.comparing((Map.Entry<Path, List<Path>> list) ->
                                -list.getValue().size())
                        .thenComparing(Map.Entry::getKey))
                .forEach(list -> {
                    if (!members.addAll(list.getValue())
                            && SolverFormat.name(list.getKey()).endsWith(".vtm")) {
                        members.add(list.getKey());
                    }
                });
        return members;
    }

    /** Reads the first rank of files that has the wanted values, or else the first that has any. */
    private List<SolverFile> firstRank(List<List<Path>> ranks, ReadProgress progress) {
        List<SolverFile> best = List.of();
        for (List<Path> files : ranks) {
            List<SolverFile> sources;
            try {
                sources = files.stream().map(file -> read(file, progress)).toList();
            } catch (BadInputException refused) {
                // A file of another kind must not keep the results beside it from being read.
                if (best.isEmpty()) {
                    throw refused;
                }
                reading.note(String.valueOf(refused.getMessage()));
                continue;
            }
            boolean serves = reading.isServedBy(ReportNames.qualify(sources));
            if (serves || best.stream().allMatch(source -> source.fields().isEmpty())) {
                best = sources;
            }
            if (serves) {
                break;
            }
        }
        Path kept = best.get(0).path();
        ranks.stream()
                .filter(files -> !files.contains(kept))
                .forEach(files -> reading.note(
                        "rank " + requireNonNull(formats.get(files.get(0))).rank(),
                        "Files such as %s are left out, since %s is of another kind. To read them, give them or their folders alone."
                                .formatted(files.get(0), kept)));
        return best;
    }

    private SolverFile read(Path file, ReadProgress progress) {
        progress.report((double) done++ / formats.size(), "looking through " + Text.count(formats.size(), "file"));
        return SolverFile.read(file, requireNonNull(givenBy.get(file)), requireNonNull(formats.get(file)), reading);
    }

    private List<SolverFile> sources(ReadProgress progress) {
        Set<Path> members = members();
        Map<Path, String> parts = new LinkedHashMap<>();
        formats.keySet().stream()
                .filter(file -> !members.contains(RunFinder.absolute(file)))
                .forEach(
                        file -> parts.put(file, formats.get(file) instanceof VtkIndex ? "" : RunFinder.foamPart(file)));
        Set<String> all = Set.copyOf(parts.values());
        Map<Path, Map<SolverFormat.Rank, List<Path>>> chosen = new LinkedHashMap<>();
        parts.forEach((file, part) -> {
            if (reading.parts.isChosen(part, all)) {
                chosen.computeIfAbsent(requireNonNull(givenBy.get(file)), given -> new TreeMap<>())
                        .computeIfAbsent(requireNonNull(formats.get(file)).rank(), rank -> new ArrayList<>())
                        .add(file);
            }
        });
        List<SolverFile> found = new ArrayList<>();
        chosen.values().forEach(ranks -> found.addAll(firstRank(List.copyOf(ranks.values()), progress)));
        List<SolverFile> sources = ReportNames.qualify(found);
        reading.parts.check(reading);
        List<SolverFile> empty =
                sources.stream().filter(source -> source.fields().isEmpty()).toList();
        if (empty.size() == sources.size() && tables.isEmpty()) {
            throw new BadInputException(formats.keySet().iterator().next()
                    + " holds no results. Let the solver write fields, or give the file that has them.");
        }
        empty.forEach(source -> reading.note(source.path() + " holds no results, and is left out."));
        return sources.stream().filter(source -> !source.fields().isEmpty()).toList();
    }
}
