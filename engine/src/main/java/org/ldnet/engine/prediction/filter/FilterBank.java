package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldnet.engine.model.Model;

/**
 * One filter for each {@link Hypothesis}, scored by how well it predicts the readings. The leader gives the estimates.
 * One that falls far behind starts again from the leader, so a fault may begin and end at any time.
 */
final class FilterBank {
    /** The log odds against a change of hypothesis. */
    private static final double CHANGE = 10;
    /** The log odds against a change in how fast the error of an input moves. */
    private static final double PACE = 4;
    /** The log odds against inputs that are wrong from the start, as a guessed one is. */
    private static final double GUESSED = 7;
    /** The first log odds for an accurate run and against offsets. Readings that decide nothing thus move nothing. */
    private static final double SLIGHT = 1;
    /** The log odds at which a hypothesis is given up. */
    private static final double HOPELESS = 2 * CHANGE;
    /** Stands second in what is written, where a single filter's memory has a share. */
    private static final double BANK = -1;

    /** A filter with its log odds against the leader. */
    private record Entry(EnsembleFilter filter, double score) {}

    private final NoiseLevels levels;
    private final Map<Hypothesis, Entry> entries = new EnumMap<>(Hypothesis.class);
    private Hypothesis leading;

    private FilterBank(NoiseLevels levels, EnsembleFilter leader) {
        this.levels = levels;
        leading = leader.hypothesis();
        entries.put(leading, new Entry(leader, 0));
    }

    /** @param atStart whether the filter is at the start of a run that training knew the start of */
    static FilterBank begin(NoiseLevels levels, EnsembleFilter usual, boolean atStart) {
        return around(levels, usual, other -> switch (other) {
            case OFFSETS -> -SLIGHT;
            case ACCURATE -> SLIGHT;
            case ACCURATE_OFFSETS -> 0;
            case WRONG_START -> atStart ? -CHANGE : Double.NEGATIVE_INFINITY;
            default -> -GUESSED;
        });
    }

    /** For a carried state, which may lack some hypotheses. */
    private static FilterBank resume(NoiseLevels levels, EnsembleFilter leader) {
        return around(levels, leader, other -> other == Hypothesis.WRONG_START ? -HOPELESS : -CHANGE);
    }

    private static FilterBank around(NoiseLevels levels, EnsembleFilter leader, ToDoubleFunction<Hypothesis> odds) {
        FilterBank bank = new FilterBank(levels, leader);
        for (Hypothesis other : Hypothesis.values()) {
            double score = odds.applyAsDouble(other);
            if (other != bank.leading && leader.allows(other) && score > -HOPELESS) {
                bank.entries.put(other, new Entry(leader.under(other), score));
            }
        }
        return bank;
    }

    /** Takes the present states to be unknown. */
    void doubtStates() {
        running(true).forEach(EnsembleFilter::doubtStates);
    }

    EnsembleFilter leader() {
        return Objects.requireNonNull(entries.get(leading)).filter();
    }

    /** The leader alone, without its covariances. */
    FilterBank forecaster() {
        return new FilterBank(levels, leader().forecaster());
    }

    /** Without {@code uncertain} no reading may follow, so only the leader goes on. */
    private List<EnsembleFilter> running(boolean uncertain) {
        return uncertain ? entries.values().stream().map(Entry::filter).toList() : List.of(leader());
    }

    void advance(double time, boolean uncertain) {
        running(uncertain).forEach(filter -> filter.advance(time, uncertain));
    }

    void enter(Stretch next, boolean uncertain) {
        running(uncertain).forEach(filter -> filter.enter(next, uncertain));
    }

    /** Weighs in readings of one time, which lies in the present step. */
    void correct(List<Measurement> readings) {
        Frame frame = frame(readings);
        Map<Hypothesis, Assimilation.Evidence> evidence = new EnumMap<>(Hypothesis.class);
        entries.replaceAll((hypothesis, entry) -> {
            Assimilation.Evidence own = entry.filter().correct(frame);
            evidence.put(hypothesis, own);
            double score = entry.score() + own.logLikelihood();
            return new Entry(entry.filter(), Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score);
        });
        leading = choose(evidence, frame);
        rescore(score(leading));
    }

