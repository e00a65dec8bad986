package org.ldnet.engine.program;

import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.FirstFrame;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.model.ode.Reading;
import org.ldnet.engine.program.Program.Arguments;
import org.ldnet.engine.program.Program.Interval;

/** Turns one member into a {@link Program}: it scales the arguments, and lets the member's parts restate themselves. */
final class Translation {
    private final Architecture architecture;
    private final Domain domain;
    private final Ode ode;
    private final double[][] observed;
    private final Recorder recorder;
    private final List<Interval> intervals;
    private final Arguments arguments;

    Translation(Member member, double[][] observed) {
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
                recorder.reserve(architecture.readsFirstFrame() ? architecture.outputs() * observed.length : 0),
                recorder.reserve(ode.states()),
                recorder.reserve(1),
                recorder.reserve(intervals.size() * domain.inputs().size()),
                recorder.reserve(domain.inputs().size()),
                recorder.reserve(domain.axes().size()));
    }

    Program program() {
        Routine start = recorder.routine(ode.expressStart(recorder, this::firstFrame));
        Map<Reading, Span> known = new HashMap<>();
        Routine step = recorder.routine(
                ode.expressStep(recorder, arguments.state(), reading -> known.computeIfAbsent(reading, this::read)));
        Span inputs = architecture.directInputs() == 0 ? Span.EMPTY : signals(arguments.inputs(), 0);
        Routine decode = recorder.routine(
                architecture.decoder().express(recorder, arguments.state(), inputs, arguments.point()));
        // A steady model never finishes its first step, however long a simulator runs.
        double dt = domain.steady() ? Double.MAX_VALUE : ode.dt();
        return new Program(dt, intervals, recorder.memory(), arguments, start, step, decode);
    }

    private Span firstFrame() {
        Span shares = recorder.constant(Arrays.stream(FirstFrame.shares(observed, domain))
                .flatMapToDouble(Arrays::stream)
                .toArray());
        List<Span> features = new ArrayList<>();
        for (int output = 0; output < architecture.outputs(); output++) {
            Span values = arguments.observations().part(output * observed.length, observed.length);
            Span scaled = scaled(values, List.of(domain.outputs().get(output)));
            features.add(recorder.product(shares, domain.anchors().length, scaled));
        }
        return recorder.join(features);
    }

    private Span read(Reading reading) {
        int count = domain.inputs().size();
        return reading.terms().stream()
                .map(term -> {
                    int interval = intervals.indexOf(new Interval(term.from(), term.to()));
                    Span means = arguments.means().part(interval * count, count);
                    return recorder.times(
                            recorder.constant(term.weight()), signals(means, (term.from() + term.to()) / 2));
                })
                .reduce(recorder::plus)
                .orElseThrow();
    }

    /** The scaled inputs, and then time if it is an input, taken some share of a step after the time argument. */
    private Span signals(Span inputs, double share) {
        Span scaled = scaled(inputs, domain.inputs());
        if (!architecture.settings().value(TIME_INPUT)) {
            return scaled;
        }
        double half = domain.horizon() / 2;
        Span time = recorder.plus(arguments.time(), recorder.constant(share * ode.dt()));
        Domain.Column clock = new Domain.Column("time", 0, domain.horizon(), half, half);
        return recorder.join(List.of(scaled, scaled(time, List.of(clock))));
    }

    private Span scaled(Span values, List<Domain.Column> columns) {
        Span centers = recorder.constant(
                columns.stream().mapToDouble(Domain.Column::center).toArray());
        Span widths = recorder.constant(
                columns.stream().mapToDouble(Domain.Column::width).toArray());
        return recorder.apply("/", List.of(recorder.minus(values, centers), widths));
    }
}
