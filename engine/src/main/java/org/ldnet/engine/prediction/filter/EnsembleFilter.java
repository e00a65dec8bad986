package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * The members' filters under one hypothesis, on one clock. Each has its own gain, since their latent spaces differ, but
 * all are corrected by the error of their mean, which is what the noise levels describe.
 */
final class EnsembleFilter {
    /** In steps: rounding may put a step's own time just before it. */
    static final double ROUNDING = 1e-6;

    private static final int MOST_SITES = 24;
    private static final int MOST_DISTURBANCES = 96;
    private static final int MOST_OFFSETS = 32;
    /** In the model's deviations: what {@link Hypothesis#OFFSETS} expects of an offset. */
    private static final double SMALL_OFFSET = 2;
    /** In the model's deviations. Its own errors have bursts, as after a jump of an input, which must not count. */
    private static final double SURPRISE = 3;

    /**
     * What one frame says of the hypothesis.
     *
     * @param lasting whether it bears out a surprise that earlier readings gave
     * @param reread whether one of its sensors had been read before
     */
    record Evidence(double logLikelihood, boolean lasting, boolean reread) {}

    private final NoiseLevels levels;
    private final Hypothesis hypothesis;
    private final double dt;
    private final List<MemberFilter> members;
    private final Sensors sensors;
    private Stretch stretch;
    private long step;
    private Sites sites;
    private int offsets;
    private double lastReading;

    /** Starts at a time from the states that the model has without readings. */
    EnsembleFilter(Model model, NoiseLevels levels, Hypothesis hypothesis, Stretch stretch, double time) {
        this.levels = levels;
        this.hypothesis = hypothesis;
        this.stretch = stretch;
        dt = model.timeStep();
        members = (model.networks().isEmpty()
                        ? Stream.<Dynamics>of(new Dynamics.Uncorrected(stretch.simulation()))
                        : model.networks().stream().map(member -> NetworkDynamics.of(member, stretch)))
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
        offsets = other.offsets;
        lastReading = other.lastReading;
    }

    /** A copy without the covariances. */
    EnsembleFilter forecaster() {
        return new EnsembleFilter(this, hypothesis, false);
    }

