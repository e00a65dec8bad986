package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.prediction.filter.Assimilation.Evidence;
import org.ldnet.engine.prediction.filter.Assimilation.Expected;

/**
 * The members' filters under one hypothesis, on one clock. Each has its own gain, since their latent spaces differ, but
 * all are corrected by the error of their mean, which is what the noise levels describe.
 */
final class EnsembleFilter {
    /** In steps: rounding may put a step's own time just before it. */
    static final double ROUNDING = 1e-6;

    private static final int MOST_SITES = 24;
    private static final int MOST_DISTURBANCES = 96;

    private final NoiseLevels levels;
    private final Hypothesis hypothesis;
    private final double dt;
    private final List<MemberFilter> members;
    private final Sensors sensors;
    private Stretch stretch;
    private long step;
    private Sites sites;
    private double lastReading;

    /** Starts at a time from the states that the model has without readings. */
    EnsembleFilter(Model model, NoiseLevels levels, Hypothesis hypothesis, Stretch stretch, double time) {
        this.levels = levels;
        this.hypothesis = hypothesis;
        this.stretch = stretch;
        dt = model.timeStep();
        Dynamics linearized = stretch.linearization();
        members = (model.networks().isEmpty()
                        ? Stream.<Dynamics>of(new Dynamics.Uncorrected(stretch.simulation()))
                        : model.networks().stream()
                                .map(member -> linearized == null ? NetworkDynamics.of(member, stretch) : linearized))
                .map(dynamics -> new MemberFilter(dynamics, levels, true))
                .toList();
        sensors = new Sensors(levels);
        sites = Sites.none(levels.reach());
        lastReading = time;
        shift(1, uncorrected(time));
    }

    private EnsembleFilter(EnsembleFilter other, Hypothesis hypothesis, boolean uncertain) {
        this.hypothesis = hypothesis;
        levels = other.levels;
        dt = other.dt;
        members = other.members.stream().map(member -> member.copy(uncertain)).toList();
        sensors = uncertain ? other.sensors.copy() : new Sensors(levels);
        stretch = other.stretch;
        step = other.step;
        sites = other.sites;
        lastReading = other.lastReading;
    }

    /** A copy without the covariances. */
    EnsembleFilter forecaster() {
        return new EnsembleFilter(this, hypothesis, false);
    }

    /** Without coordinates, the one sensor is what the model has learned, so a small offset is the model's error. */
    boolean allows(Hypothesis other) {
        MemberFilter member = members.get(0);
        return switch (other) {
            case USUAL -> true;
            case OFFSETS, ACCURATE, ACCURATE_OFFSETS -> levels.axes() > 0;
            case WRONG_INPUTS, UNKNOWN_INPUTS -> member.inputs() > 0;
            case WRONG_START -> member.latent() > 0;
        };
    }

    /** A copy for which another hypothesis holds from now on. */
    EnsembleFilter under(Hypothesis other) {
        EnsembleFilter copy = new EnsembleFilter(this, other, true);
        if (other.errorShare < hypothesis.errorShare) {
            copy.members.forEach(member -> member.shrinkErrors(other.errorShare));
        }
        switch (other) {
            case USUAL -> copy.assimilation().dropSmallOffsets();
            case OFFSETS, ACCURATE, ACCURATE_OFFSETS -> copy.assimilation().doubtSensors();
            case WRONG_START -> copy.doubtStates();
            default -> {
                if (!hypothesis.doubtsInputs()) {
                    copy.members.forEach(MemberFilter::doubtInputs);
                }
            }
        }
        return copy;
    }

    /** Takes the present states to be unknown. */
    void doubtStates() {
        members.forEach(MemberFilter::doubtStates);
    }

    private Assimilation assimilation() {
        return new Assimilation(levels, hypothesis, members, sensors);
    }

    /** @param followed as {@link Diagnosis#followed} */
    Diagnosis diagnosis(double followed) {
        return assimilation().diagnosis(followed);
    }

    Hypothesis hypothesis() {
        return hypothesis;
    }

