package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ldnet.engine.io.openfoam.FoamLog;
import org.ldnet.engine.io.openfoam.FoamReport;

/** Tells apart the columns that several reports of one OpenFOAM case call alike, as {@code inlet:sum(phi)}. */
final class ReportNames {
    private ReportNames() {}

    /** Both parts are empty for a file that is no report. */
    private record Origin(String function, String file) {}

    private record CaseField(Path home, String field) {}

    /** A name that is ambiguous in one case is changed in all, so that the runs keep the same columns. */
    static List<SolverFile> qualify(List<SolverFile> sources) {
        if (sources.stream().noneMatch(ReportNames::isReport)) {
            return sources;
        }
        Map<CaseField, Set<Origin>> origins = new HashMap<>();
        for (SolverFile source : sources) {
            Path home = RunFinder.foamCase(source).orElseGet(() -> function(source));
            Origin origin = origin(source);
            source.fields()
                    .forEach(field -> origins.computeIfAbsent(new CaseField(home, field), key -> new HashSet<>())
                            .add(origin));
        }
        Set<String> byFunction = new HashSet<>();
        Set<String> byFile = new HashSet<>();
        origins.forEach((key, all) -> {
            long functions = all.stream().map(Origin::function).distinct().count();
            if (functions > 1) {
                byFunction.add(key.field());
            }
            if (all.size() > functions) {
                byFile.add(key.field());
            }
        });
        return sources.stream()
                .map(source -> isReport(source) ? qualify(source, byFunction, byFile) : source)
                .toList();
    }

    private static SolverFile qualify(SolverFile source, Set<String> byFunction, Set<String> byFile) {
        Origin origin = origin(source);
        Map<String, String> names = new HashMap<>();
        for (String field : source.fields()) {
            String prefix = (byFunction.contains(field) ? origin.function() + ":" : "")
                    + (byFile.contains(field) ? origin.file() + ":" : "");
            if (!prefix.isEmpty()) {
                names.put(field, prefix + field);
            }
        }
        return source.renamed(names);
    }

    private static boolean isReport(SolverFile source) {
        return source.format() instanceof FoamReport && RunFinder.isNumber(RunFinder.parent(source.path()));
    }

    private static Path function(SolverFile source) {
        return RunFinder.parent(RunFinder.parent(source.path()));
    }

    private static Origin origin(SolverFile source) {
        if (!isReport(source)) {
            return new Origin("", "");
        }
        Path function = function(source);
        // In a case of several regions, the function's folder lies in the region's.
        String name = RunFinder.foamCase(source)
                        .map(home -> home.resolve("postProcessing").relativize(function))
                        .orElse(function.getFileName())
                + "";
        return new Origin(name.replace('\\', '/'), FoamLog.of(source.path()).name());
    }
}