    /** Without coordinates, the one sensor is what the model has learned, so a small offset is the model's own error. */
    boolean allows(Hypothesis other) {
        MemberFilter member = members.get(0);
        return switch (other) {
            case USUAL -> true;
            case OFFSETS, ACCURATE -> levels.axes() > 0;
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
            case USUAL -> copy.dropSmallOffsets();
            case OFFSETS, ACCURATE -> copy.doubtSensors();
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

    private double smallOffset(int output) {
        return SMALL_OFFSET * SMALL_OFFSET * hypothesis.errorShare * levels.total(output);
    }

    /** Gives a small offset to each sensor that is taken to be true. */
    private void doubtSensors() {
        for (Sensors.Sensor sensor : sensors.all()) {
            if (offsetVariance(sensor.offset()) == 0) {
                sensors.put(sensor.withOffset(
                        resetOffset(sensor.offset(), smallOffset(sensor.last().output()))));
            }
        }
    }

    /** Takes sensors with small offsets to be true, as if each offset had been read as zero. */
    private void dropSmallOffsets() {
        for (Sensors.Sensor sensor : sensors.all()) {
            int number = sensor.offset();
            double total = levels.total(sensor.last().output());
            double offset = offset(number);
            if (offsetVariance(number) > 0 && offset * offset < SURPRISE * SURPRISE * total) {
                double[] none = {};
                members.forEach(member ->
                        member.correct(member.withSensorOffset(none, number), -offset, ROUNDING * total, none));
                resetOffset(number, 0);
            }
        }
    }

    /** Returns the offset's number: a new one if there was none, or none if there is no room. */
    private int resetOffset(int number, double variance) {
        if (number != Sensors.NO_OFFSET) {
            members.forEach(member -> member.resetSensorOffset(number, variance));
            return number;
        }
        if (offsets == MOST_OFFSETS) {
            return number;
        }
        members.forEach(MemberFilter::addSensorOffset);
        return resetOffset(offsets++, variance);
    }

    private double offset(int number) {
        return number == Sensors.NO_OFFSET ? 0 : average(m -> members.get(m).sensorOffset(number));
    }

    private double offsetVariance(int number) {
        return number == Sensors.NO_OFFSET ? 0 : average(m -> members.get(m).sensorOffsetVariance(number));
    }

    private double average(IntToDoubleFunction ofMember) {
        double sum = 0;
        for (int m = 0; m < members.size(); m++) {
            sum += ofMember.applyAsDouble(m);
        }
        return sum / members.size();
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
        Evidence evidence = weigh(expected, frame.following());
        sensors.trim(time);
        return evidence;
    }

    /**
     * The field at a sensor before the readings of its time.
     *
     * @param derivatives by each member's state
     * @param unexplained the variance of the disturbances that have no state
     */
    private record Expected(Frame.Item item, double value, double[][] derivatives, double unexplained) {
        Measurement reading() {
            return item.reading();
        }
    }

    /** The least surprising readings go first, so that they can speak against the others. */
    private Evidence weigh(List<Expected> frame, boolean following) {
        boolean reread = frame.stream().anyMatch(own -> !sensors.isNew(own.reading()));
        double[] surprises = frame.stream()
                .mapToDouble(own -> Math.pow(value(own) - own.value(), 2)
                        / (sensors.variance(own.reading()) + variance(own, sensors.offset(own.reading()))))
                .toArray();
        double[][] moved =
                members.stream().map(member -> new double[member.size()]).toArray(double[][]::new);
        double logLikelihood = 0;
        double lasting = 0;
        // While an input is unknown, sensors that all jump together show a jump of that input.
        boolean mayShift = !following || frame.size() == 1;
        for (int i : IntStream.range(0, surprises.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> surprises[i]))
                .toList()) {
            Expected own = frame.get(i);
            SensorNoise.Update update = weigh(own, moved, mayShift);
            logLikelihood += Math.log(update.likelihood());
            if (update.kind() == SensorNoise.Kind.REGULAR) {
                mayShift = true;
                // The correction that earlier readings asked for, and that which this one asks for.
                double earlier = own.value() - own.item().alone();
                double now = value(own) - own.item().alone();
                double least = earlier * now > 0 ? Math.min(earlier * earlier, now * now) : 0;
                lasting += least / levels.total(own.reading().output());
            }
        }
        return new Evidence(logLikelihood, lasting > SURPRISE * SURPRISE * frame.size(), reread);
    }

    /** Judges one reading, and corrects the members unless it is an outlier. They have {@code moved} in this frame. */
    private SensorNoise.Update weigh(Expected own, double[][] moved, boolean mayShift) {
        Measurement reading = own.reading();
        int number = sensors.offset(reading);
        double usualOffset = hypothesis.doubtsSensors() ? smallOffset(reading.output()) : 0;
        if (usualOffset > 0 && sensors.isNew(reading)) {
            number = resetOffset(number, usualOffset);
        }
        double miss = levels.read(reading.output(), reading.value())
                - own.value()
                - average(m -> Kernels.dot(own.derivatives()[m], moved[m]));
        double innovation = miss - offset(number);
        SensorNoise.Update update = sensors.judge(reading, innovation, variance(own, number), mayShift);
        boolean used = update.kind() == SensorNoise.Kind.REGULAR;
        if (update.kind() == SensorNoise.Kind.SHIFTED) {
            boolean mended = Math.abs(miss) < Math.abs(innovation) / SURPRISE;
            number = resetOffset(number, mended ? usualOffset : SURPRISE * SURPRISE * miss * miss);
            innovation = miss;
            used = number != Sensors.NO_OFFSET;
        }
        sensors.record(reading, own.item().alone(), update, used, number);
        double noise = sensors.variance(reading) + own.unexplained();
        for (int m = 0; used && m < members.size(); m++) {
            MemberFilter member = members.get(m);
            member.correct(member.withSensorOffset(own.derivatives()[m], number), innovation, noise, moved[m]);
        }
        return update;
    }

    /** A reading less its sensor's offset, on the scale of the noise levels. */
    private double value(Expected own) {
        return levels.read(own.reading().output(), own.reading().value()) - offset(sensors.offset(own.reading()));
    }

    /** Of the field at a sensor, with an offset. */
    private double variance(Expected own, int offset) {
        return own.unexplained()
                + average(m -> members.get(m).variance(members.get(m).withSensorOffset(own.derivatives()[m], offset)));
    }

    /** @param followed as {@link Diagnosis#followed} */
    Diagnosis diagnosis(double followed) {
        List<Diagnosis.Sensor> all = sensors.all().stream()
                .map(sensor -> {
                    Measurement last = sensor.last();
                    double unit = levels.isLogarithmic(last.output()) ? Math.abs(last.value()) : 1;
                    return new Diagnosis.Sensor(
                            last,
                            unit * Math.sqrt(sensors.variance(last)),
                            levels.isLogarithmic(last.output())
                                    ? -unit * Math.expm1(-offset(sensor.offset()))
                                    : offset(sensor.offset()),
                            unit * Math.sqrt(Math.max(0, offsetVariance(sensor.offset()))),
                            unit * Math.sqrt(levels.total(last.output())));
                })
                .toList();
        return new Diagnosis(all, sensors.rejections(), hypothesis.doubtsInputs(), followed);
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
                throw new BadInputException("The readings drive the model's states out of bounds. Check their units and their clock.");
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
        out.add(lastReading).add(offsets).add(sites.size());
        sites.points().forEach(point -> Arrays.stream(point).forEach(out));
        shift(-1, plain);
        members.forEach(member -> member.write(out));
        shift(1, plain);
        sensors.write(out);
    }

    /** Reads {@link #write} into a filter that has just started at the same time. */
    void read(DoubleBuffer in, double time) {
        lastReading = in.get();
        offsets = Objects.checkIndex((int) in.get(), MOST_OFFSETS + 1);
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