    Stretch stretch() {
        return stretch;
    }

    private Model.State uncorrected(double time) {
        return stretch.simulation().state(time - stretch.origin() + ROUNDING * dt);
    }

    private void shift(double factor, Model.State by) {
        int at = 0;
        for (MemberFilter member : members) {
            member.shift(factor, by, at);
            at += member.latent();
        }
        step = by.step();
    }

    /** Steps on to the step that holds a time. */
    void advance(double time, boolean uncertain) {
        advanceToStep((long) ((time - stretch.origin()) / dt + ROUNDING), uncertain);
    }

    private void advanceToStep(long last, boolean uncertain) {
        for (; step < last; step++) {
            for (MemberFilter member : members) {
                member.advance(uncertain, hypothesis);
            }
        }
    }

    /** Goes on in the next window. The disturbances last; the other corrections do if the window's warm-up joins the two. */
    void enter(Stretch next, boolean uncertain) {
        Model.State end = uncorrected(stretch.to());
        advanceToStep(end.step(), uncertain);
        shift(-1, end);
        boolean joined = next.origin() < stretch.to() - ROUNDING * dt && next.from() < stretch.to() + dt;
        stretch = next;
        for (MemberFilter member : members) {
            member.enter(next);
            if (!joined) {
                member.restart(uncertain);
            }
        }
        shift(1, uncorrected(next.from()));
    }

    boolean hasSeveralSensors() {
        return sensors.all().size() > 1;
    }

    boolean isStale(Measurement reading, double alone) {
        return sensors.isStale(reading, alone);
    }

