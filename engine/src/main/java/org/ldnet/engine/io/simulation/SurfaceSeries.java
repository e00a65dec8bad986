package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;

/** Recognises the files that a solver writes for the surface of a run, beside those for its volume. */
final class SurfaceSeries {
    private static final Pattern SURFACE =
            Pattern.compile("(?<![a-z])(surf(aces?)?|boundar(y|ies)|walls?|patch(es)?|slices?)(?![a-z])");
    private static final Pattern VOLUME = Pattern.compile("(?<![a-z])(vol(ume)?|internal|interior)(?![a-z])");

    private final String label;
    private final List<Run.Part> parts;
    private final Run.Part last;
    private final boolean isNamedSurface;

    SurfaceSeries(String label, List<Run.Part> parts) {
        this.label = label.toLowerCase(Locale.ROOT);
        this.parts = parts;
        last = parts.stream()
                .reduce((one, other) -> one.start() > other.start() ? one : other)
                .orElseThrow();
        isNamedSurface = SURFACE.matcher(this.label).find();
    }

    /**
     * Whether this has fewer points than another series, and either its name or its values show it to be part of that.
     *
     * @param onlyPair whether their folder has no other series; else only a surface's name is worth the reading
     */
    boolean liesOn(SurfaceSeries volume, boolean onlyPair, SolverContext reading) {
        if (last.source().points() >= volume.last.source().points()) {
            return false;
        }
        boolean named = isNamedSurface && !volume.isNamedSurface;
        return (named && without(SURFACE).equals(volume.without(VOLUME)))
                || ((named || onlyPair) && repeats(volume, reading));
    }

    private String without(Pattern word) {
        return word.matcher(label).replaceAll("").replaceAll("[-_ .]", "");
    }

    /** Compares the last time, since different runs often start alike. */
    private boolean repeats(SurfaceSeries volume, SolverContext reading) {
        Optional<Run.Part> other = volume.parts.stream()
                .filter(part -> Double.compare(part.start(), last.start()) == 0)
                .findFirst();
        List<String> shared = last.source().fields().stream()
                .filter(field ->
                        other.isPresent() && other.get().source().fields().contains(field))
                .toList();
        if (shared.isEmpty() || last.source().axes().isEmpty()) {
            return false;
        }
        return shared.stream().allMatch(field -> {
            LongHashSet rows = new LongHashSet();
            hashRows(last.source(), field, reading, rows::add);
            hashRows(other.orElseThrow().source(), field, reading, rows::remove);
            return rows.isEmpty();
        });
    }

    /** Gives a hash of each point with its value, at a file's last time. */
    private static void hashRows(SolverFile source, String field, SolverContext reading, LongConsumer hashes) {
        List<FieldBlock> blocks = source.blocks(reading);
        for (FieldBlock block : blocks) {
            boolean isLast =
                    Double.compare(block.time(), blocks.get(blocks.size() - 1).time()) == 0;
            block.fields().stream()
                    .filter(array -> isLast && array.columns().contains(field))
                    .forEach(array -> hashRows(block, array, array.columns().indexOf(field), hashes));
        }
    }

    private static void hashRows(FieldBlock block, Array array, int column, LongConsumer hashes) {
        double[] point = new double[block.coordinates().columns().size()];
        double[] row = new double[array.columns().size()];
        try (NumberStream points = block.coordinates().values().get();
                NumberStream values = array.values().get()) {
            for (long i = 0; i < block.rows(); i++) {
                points.fill(point, point.length);
                values.fill(row, row.length);
                long hash = Float.floatToIntBits((float) row[column] + 0f);
                for (double coordinate : point) {
                    hash = BitMixer.mix64(hash) + Float.floatToIntBits((float) coordinate + 0f);
                }
                hashes.accept(hash);
            }
        }
    }
}
