package org.ldnet.engine.io.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;

/** The files of one simulation, which becomes a sample, or one for each case of a parameter sweep. */
public record Run(String name, List<Part> parts) {

    /** @param time what the file's name or folder says; NaN if the file's own times count */
    record Part(SolverFile source, double time) {
        double start() {
            return Double.isNaN(time) ? source.start() : time;
        }

        boolean timed() {
            return !Double.isNaN(start());
        }
    }

    /** The fields of one time that share their points. */
    record Piece(FieldBlock first, List<Array> fields) {}

    record Found(FieldBlock block, SolverFile source) {}

    Stream<SolverFile> sources() {
        return parts.stream().map(Part::source);
    }

    boolean timed() {
        return parts.stream().anyMatch(Part::timed);
    }

    /** Reads the files. The result has an element for each time that is kept, which gives that time's pieces. */
    List<Supplier<List<Piece>>> read(SolverContext reading) {
        Map<String, Map<Double, List<Found>>> variants = new LinkedHashMap<>();
        boolean timed = timed();
        List<Found> all = new ArrayList<>();
        for (Part part : parts) {
            part.source().blocks(reading).forEach(block -> all.add(new Found(block.at(part.time()), part.source())));
        }
        for (Found found : Restarts.current(all, sources().toList(), reading)) {
            FieldBlock block = found.block();
            if (timed && !Double.isFinite(block.time())) {
                reading.note(
                        block.file() + " has values without a time, unlike the rest of its run. They are left out.");
                continue;
            }
            variants.computeIfAbsent(block.variant(), key -> new TreeMap<>())
                    .computeIfAbsent(block.time(), key -> new ArrayList<>())
                    .add(found);
        }
        List<Supplier<List<Piece>>> times = new ArrayList<>();
        for (Map<Double, List<Found>> byTime : variants.values()) {
            int index = 0;
            for (List<Found> blocks : reading.wanted.steady() ? last(byTime, reading) : byTime.values()) {
                if (index++ % reading.options.everyNth() == 0) {
                    times.add(() -> pieces(blocks, reading));
                }
            }
        }
        return times;
    }

    /** A steady solver writes its iterations or load steps as times. */
    private List<List<Found>> last(Map<Double, List<Found>> byTime, SolverContext reading) {
        if (byTime.size() > 1) {
            reading.note(
                    "steady",
                    "No time is chosen, so the runs count as steady, and only the last time of each is read ('%s' has %s). If the field's change matters, choose a name for the time, as in --time t."
                            .formatted(Text.brief(name), byTime.size()));
        }
        return byTime.values().stream().skip(byTime.size() - 1L).toList();
    }

    private List<Piece> pieces(List<Found> blocks, SolverContext reading) {
        Map<List<Object>, List<Found>> byPoints = new LinkedHashMap<>();
        Map<Long, Long> ofSize = blocks.stream()
                .collect(Collectors.groupingBy(found -> found.block().rows(), Collectors.counting()));
        for (Found found : blocks) {
            FieldBlock block = found.block();
            boolean alone = ofSize.getOrDefault(block.rows(), 0L) == 1;
            byPoints.computeIfAbsent(
                            List.of(block.rows(), block.coordinates().columns(), alone ? 0 : fingerprint(block)),
                            key -> new ArrayList<>())
                    .add(found);
        }
        return byPoints.values().stream().map(alike -> merge(alike, reading)).toList();
    }

    private static long fingerprint(FieldBlock block) {
        try (NumberStream values = block.coordinates().values().get()) {
            // Not the stream's own digest, which may differ between two encodings of the same points.
            return NumberStream.computed(index -> values.next())
                    .digest(block.rows() * block.coordinates().columns().size());
        }
    }

    /** Where a field comes twice, the later array hides the earlier. That is right only within one file. */
    private Piece merge(List<Found> alike, SolverContext reading) {
        Map<String, Found> holders = new HashMap<>();
        for (Found found : alike) {
            for (String column : found.block().columns()) {
                Found earlier = holders.put(column, found);
                if (earlier != null) {
                    repeated(column, earlier, found, reading);
                }
            }
        }
        return new Piece(
                alike.get(0).block(),
                alike.stream().flatMap(found -> found.block().fields().stream()).toList());
    }

    private void repeated(String column, Found earlier, Found later, SolverContext reading) {
        FieldBlock block = later.block();
        String what = "'%s' at the same points%s"
                .formatted(
                        Text.brief(column), Double.isNaN(block.time()) ? "" : " at time " + Text.number(block.time()));
        if (!block.file().equals(earlier.block().file())) {
            throw new BadInputException(
                    "%s and %s both hold %s. If they are different runs, read a sample from each file (file-per-sample); else leave one out."
                            .formatted(earlier.block().file(), block.file(), what));
        }
        reading.note(
                "repeat in " + name,
                "%s repeats %s. Wherever that happens in this run, the later values are read."
                        .formatted(block.file(), what));
    }
}
