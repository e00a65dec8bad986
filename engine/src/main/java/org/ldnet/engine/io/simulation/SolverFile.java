package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A solver's file, and what a first reading found in it.
 *
 * @param given the file or folder that the user named
 * @param start its first time; NaN if it gives none
 */
record SolverFile(
        Path path,
        Path given,
        SolverFormat format,
        Set<String> axes,
        Set<String> fields,
        Set<String> variants,
        double start) {

    static SolverFile read(Path path, Path given, SolverFormat format, SolverContext reading) {
        Set<String> axes = new LinkedHashSet<>();
        Set<String> fields = new LinkedHashSet<>();
        Set<String> variants = new HashSet<>();
        double start = Double.NaN;
        for (FieldBlock block : format.read(path, reading)) {
            if (block.rows() > 0 && !block.columns().isEmpty()) {
                axes.addAll(block.coordinates().columns());
                fields.addAll(block.columns());
                variants.add(block.variant());
                start = Double.isNaN(start) ? block.time() : start;
            }
        }
        return new SolverFile(path, given, format, axes, fields, variants, start);
    }
}
