package org.ldnet.engine.program;

import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.model.ode.Reading;
import org.ldnet.engine.program.Program.Arguments;
import org.ldnet.engine.program.Program.Interval;

/** Turns one member into a {@link Program}: it scales the arguments, and lets the member's parts restate themselves. */
final class Translation {
    private final Architecture architecture;
    private final Domain domain;
    private final Ode ode;
    private final FirstObservations observed;
    private final Recorder recorder;
    private final List<Interval> intervals;
    private final Arguments arguments;

    Translation(Member member, FirstObservations observed) {
        this.observed = observed;
        architecture = member.architecture();
        domain = architecture.domain();
        ode = architecture.ode();
        recorder = new Recorder(member.weights());
        intervals = ode.scheme().readings().stream()
                .flatMap(List::stream)
                .flatMap(reading -> reading.terms().stream())
                .map(term -> new Interval(term.from(), term.to()))
                .distinct()
                .toList();
        arguments = new Arguments(
                recorder.reserve(
                        architecture.readsFirstFrame() ? architecture.outputs() * observed.points().length : 0),
                recorder.reserve(architecture.cycles().isEmpty() ? 0 : 1),
                recorder.reserve(ode.states()),
                recorder.reserve(1),
                recorder.reserve(intervals.size() * domain.inputs().size()),
                recorder.reserve(domain.inputs().size()),
                recorder.reserve(domain.axes().size()));
    }

    Program program() {
        Routine start = recorder.routine(
                ode.expressStart(recorder, () -> observed.features(recorder, arguments.observations())));
        Map<Reading, Span> known = new HashMap<>();
        Routine step = recorder.routine(
                ode.expressStep(recorder, arguments.state(), reading -> known.computeIfAbsent(reading, this::read)));
        Span inputs = architecture.directInputs() == 0
                ? Span.EMPTY
                : signals(arguments.inputs(), 0, cycles -> cycles.at(arguments.time()));
        Routine decode = recorder.routine(
                architecture.decoder().express(recorder, arguments.state(), inputs, arguments.point()));
        // A steady model never finishes its first step, however long a simulator runs.
        double dt = domain.steady() ? Double.MAX_VALUE : ode.dt();
        return new Program(dt, intervals, recorder.memory(), arguments, start, step, decode);
    }

    private Span read(Reading reading) {
        int count = domain.inputs().size();
        return reading.terms().stream()
                .map(term -> {
                    int interval = intervals.indexOf(new Interval(term.from(), term.to()));
                    Span means = arguments.means().part(interval * count, count);
                    return recorder.times(
                            recorder.constant(term.weight()),
                            signals(
                                    means,
                                    (term.from() + term.to()) / 2,
                                    cycles -> cycles.mean(arguments.time(), term.from(), term.to())));
                })
                .reduce(recorder::plus)
                .orElseThrow();
    }

    /** The scaled inputs, then time if it is an input, taken some share of a step after the time argument, then any cycles. */
    private Span signals(Span inputs, double share, Function<Cycles<Span>, Span> cycles) {
        List<Span> signals = new ArrayList<>(List.of(recorder.scaled(inputs, domain.inputs())));
        if (architecture.settings().value(TIME_INPUT)) {
            double half = domain.horizon() / 2;
            Span time = recorder.plus(arguments.time(), recorder.constant(share * ode.dt()));
            signals.add(recorder.scaled(time, List.of(new Domain.Column("time", 0, domain.horizon(), half, half))));
        }
        if (!architecture.cycles().isEmpty()) {
            signals.add(cycles.apply(new Cycles<>(recorder, architecture, arguments.origin())));
        }
        return recorder.join(signals);
    }
}