    /** Of those that may lead, the one that it would cost most to pass over. */
    private Hypothesis choose(Map<Hypothesis, Assimilation.Evidence> evidence, Frame frame) {
        // No surprise is followed if the likeliest of its explanations puts it down to a sensor.
        boolean lasting = evidence.entrySet().stream()
                .filter(each -> each.getKey().followsSurprises())
                .max(Comparator.comparingDouble(each -> score(each.getKey())))
                .map(each -> each.getValue().lasting())
                .orElse(false);
        Hypothesis chosen = leading;
        for (Map.Entry<Hypothesis, Assimilation.Evidence> each : evidence.entrySet()) {
            Hypothesis other = each.getKey();
            if (score(other) + other.stake() > score(chosen) + chosen.stake()
                    && mayLead(other, each.getValue(), frame.following(), lasting)) {
                chosen = other;
            }
        }
        return chosen;
    }

    private double score(Hypothesis hypothesis) {
        return Objects.requireNonNull(entries.get(hypothesis)).score();
    }

    /** However well it scores, no fault is acted on before a second reading bears it out. */
    private boolean mayLead(Hypothesis hypothesis, Assimilation.Evidence evidence, boolean following, boolean lasting) {
        if (hypothesis.followsSurprises()) {
            return following || (lasting && evidence.lasting());
        }
        // With no second sensor to bear witness, a miss of the model's usual size is the model's error.
        if (hypothesis == Hypothesis.ACCURATE_OFFSETS && !leader().hasSeveralSensors()) {
            return false;
        }
        return !hypothesis.doubtsSensors() || evidence.reread();
    }

    /** All filters leave out the same stale readings, so that their scores compare. */
    private Frame frame(List<Measurement> readings) {
        Stretch stretch = leader().stretch();
        double time = readings.get(0).time();
        double[] clocks = new double[readings.size()];
        Arrays.fill(clocks, Math.max(0, time - stretch.origin()));
        double[][] plain =
                stretch.simulation().evaluate(clocks, Measurement.coordinates(readings, levels.axes()), clocks.length);
        return new Frame(
                time,
                IntStream.range(0, readings.size())
                        .mapToObj(i -> {
                            Measurement reading = readings.get(i);
                            int output = reading.output();
                            double alone = levels.read(output, plain[output][i])
                                    + levels.errors.get(output).dailyCycle(time);
                            return new Frame.Item(reading, alone, leader().isStale(reading, alone));
                        })
                        .toList(),
                leading.doubtsInputs());
    }

    private void rescore(double best) {
        EnsembleFilter leader = leader();
        entries.replaceAll((hypothesis, entry) ->
                new Entry(entry.filter(), hypothesis == leading ? 0 : Math.min(CHANGE, entry.score() - best)));
        Entry start = entries.get(Hypothesis.WRONG_START);
        if (start != null && !(start.score() >= -HOPELESS)) {
            entries.remove(Hypothesis.WRONG_START);
        }
        entries.replaceAll((hypothesis, entry) -> {
            double odds = hypothesis.doubtsInputs() && leading.doubtsInputs() ? PACE : CHANGE;
            return entry.score() >= -2 * odds ? entry : new Entry(leader.under(hypothesis), -odds);
        });
    }

    void write(DoubleStream.Builder out, double time) {
        out.add(Hypothesis.STORED.indexOf(leading)).add(BANK).add(entries.size());
        entries.forEach((hypothesis, entry) -> {
            out.add(Hypothesis.STORED.indexOf(hypothesis)).add(entry.score());
            entry.filter().write(out, time);
        });
    }

    /** Reads {@link #write}, or the memory of the single filter of earlier releases. */
    static FilterBank read(DoubleBuffer in, Model model, NoiseLevels levels, Stretch stretch, double time) {
        double second = in.get(in.position() + 1);
        if (second != BANK) {
            Hypothesis held = second > levels.usualShare ? Hypothesis.WRONG_INPUTS : Hypothesis.USUAL;
            EnsembleFilter single = new EnsembleFilter(model, levels, held, stretch, time);
            single.readSingle(in, time);
            return resume(levels, single);
        }
        Hypothesis leading = Hypothesis.STORED.get((int) in.get());
        in.get();
        Map<Hypothesis, Entry> entries = new EnumMap<>(Hypothesis.class);
        for (int left = (int) in.get(); left > 0; left--) {
            Hypothesis hypothesis = Hypothesis.STORED.get((int) in.get());
            Entry entry = new Entry(new EnsembleFilter(model, levels, hypothesis, stretch, time), in.get());
            entry.filter().read(in, time);
            entries.put(hypothesis, entry);
        }
        Entry leader = entries.get(leading);
        if (leader == null) {
            throw new IndexOutOfBoundsException("no filter leads");
        }
        FilterBank bank = resume(levels, leader.filter());
        bank.entries.putAll(entries);
        return bank;
    }
}