    /** Weighs in readings of one time, which lies in the present step. */
    Evidence correct(Frame frame) {
        double time = frame.time();
        frame.items().stream().filter(Frame.Item::stale).forEach(item -> sensors.skip(item.reading(), item.alone()));
        List<Frame.Item> items =
                frame.items().stream().filter(item -> !item.stale()).toList();
        if (items.isEmpty()) {
            return new Evidence(0, false, true);
        }
        List<Measurement> readings = items.stream().map(Frame.Item::reading).toList();
        List<double[]> points =
                readings.stream().map(reading -> levels.scaled(reading.point())).toList();
        double[] decays = decays(time);
        sites = sites.covering(points, Math.max(1, Math.min(MOST_SITES, MOST_DISTURBANCES / levels.perSite())));
        members.forEach(member -> member.age(decays, sites.size() * levels.perSite(), hypothesis));
        lastReading = time;

        double[][] bases = points.stream().map(sites::basis).toArray(double[][]::new);
        List<MemberFilter.Outputs> each = outputs(time, Measurement.coordinates(readings, levels.axes()), bases, true);
        List<Expected> expected = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            int point = i;
            int output = readings.get(i).output();
            ErrorModel error = levels.errors.get(output);
            expected.add(new Expected(
                    items.get(i),
                    error.dailyCycle(time) + mean(each, output, i),
                    each.stream().map(own -> own.derivatives()[output][point]).toArray(double[][]::new),
                    hypothesis.errorShare * error.persistent() * Sites.unexplained(bases[i])));
        }
        Evidence evidence = assimilation().weigh(expected, frame.following());
        sensors.trim(time);
        return evidence;
    }

    private double[] decays(double time) {
        return levels.decays(sites.size() * levels.perSite(), time - lastReading);
    }

    private double share(double time) {
        return Math.max(0, (time - stretch.origin()) / dt - step);
    }

    private List<MemberFilter.Outputs> outputs(
            double time, double[][] coordinates, double[][] bases, boolean derivatives) {
        double[] decays = decays(time);
        double clock = Math.max(0, time - stretch.origin());
        return members.stream()
                .map(member -> member.outputs(clock, share(time), coordinates, bases, decays, derivatives))
                .toList();
    }

    /** The members' mean in the user's units, on the scale of the noise levels. */
    private double mean(List<MemberFilter.Outputs> each, int output, int point) {
        boolean logarithmic = levels.isLogarithmic(output);
        double sum = 0;
        for (MemberFilter.Outputs own : each) {
            sum += logarithmic ? Math.exp(own.values()[output][point]) : own.values()[output][point];
        }
        return logarithmic ? Math.log(sum / each.size()) : sum / each.size();
    }

    /** At a time within the present step. */
    Filter.Estimate estimate(double time, double[][] coordinates, int count, boolean uncertain) {
        double[][] bases = new double[count][];
        Arrays.setAll(
                bases,
                i -> sites.basis(levels.scaled(
                        Arrays.stream(coordinates).mapToDouble(axis -> axis[i]).toArray())));
        List<MemberFilter.Outputs> each = outputs(time, coordinates, bases, uncertain);
        double[][] values = new double[levels.errors.size()][count];
        double[][] widths = new double[uncertain ? values.length : 0][count];
        for (int output = 0; output < values.length; output++) {
            double cycle = levels.errors.get(output).dailyCycle(time);
            for (int i = 0; i < count; i++) {
                values[output][i] = levels.inUnits(output, cycle + mean(each, output, i));
            }
            if (!Arrays.stream(values[output]).allMatch(Double::isFinite)) {
                throw new BadInputException(
                        "The readings drive the model's states out of bounds. Check their units and their clock.");
            }
            for (int i = 0; uncertain && i < count; i++) {
                widths[output][i] = width(each, output, i, time, Sites.unexplained(bases[i]));
            }
        }
        return new Filter.Estimate(values, widths);
    }

    /** The deviation of the error over that without readings. Only a fault takes it above one. */
    private double width(List<MemberFilter.Outputs> each, int output, int point, double time, double unexplained) {
        ErrorModel error = levels.errors.get(output);
        double remembered = (1 - unexplained) * error.covariance(2 * (time - lastReading), 0);
        // Intervals do not rest on the run being an easy one.
        double variance = error.white() + error.persistent() - hypothesis.errorShare * remembered;
        for (int m = 0; m < members.size(); m++) {
            variance += members.get(m).variance(each.get(m).derivatives()[output][point]) / members.size();
        }
        double ratio = variance / (error.white() + error.persistent());
        return Math.sqrt(hypothesis.followsSurprises() ? ratio : Math.min(1, ratio));
    }

    /** The first member's; none for a baseline. */
    double[] latentStates(double time) {
        MemberFilter first = members.get(0);
        return Arrays.copyOf(first.between(share(time), false), first.latent());
    }

    /** Writes all that it knows at a time, with the latent states as departures from those without readings. */
    void write(DoubleStream.Builder out, double time) {
        Model.State plain = uncorrected(time);
        advanceToStep(plain.step(), true);
        out.add(lastReading).add(members.get(0).sensorOffsets()).add(sites.size());
        sites.points().forEach(point -> Arrays.stream(point).forEach(out));
        shift(-1, plain);
        members.forEach(member -> member.write(out));
        shift(1, plain);
        sensors.write(out);
    }

    /** Reads {@link #write} into a filter that has just started at the same time. */
    void read(DoubleBuffer in, double time) {
        lastReading = in.get();
        int offsets = Objects.checkIndex((int) in.get(), Assimilation.MOST_OFFSETS + 1);
        readSites(in);
        members.forEach(member -> member.read(in, sites.size() * levels.perSite(), offsets));
        shift(1, uncorrected(time));
        sensors.read(in, offsets);
    }

    /** Reads the layout of earlier releases, which has no sensors, and for each member a second covariance. */
    void readSingle(DoubleBuffer in, double time) {
        lastReading = in.get();
        in.get();
        readSites(in);
        for (MemberFilter member : members) {
            member.read(in, sites.size() * levels.perSite(), 0);
            new Covariance(member.size()).read(in);
        }
        shift(1, uncorrected(time));
    }

    private void readSites(DoubleBuffer in) {
        for (int left = (int) Math.min(MOST_SITES, in.get()); left > 0; left--) {
            double[] point = new double[levels.axes()];
            in.get(point);
            sites = sites.with(point);
        }
    }
}
