package org.ldnet.engine.onnx;

import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.model.ode.Reading;
import org.ldnet.engine.program.Cycles;

/** The latent dynamics of members of one form, stepped together in one loop. A state is {@code [member][1][latent]}. */
final class Stepping {
    private final Graph graph;
    private final Architecture architecture;
    private final Ode ode;
    private final Feed feed;
    private final GraphAlgebra algebra;
    private final int members;

    Stepping(Architecture architecture, Weights weights, Feed feed) {
        this.architecture = architecture;
        this.feed = feed;
        ode = architecture.ode();
        graph = weights.graph();
        members = weights.members().size();
        algebra =
                new GraphAlgebra(weights, UnaryOperator.identity(), graph.numbers(new double[members], members, 1, 1));
    }

    /** The states at time zero and after each step: {@code [step][member][1][latent]}. */
    Tensor states(Tensor steps) {
        int signals = architecture.signals();
        Map<Reading, Tensor> readings = signals == 0 ? Map.of() : readings(steps);
        Tensor start = algebra.spread(
                ode.expressStart(algebra, () -> algebra.vector(feed.firstFrame().orElseThrow(), ode.startFeatures())));
        Tensor later = graph.loop(steps, DataType.DOUBLE, List.of(start), (step, state) -> {
                    Tensor next = algebra.spread(ode.expressStep(
                            algebra,
                            new GraphAlgebra.Vector(state.get(0), ode.states(), true),
                            reading -> Optional.ofNullable(readings.get(reading))
                                    .map(all -> algebra.vector(all.at(step), signals))
                                    .orElseGet(algebra::empty)));
                    return List.of(next, next);
                })
                .get(1);
        return graph.join(0, List.of(start.shaped(1, members, 1, ode.states()), later));
    }

    /** The scaled inputs at some times, {@code [time][input]}. The form must have an input. */
    Tensor inputsAt(Tensor times) {
        return joined(
                feed.signals().map(signals -> signals.at(times).values()),
                times,
                cycles().map(own -> own.at(column(times)).tensor()));
    }

    /** What each of the scheme's readings gives, as {@code [step][signal]}. */
    private Map<Reading, Tensor> readings(Tensor steps) {
        Tensor numbers =
                graph.integer(0).apply("Range", steps, graph.integer(1)).as(DataType.DOUBLE);
        Map<Reading, Tensor> readings = new HashMap<>();
        ode.scheme().readings().stream()
                .flatMap(List::stream)
                .distinct()
                .forEach(reading -> readings.put(
                        reading,
                        reading.terms().stream()
                                .map(term -> mean(numbers, term).times(term.weight()))
                                .reduce(Tensor::plus)
                                .orElseThrow()));
        return readings;
    }

    private Tensor mean(Tensor steps, Reading.Term term) {
        Tensor from = steps.plus(term.from()).times(ode.dt());
        Optional<Tensor> waves = cycles().map(own ->
                own.mean(column(steps.times(ode.dt())), term.from(), term.to()).tensor());
        if (term.from() == term.to()) {
            Tensor later = from.plus(Reading.Term.ROUNDING * ode.dt());
            return joined(feed.signals().map(signals -> signals.at(from, later).values()), from, waves);
        }
        Tensor to = steps.plus(term.to()).times(ode.dt());
        Optional<Tensor> means = feed.signals()
                .map(signals -> signals.at(to)
                        .integrals()
                        .minus(signals.at(from).integrals())
                        .over(to.minus(from).upright()));
        return joined(means, from.plus(to).times(0.5), waves);
    }

    private Optional<Cycles<GraphAlgebra.Vector>> cycles() {
        return feed.origin()
                .filter(origin -> !architecture.cycles().isEmpty())
                .map(origin -> new Cycles<>(algebra, architecture, algebra.vector(origin, 1)));
    }

    private GraphAlgebra.Vector column(Tensor times) {
        return algebra.vector(times.upright(), 1);
    }

    /** The inputs, then time if it is one, then any cycles. */
    private Tensor joined(Optional<Tensor> signals, Tensor times, Optional<Tensor> waves) {
        List<Tensor> columns = new ArrayList<>(signals.stream().toList());
        if (architecture.settings().value(TIME_INPUT)) {
            columns.add(times.over(architecture.domain().horizon() / 2).plus(-1).upright());
        }
        waves.ifPresent(columns::add);
        return graph.join(1, columns);
    }
}
