package org.ldnet.engine.fitting.direct;

import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.RungeKutta;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Workers;

/** A model of outputs without coordinates whose dynamics are given. Each stage lowers the penalty on its readout. */
public final class FixedFit implements DirectFit {
    private static final double FIRST_PENALTY = 1e-2;
    private static final double LINEAR_FACTOR = 0.05;
    private static final double NETWORK_FACTOR = 0.2;
    private static final double LEAST_PENALTY = 1e-10;
    private static final int SEARCH_STEPS = 16;
    private static final int MOST_STEPS = 100_000;
    private static final int MOST_FRAMES = 24_000;
    /** A network is searched on fewer, as long as each of its weights has some. */
    private static final int NETWORK_FRAMES = 4000;

    private static final int FRAMES_PER_WEIGHT = 8;

    private final Architecture form;
    private final double[] dynamics;
    /** Whether the linear layer is penalised too. */
    private final boolean shrinks;

    private final Optional<Readout> readout;

    private FixedFit(Architecture form, double[] dynamics, boolean shrinks, List<Sample> all) {
        List<Sample> samples = excerpt(form, all);
        this.form = form;
        this.dynamics = dynamics;
        this.shrinks = shrinks;
        int frames = 1
                + (form.hasNetworks()
                                ? Math.max(NETWORK_FRAMES, FRAMES_PER_WEIGHT * (form.weights() - form.stateWeights()))
                                : MOST_FRAMES)
                        / samples.size();
        List<double[]> read = new ArrayList<>();
        List<double[]> wanted = new ArrayList<>();
        RandomGenerator random = RandomStreams.CHECK.open(form.settings().value(SEED), 4);
        RungeKutta integrator = new RungeKutta(form.ode(), 1);
        for (Sample sample : samples) {
            Forcing forcing = form.forcing(sample, sample.horizon());
            Trajectory path = integrator.integrate(dynamics, List.of(forcing)).get(0);
            List<Signal> outputs = IntStream.range(0, form.outputs())
                    .mapToObj(output -> observed(sample, output))
                    .flatMap(Optional::stream)
                    .toList();
            for (int frame : Sampler.spread(sample.frames(), outputs.size() < form.outputs() ? 0 : frames, random)) {
                double time = sample.times()[frame];
                read.add(Readout.arguments(form, path, time));
                wanted.add(
                        outputs.stream().mapToDouble(output -> output.at(time)).toArray());
            }
        }
        if (read.isEmpty()) {
            throw new BadInputException("No sample has all the outputs.");
        }
        readout = Optional.of(read).filter(Readout::isBounded).map(rows -> new Readout(rows, wanted, form.latent()));
    }

    /** Evenly spread samples, of so few steps in all that running them is quick. */
    static List<Sample> excerpt(Architecture form, List<Sample> samples) {
        double steps = samples.stream().collect(Collectors.averagingDouble(sample -> form.steps(sample.horizon())));
        return Subsets.spread(samples, (int) Math.ceil(MOST_STEPS / steps), Integer.MAX_VALUE / 2);
    }

    /** The states of a long ARX fit leave nothing for a penalty to pick among. */
    public static FixedFit of(Architecture form, BalancedTruncation arx, List<Sample> samples) {
        double[] weights = new double[form.weights()];
        arx.dynamics(form.latent()).write(form.ode(), weights);
        return new FixedFit(form, weights, false, samples);
    }

    public static FixedFit of(Architecture form, LagBank lags, List<Sample> samples) {
        double[] weights = new double[form.weights()];
        lags.write(form, weights);
        return new FixedFit(form, weights, true, samples);
    }

    /** Scaled, and with straight lines across its gaps; empty if the sample lacks it. */
    private Optional<Signal> observed(Sample sample, int output) {
        double[] values = sample.outputs()[output];
        int[] known = IntStream.range(0, sample.frames())
                .filter(frame -> !Double.isNaN(values[sample.frameStart()[frame]]))
                .toArray();
        Domain.Column column = form.domain().outputs().get(output);
        return known.length == 0
                ? Optional.empty()
                : Optional.of(new Signal(
                        Arrays.stream(known)
                                .mapToDouble(frame -> sample.times()[frame])
                                .toArray(),
                        Arrays.stream(known)
                                .mapToDouble(frame -> column.apply(values[sample.frameStart()[frame]]))
                                .toArray(),
                        false));
    }

    @Override
    public Optional<Result> advance(@Nullable Member from, int stage, RandomGenerator random, Workers workers) {
        double[] weights = (from == null ? dynamics : from.weights()).clone();
        List<Layers> layers = form.decoder().layers();
        double penalty = Math.max(
                LEAST_PENALTY, FIRST_PENALTY * Math.pow(form.hasNetworks() ? NETWORK_FACTOR : LINEAR_FACTOR, stage));
        double ridge = shrinks ? penalty : LEAST_PENALTY;
        return readout.map(own -> {
            if (!form.hasNetworks()) {
                return result(weights, own.fitLinear(layers.get(0), ridge, weights));
            }
            if (from == null) {
                own.drawHidden(layers.get(1), weights, random);
            }
            return result(
                    weights, own.fit(layers.get(0), layers.get(1), ridge, penalty, SEARCH_STEPS, weights, workers));
        });
    }

    private Result result(double[] weights, double[] squares) {
        double[] ranges = form.domain().errorScales(form.settings().value(SHARED_RANGE));
        double[] errors = new double[squares.length];
        Arrays.setAll(
                errors,
                o -> squares[o] * Math.pow(form.domain().outputs().get(o).width() / ranges[o], 2));
        return new Result(new Member(form, weights), errors);
    }
}
