package org.ldnet.engine.analysis.monitor;

import java.nio.BufferUnderflowException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Expectations;
import org.ldnet.engine.prediction.PredictedReading;
import org.ldnet.engine.prediction.filter.Measurement;

/**
 * One run of the monitor on one sample. Its memory holds the detectors at a checkpoint, the readings since, and the
 * events that have been reported. Each run puts its readings among those and judges them all, so they may come late or
 * twice, and no single time moves the checkpoint.
 */
public final class Watch {
    /** Of the memory's layout. */
    private static final int VERSION = 1;

    /** How many readings may stay after the checkpoint, beside those of the last time. */
    private static final int KEPT = 5000;

    private final String sample;
    private final List<Detector> detectors;
    private final NavigableMap<Measurement, PredictedReading> recent = new TreeMap<>(Measurement.ORDER);
    private final Set<Measurement> fresh = new TreeSet<>(Measurement.ORDER);
    private final List<Event> reported = new ArrayList<>();
    private double checkpoint = PredictedReading.NEVER;
    private List<PredictedReading> compared = List.of();
    private List<Event> events = List.of();
    private double[] memory = new double[0];
    private long judged;
    private long unjudged;
    private long waiting;
    private long repeated;

    /**
     * @param interval the mean time between false alarms
     * @param earlier the last run's {@link #memory}; empty to start afresh
     */
    public Watch(Model model, String sample, double interval, double[] earlier) {
        this.sample = sample;
        detectors = IntStream.range(0, model.domain().outputs().size())
                .mapToObj(output -> new Detector(model, output, interval))
                .toList();
        if (earlier.length == 0) {
            return;
        }
        if (earlier[0] > VERSION) {
            throw new BadInputException(
                    "The monitor's state was written by a newer LDNet. Update this one, or start without the state.");
        }
        Roles roles = model.encoding().roles();
        try {
            DoubleBuffer in = DoubleBuffer.wrap(earlier).position(1);
            checkpoint = in.get();
            detectors.forEach(detector -> detector.read(in));
            for (int left = (int) in.get(); left > 0; left--) {
                PredictedReading comparison = PredictedReading.read(in, roles);
                recent.put(comparison.reading(), comparison);
            }
            while (in.hasRemaining()) {
                reported.add(Event.read(in, roles.space().size()));
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException damaged) {
            throw new BadInputException(
                    "The monitor's state is damaged. Give that of the last run, unchanged, or start without one.",
                    damaged);
        }
    }

    /** Takes the run's readings, of which no two have the same time, point and output. Call it once. */
    public void run(List<Measurement> readings, Expectations expectations) {
        for (Measurement reading : readings) {
            if (!expectations.covers(reading.point())) {
                continue;
            }
            PredictedReading known = recent.get(reading);
            if (reading.time() <= checkpoint
                    || (known != null && known.isPredicted() && known.reading().value() == reading.value())) {
                repeated++;
            } else {
                recent.put(reading, PredictedReading.waiting(reading));
            }
        }
        recent.values().stream().filter(one -> !one.isPredicted()).forEach(one -> fresh.add(one.reading()));
        compared = expectations.compare(sample, List.copyOf(recent.values()));
        waiting = compared.stream().filter(one -> !one.isPredicted()).count();
        int cut = cut(expectations.checkpoint(sample));
        judge(compared.subList(0, cut));
        double next = cut == 0 ? checkpoint : compared.get(cut - 1).time();
        DoubleStream.Builder out = DoubleStream.builder().add(VERSION).add(next);
        detectors.forEach(detector -> detector.write(out));
        List<PredictedReading> rest = compared.subList(cut, compared.size());
        out.add(rest.size());
        rest.forEach(comparison -> comparison.write(out));
        judge(rest);
        events =
                detectors.stream().flatMap(Detector::events).sorted(Event.ORDER).toList();
        events.forEach(event -> event.write(out));
        reported.stream()
                .filter(event -> event.to() >= checkpoint && events.stream().noneMatch(event::matches))
                .forEach(event -> event.write(out));
        memory = out.build().toArray();
    }

    /** How many readings go before the next checkpoint: whole times, and never the last. */
    private int cut(double earliest) {
        int cut = 0;
        for (int i = 1; i < compared.size(); i++) {
            double before = compared.get(i - 1).time();
            if (before < compared.get(i).time() && (before < earliest || compared.size() - cut > KEPT)) {
                cut = i;
            }
        }
        return cut;
    }

    private void judge(List<PredictedReading> comparisons) {
        Map<Double, Map<Integer, List<PredictedReading>>> frames = comparisons.stream()
                .filter(PredictedReading::isPredicted)
                .collect(Collectors.groupingBy(
                        PredictedReading::time,
                        LinkedHashMap::new,
                        Collectors.groupingBy(one -> one.reading().output())));
        frames.values()
                .forEach(byOutput -> byOutput.forEach((output, frame) -> {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new CancellationException();
                    }
                    long own = frame.stream()
                            .filter(one -> fresh.contains(one.reading()))
                            .count();
                    if (detectors.get(output).judge(frame)) {
                        judged += own;
                    } else {
                        unjudged += own;
                    }
                }));
    }

    public String sample() {
        return sample;
    }

    /** The events that no earlier run has reported. */
    public List<Event> raised() {
        return events.stream()
                .filter(event -> reported.stream().noneMatch(event::matches))
                .toList();
    }

    public List<Event> open() {
        return events.stream().filter(Event::open).toList();
    }

    /** The readings since the last run's checkpoint, in order of time. */
    public List<PredictedReading> compared() {
        return compared;
    }

    /** How many readings were judged for the first time. */
    public long judged() {
        return judged;
    }

    /** How many more were passed over, for inputs outside training or a start that is not known. */
    public long unjudged() {
        return unjudged;
    }

    /** How many have no prediction, for want of inputs. */
    public long waiting() {
        return waiting;
    }

    /** How many of this run's readings an earlier one has had, or are from before the checkpoint. */
    public long repeated() {
        return repeated;
    }

    public double[] memory() {
        return memory;
    }
}
