package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * The members' filters on one clock. Each has its own gain, since their latent spaces differ, but all are corrected by
 * the error of their mean, which is what the noise levels describe.
 */
final class EnsembleFilter {
    /** In steps: rounding may put a step's own time just before it. */
    static final double ROUNDING = 1e-6;

    private static final int MOST_SITES = 24;
    private static final int MOST_DISTURBANCES = 96;
    /** One reading is a surprise from four standard deviations on. */
    private static final double GATE = 15;

    /** A fault makes the model miss by this many of its deviations at once, or by {@link #LASTING} for some time. */
    private static final double SUDDEN = 10;

    private static final double LASTING = 4;

    private static final double MOST_FAULTS = 100;

    private final NoiseLevels levels;
    private final double dt;
    private final List<MemberFilter> members;
    private Stretch stretch;
    private long step;
    private Sites sites;
    private double lastReading;
    /** The share of the faults that the last surprise showed. It fades as an input's offset does. */
    private double surprise;

    /** Starts at a time from the states that the model has without readings. */
    EnsembleFilter(Model model, NoiseLevels levels, Stretch stretch, double time) {
        this(
                levels,
                model.timeStep(),
                (model.networks().isEmpty()
                                ? Stream.<Dynamics>of(new Dynamics.Uncorrected(stretch.simulation()))
                                : model.networks().stream().map(member -> NetworkDynamics.of(member, stretch)))
                        .map(dynamics -> new MemberFilter(dynamics, levels, true))
                        .toList(),
                stretch);
        lastReading = time;
        shift(1, uncorrected(time));
    }

    private EnsembleFilter(NoiseLevels levels, double dt, List<MemberFilter> members, Stretch stretch) {
        this.levels = levels;
        this.dt = dt;
        this.members = members;
        this.stretch = stretch;
        sites = Sites.none(levels.reach());
    }

    /** A copy without the covariances. */
    EnsembleFilter forecaster() {
        EnsembleFilter copy = new EnsembleFilter(
                levels, dt, members.stream().map(MemberFilter::forecaster).toList(), stretch);
        copy.step = step;
        copy.sites = sites;
        copy.lastReading = lastReading;
        return copy;
    }

    /** Takes the present states to be unknown. */
    void doubtStates() {
        members.forEach(MemberFilter::doubtStates);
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
                member.advance(uncertain, levels.usualShare + surprise);
            }
            surprise *= levels.offsetDecay * levels.offsetDecay;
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

    /** Weighs in readings of one time, which lies in the present step. Returns whether they were a surprise. */
    boolean correct(List<Measurement> frame) {
        double time = frame.get(0).time();
        List<double[]> points =
                frame.stream().map(reading -> levels.scaled(reading.point())).toList();
        boolean atStart = step == 0 && sites.size() == 0;
        double[] decays = decays(time);
        sites = sites.covering(points, Math.max(1, Math.min(MOST_SITES, MOST_DISTURBANCES / levels.perSite())));
        members.forEach(member -> member.age(decays, sites.size() * levels.perSite(), surprise));
        lastReading = time;

        double[][] bases = points.stream().map(sites::basis).toArray(double[][]::new);
        List<MemberFilter.Outputs> expected =
                outputs(time, Measurement.coordinates(frame, points.get(0).length), bases, true);
        double[] innovations = new double[frame.size()];
        double[] noises = new double[frame.size()];
        double[][][] combinations = new double[frame.size()][members.size()][];
        for (int i = 0; i < frame.size(); i++) {
            int output = frame.get(i).output();
            ErrorModel error = levels.errors.get(output);
            innovations[i] =
                    levels.read(output, frame.get(i).value()) - error.dailyCycle(time) - mean(expected, output, i);
            noises[i] = levels.white(output, frame.get(i).value()) + error.persistent() * Sites.unexplained(bases[i]);
            for (int m = 0; m < members.size(); m++) {
                combinations[i][m] = expected.get(m).derivatives()[output][i];
            }
        }
        if (atStart && isSurprise(innovations, variances(noises, combinations))) {
            // No input has had time to act, so the run does not start as those of training did.
            doubtStates();
        }
        double[] variances = variances(noises, combinations);
        boolean surprised = isSurprise(innovations, variances) && (atStart || isOff(frame, innovations));
        if (surprised) {
            admitFaults(innovations, variances, combinations);
        }

        double[][] moved =
                members.stream().map(member -> new double[member.size()]).toArray(double[][]::new);
        for (int i = 0; i < frame.size(); i++) {
            double left = innovations[i];
            for (int m = 0; m < members.size(); m++) {
                left -= Kernels.dot(combinations[i][m], moved[m]) / members.size();
            }
            for (int m = 0; m < members.size(); m++) {
                members.get(m).correct(combinations[i][m], left, noises[i], moved[m]);
            }
        }

        return surprised;
    }

