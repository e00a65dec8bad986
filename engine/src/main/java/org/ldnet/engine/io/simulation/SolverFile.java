package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ldnet.engine.io.comsol.ComsolArrays;

/**
 * A solver's file, and what a first reading found in it.
 *
 * @param given the file or folder that the user named
 * @param start its first time; NaN if it gives none
 * @param points how many its largest block has
 * @param renames the fields that are read under other names
 */
record SolverFile(
        Path path,
        Path given,
        SolverFormat format,
        SolverFormat.Span span,
        Set<String> axes,
        Set<String> fields,
        Set<String> variants,
        double start,
        long points,
        Map<String, String> renames) {

    static SolverFile read(Path path, Path given, SolverFormat format, SolverContext reading) {
        Set<String> axes = new LinkedHashSet<>();
        Set<String> fields = new LinkedHashSet<>();
        Set<String> variants = new HashSet<>();
        SolverFormat.Span span = format.span(path);
        double start = Double.NaN;
        long points = 0;
        for (FieldBlock block : ComsolArrays.split(format.read(path, reading), path)) {
            if (block.rows() > 0 && !block.columns().isEmpty()) {
                axes.addAll(block.coordinates().columns());
                fields.addAll(block.columns());
                variants.add(block.variant());
                start = Double.isNaN(start) ? block.time() : start;
                points = Math.max(points, block.rows());
                boolean isSteadyCase = Double.isNaN(start) && !block.variant().isEmpty();
                boolean hasSeveral = variants.size() > 1 || Math.abs(block.time() - start) > 0;
                if (span == SolverFormat.Span.STEP && (isSteadyCase || hasSeveral)) {
                    span = SolverFormat.Span.RUN;
                }
            }
        }
        return new SolverFile(path, given, format, span, axes, fields, variants, start, points, Map.of());
    }

    SolverFile renamed(Map<String, String> names) {
        Set<String> renamed = fields.stream()
                .map(field -> names.getOrDefault(field, field))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return new SolverFile(path, given, format, span, axes, renamed, variants, start, points, names);
    }

    /** Reads the file again, for those of its blocks that hold values. */
    List<FieldBlock> blocks(SolverContext reading) {
        return ComsolArrays.split(format.read(path, reading), path).stream()
                .filter(block -> block.rows() > 0 && !block.columns().isEmpty())
                .map(block -> renames.isEmpty()
                        ? block
                        : block.with(
                                block.variant(),
                                block.fields().stream().map(this::rename).toList()))
                .toList();
    }

    private Array rename(Array array) {
        return new Array(
                array.columns().stream()
                        .map(name -> renames.getOrDefault(name, name))
                        .toList(),
                array.values());
    }
}
