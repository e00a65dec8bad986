package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.openfoam.FoamLog;

/** Leaves out what a solver wrote before it was started again from an earlier time. */
final class Restarts {
    private Restarts() {}

    /** One start's log. The folder is that of the function which wrote it. */
    private record Start(SolverFile source, Path folder, FoamLog log) {
        /** Outside {@code postProcessing}, numbered folders may be runs, whose times do not follow from the numbers. */
        boolean replaces(Start earlier) {
            if (log.start() == earlier.log.start()) {
                return log.name().equals(earlier.log.name()) && log.attempt() > earlier.log.attempt();
            }
            return log.start() > earlier.log.start()
                    && (RunFinder.foamCase(source).isPresent()
                            || (source.start() > earlier.source.start() && source.start() >= log.start()));
        }
    }

    /** The blocks of one run that no restart has replaced. */
    static List<Run.Found> current(List<Run.Found> blocks, List<SolverFile> sources, SolverContext reading) {
        Map<Path, Double> ends = ends(sources);
        Predicate<Run.Found> replaced =
                found -> found.block().time() > ends.getOrDefault(found.source().path(), Double.POSITIVE_INFINITY);
        // Samples are filed by time, not by start. Only the logs show which of their times were given up.
        Set<Double> abandoned = new HashSet<>();
        blocks.stream()
                .filter(replaced)
                .forEach(found -> abandoned.add(found.block().time()));
        blocks.stream()
                .filter(found -> ends.containsKey(found.source().path()) && !replaced.test(found))
                .forEach(found -> abandoned.remove(found.block().time()));
        Map<Boolean, List<Run.Found>> left = blocks.stream()
                .collect(Collectors.partitioningBy(found ->
                        replaced.test(found) || abandoned.contains(found.block().time())));
        left.getOrDefault(true, List.of()).stream()
                .findFirst()
                .map(Run.Found::block)
                .ifPresent(block -> reading.note(
                        "restart",
                        "A restart replaces what was written before it, such as the rows of %s from time %s on. Those are left out."
                                .formatted(block.file(), Text.number(block.time()))));
        return left.getOrDefault(false, List.of());
    }

    /** The last time that counts in each log of a function that was started more than once. */
    private static Map<Path, Double> ends(List<SolverFile> sources) {
        Map<Path, List<Start>> byFunction = sources.stream()
                .filter(source -> source.span() == SolverFormat.Span.RESTART
                        && RunFinder.isNumber(RunFinder.parent(source.path())))
                .map(source ->
                        new Start(source, RunFinder.parent(RunFinder.parent(source.path())), FoamLog.of(source.path())))
                .collect(Collectors.groupingBy(Start::folder));
        Map<Path, Double> ends = new HashMap<>();
        for (List<Start> starts : byFunction.values()) {
            for (Start earlier : starts) {
                starts.stream().filter(later -> later.replaces(earlier)).forEach(later -> {
                    double end = Math.min(later.log.start(), Math.nextDown(later.source.start()));
                    ends.merge(earlier.source.path(), end, Math::min);
                    ends.putIfAbsent(later.source.path(), Double.POSITIVE_INFINITY);
                });
            }
        }
        return ends;
    }
}