    /**
     * Whether the model alone misses the readings by more than its own errors explain. Those have bursts, as after a jump of
     * an input. Taken for a fault, a burst would spoil the forecasts for as long as an offset lasts.
     */
    private boolean isOff(List<Measurement> frame, double[] innovations) {
        double time = frame.get(0).time();
        double[] clocks = new double[frame.size()];
        Arrays.fill(clocks, Math.max(0, time - stretch.origin()));
        double[][] alone = stretch.simulation()
                .evaluate(clocks, Measurement.coordinates(frame, frame.get(0).point().length), clocks.length);
        double squares = 0;
        double lasting = 0;
        for (int i = 0; i < frame.size(); i++) {
            int output = frame.get(i).output();
            double value = frame.get(i).value();
            ErrorModel error = levels.errors.get(output);
            double miss = levels.read(output, value) - levels.read(output, alone[output][i]) - error.dailyCycle(time);
            double variance = levels.white(output, value) + error.persistent();
            squares += miss * miss / variance;
            // The miss less the innovation is the correction that earlier readings have asked for.
            lasting += miss * (miss - innovations[i]) / variance;
        }
        return squares > SUDDEN * SUDDEN * frame.size() || lasting > LASTING * LASTING * frame.size();
    }

    /** Those that the innovations should have. */
    private double[] variances(double[] noises, double[][][] combinations) {
        double[] variances = noises.clone();
        for (int i = 0; i < variances.length; i++) {
            for (int m = 0; m < members.size(); m++) {
                variances[i] += members.get(m).variance(combinations[i][m]) / members.size();
            }
        }
        return variances;
    }

    private static double excess(double[] innovations, double[] variances) {
        return Kernels.dot(innovations, MathArrays.ebeDivide(innovations, variances)) - innovations.length;
    }

    private static boolean isSurprise(double[] innovations, double[] variances) {
        return excess(innovations, variances) >= GATE * Math.sqrt(innovations.length);
    }

    /** Adds as much of the faults as explains innovations that are too large for their variances. */
    private void admitFaults(double[] innovations, double[] variances, double[][][] combinations) {
        int count = innovations.length;
        double explained = 0;
        for (int i = 0; i < count; i++) {
            for (int m = 0; m < members.size(); m++) {
                explained += members.get(m).faultVariance(combinations[i][m]) / members.size() / variances[i];
            }
        }
        double share = Math.min(MOST_FAULTS, excess(innovations, variances) / explained);
        members.forEach(member -> member.admitFaults(share));
        surprise = Math.min(1, surprise + share);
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
                throw new BadInputException("The readings drive the model's states out of bounds. Check their units and"
                        + " their clock, or give a larger noise of the readings (reading-noise).");
            }
            for (int i = 0; uncertain && i < count; i++) {
                widths[output][i] = width(each, output, i, time, Sites.unexplained(bases[i]));
            }
        }
        return new Filter.Estimate(values, widths);
    }

    /** The deviation of the error over that without readings. Only a surprise takes it above one. */
    private double width(List<MemberFilter.Outputs> each, int output, int point, double time, double unexplained) {
        ErrorModel error = levels.errors.get(output);
        double remembered = (1 - unexplained) * error.covariance(2 * (time - lastReading), 0);
        double variance = error.white() + error.persistent() - remembered;
        for (int m = 0; m < members.size(); m++) {
            variance += members.get(m).variance(each.get(m).derivatives()[output][point]) / members.size();
        }
        double ratio = variance / (error.white() + error.persistent());
        return Math.sqrt(surprise > levels.usualShare ? ratio : Math.min(1, ratio));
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
        out.add(lastReading).add(surprise).add(sites.size());
        sites.points().forEach(point -> Arrays.stream(point).forEach(out));
        shift(-1, plain);
        members.forEach(member -> member.write(out));
        shift(1, plain);
    }

    /** Reads {@link #write} into a filter that has just started at the same time. */
    void read(DoubleBuffer in, int axes, double time) {
        lastReading = in.get();
        surprise = in.get();
        for (int left = (int) Math.min(MOST_SITES, in.get()); left > 0; left--) {
            double[] point = new double[axes];
            in.get(point);
            sites = sites.with(point);
        }
        members.forEach(member -> member.read(in, sites.size() * levels.perSite()));
        shift(1, uncorrected(time));
    }
}
