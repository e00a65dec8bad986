package org.ldnet.engine.prediction.filter;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.kernel.Kernels;

/** Judges readings, weighs them into a filter's members, and keeps the offsets of its sensors. */
record Assimilation(NoiseLevels levels, Hypothesis hypothesis, List<MemberFilter> members, Sensors sensors) {
    static final int MOST_OFFSETS = 32;
    /** A sensor's noise has clearly risen if its variance has grown by more than this factor. */
    private static final double NOISIER = 3;
    /** In the model's deviations. Its own errors have bursts, as after a jump of an input, which must not count. */
    static final double SURPRISE = 3;
    /** The share of the model's error variance that is left in a value that is taken to be exact. */
    private static final double EXACT = 1e-6;

    /**
     * What one frame says of the hypothesis.
     *
     * @param lasting whether it bears out a surprise that earlier readings gave
     * @param reread whether one of its sensors had been read before
     */
    record Evidence(double logLikelihood, boolean lasting, boolean reread) {}

    /**
     * The field at a sensor before the readings of its time.
     *
     * @param derivatives by each member's state
     * @param unexplained the variance of the disturbances that have no state
     */
    record Expected(Frame.Item item, double value, double[][] derivatives, double unexplained) {
        Measurement reading() {
            return item.reading();
        }
    }

    /** The least surprising readings go first, so that they can speak against the others. */
    Evidence weigh(List<Expected> frame, boolean following) {
        boolean reread = frame.stream().anyMatch(own -> !sensors.isNew(own.reading()));
        double[] surprises = frame.stream()
                .mapToDouble(own -> Math.pow(value(own) - own.value(), 2)
                        / (sensors.variance(own.reading()) + variance(own, sensors.offset(own.reading()))))
                .toArray();
        double[][] moved =
                members.stream().map(member -> new double[member.size()]).toArray(double[][]::new);
        double logLikelihood = 0;
        double[] borneOut = new double[frame.size()];
        for (int i : IntStream.range(0, surprises.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> surprises[i]))
                .toList()) {
            Expected own = frame.get(i);
            // While an input is unknown, a jump of the readings may as well be one of that input.
            SensorNoise.Update update = weigh(own, moved, !following);
            logLikelihood += Math.log(update.likelihood());
            if (update.kind() == SensorNoise.Kind.REGULAR) {
                // The correction that earlier readings asked for, and that which this one asks for.
                double earlier = own.value() - own.item().alone();
                double now = value(own) - own.item().alone();
                borneOut[i] = earlier * now > 0 ? Math.min(earlier * earlier, now * now) : 0;
            }
        }
        return new Evidence(logLikelihood, isSurprise(frame, borneOut), reread);
    }

    /** Among noisy sensors one may agree with itself by chance, so their median noise counts against each. */
    private boolean isSurprise(List<Expected> frame, double[] squares) {
        double[] totals = frame.stream()
                .mapToDouble(own -> levels.total(own.reading().output()))
                .toArray();
        double[] noises = frame.stream()
                .mapToDouble(own -> sensors.variance(own.reading()))
                .toArray();
        double noise = StatUtils.percentile(MathArrays.ebeDivide(noises, totals), 50);
        return StatUtils.mean(MathArrays.ebeDivide(squares, totals)) > SURPRISE * SURPRISE + 2 * noise;
    }

    /** Judges one reading, and corrects the members unless it is an outlier. They have {@code moved} in this frame. */
    private SensorNoise.Update weigh(Expected own, double[][] moved, boolean mayShift) {
        Measurement reading = own.reading();
        int number = sensors.offset(reading);
        double usualOffset = smallOffset(reading.output());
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
        // The model's own errors have bursts, for which no sensor is blamed.
        boolean faulty = !used && innovation * innovation > SURPRISE * SURPRISE * levels.total(reading.output());
        double earlierNoise = sensors.variance(reading);
        sensors.record(reading, own.item().alone(), update, faulty, number);
        if (number != Sensors.NO_OFFSET && sensors.variance(reading) > NOISIER * earlierNoise) {
            // The offset rests on readings that were trusted too much.
            double room = usualOffset - offsetVariance(number);
            doubtOffset(number, Math.min(room, sensors.variance(reading) - earlierNoise));
        }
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

    private double smallOffset(int output) {
        return hypothesis.sensorOffset * hypothesis.sensorOffset * levels.total(output);
    }

    /** Gives a small offset to each sensor that is taken to be true. */
    void doubtSensors() {
        for (Sensors.Sensor sensor : sensors.all()) {
            if (offsetVariance(sensor.offset()) == 0) {
                sensors.put(sensor.withOffset(
                        resetOffset(sensor.offset(), smallOffset(sensor.last().output()))));
            }
        }
    }

    /** Takes sensors with small offsets to be true, as if each offset had been read as zero. */
    void dropSmallOffsets() {
        for (Sensors.Sensor sensor : sensors.all()) {
            int number = sensor.offset();
            double total = levels.total(sensor.last().output());
            double offset = offset(number);
            if (offsetVariance(number) > 0 && offset * offset < SURPRISE * SURPRISE * total) {
                double[] none = {};
                members.forEach(
                        member -> member.correct(member.withSensorOffset(none, number), -offset, EXACT * total, none));
                resetOffset(number, 0);
            }
        }
    }

    private void doubtOffset(int number, double variance) {
        members.forEach(member -> member.doubtSensorOffset(number, Math.max(0, variance)));
    }

    /** Returns the offset's number: a new one if there was none, or none if there is no room. */
    private int resetOffset(int number, double variance) {
        if (number != Sensors.NO_OFFSET) {
            members.forEach(member -> member.resetSensorOffset(number, variance));
            return number;
        }
        int offsets = members.get(0).sensorOffsets();
        if (offsets == MOST_OFFSETS) {
            return number;
        }
        members.forEach(MemberFilter::addSensorOffset);
        return resetOffset(offsets, variance);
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
}
