package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.prediction.coverage.ExtrapolationCheck;

/**
 * Tells how far a design leaves the combinations of inputs that training covered: in any sample, at any time, and together
 * with the inputs that are given. Relations that tie no varied input do not count.
 */
final class CoveredDesigns {
    /** One constraint at one time of one piece, with its value there. */
    record Contact(Combinations.Constraint constraint, Piece piece, double time, double value) {}

    private final Experiment experiment;
    private final List<Combinations.Constraint> constraints;
    /** For each piece: the times at which a tied input turns or steps, and those halfway between. */
    private final List<double[]> times;

    CoveredDesigns(Experiment experiment, Combinations combinations) {
        this.experiment = experiment;
        List<Integer> varied =
                experiment.variables().stream().map(FreeInput::signal).toList();
        constraints = combinations.constraints().stream()
                .filter(constraint -> !Collections.disjoint(constraint.inputs(), varied))
                .toList();
        times = experiment.query().pieces().stream().map(this::times).toList();
    }

    private double[] times(Piece piece) {
        List<Signal> signals = experiment.inputs(piece, new double[experiment.size()]);
        double end = piece.rows().horizon();
        double[] turns = DoubleStream.concat(
                        DoubleStream.of(0, end),
                        constraints.stream()
                                .flatMap(constraint -> constraint.inputs().stream())
                                .distinct()
                                .flatMapToDouble(input ->
                                        Arrays.stream(signals.get(input).times())))
                .filter(time -> time >= 0 && time <= end)
                .sorted()
                .distinct()
                .toArray();
        // A step at the very end acts on nothing, and one before it has two sides.
        return turns.length == 1
                ? turns
                : IntStream.range(1, turns.length)
                        .boxed()
                        .flatMapToDouble(i -> DoubleStream.of(1e-9, 0.5, 1 - 1e-9)
                                .map(share -> turns[i - 1] + share * (turns[i] - turns[i - 1])))
                        .toArray();
    }

    boolean isFree() {
        return constraints.isEmpty();
    }

    /** The worst value of any constraint: at most 0 among the combinations of training, and 1 where they stop counting as covered. */
    double excess(double[] design) {
        return contacts(design).stream().mapToDouble(Contact::value).max().orElse(-1);
    }

    /** The worst contact of each constraint near each knot of the finest signal, and halfway to the next; the worst first. */
    List<Contact> contacts(double[] design) {
        int knots =
                experiment.variables().stream().mapToInt(FreeInput::knots).max().orElse(1);
        int cells = 2 * knots;
        Map<List<Integer>, Contact> worst = new LinkedHashMap<>();
        for (int p = 0; p < times.size() && !isFree(); p++) {
            Piece piece = experiment.query().pieces().get(p);
            List<Signal> signals = experiment.inputs(piece, design);
            double late = piece.rows().origin() - piece.scenario().origin();
            double duration = experiment.query().duration();
            for (double time : times.get(p)) {
                double[] inputs = at(signals, time);
                int cell = knots == 1 ? 0 : (int) (2 * cells * (late + time) / duration);
                for (int c = 0; c < constraints.size(); c++) {
                    Contact contact = new Contact(
                            constraints.get(c), piece, time, constraints.get(c).value(inputs));
                    worst.merge(List.of(c, cell), contact, (old, next) -> next.value() > old.value() ? next : old);
                }
            }
        }
        return worst.values().stream()
                .sorted(Comparator.comparingDouble(contact -> -contact.value()))
                .toList();
    }

    private static double[] at(List<Signal> signals, double time) {
        return signals.stream().mapToDouble(signal -> signal.at(time)).toArray();
    }

    /** The derivatives of a contact's value by the design. */
    double[] gradient(Contact contact, double[] design) {
        List<Signal> signals = experiment.inputs(contact.piece(), design);
        double[] byInput = contact.constraint().gradient(at(signals, contact.time()));
        double[] gradient = new double[design.length];
        int entry = 0;
        for (FreeInput variable : experiment.variables()) {
            Signal signal = signals.get(variable.signal());
            for (int knot = 0; knot < variable.knots(); knot++) {
                double[] unit = new double[variable.knots()];
                unit[knot] = variable.high() - variable.low();
                gradient[entry++] =
                        byInput[variable.signal()] * new Signal(signal.times(), unit, signal.hold()).at(contact.time());
            }
        }
        return gradient;
    }

    /** The inputs of the constraints whose value exceeds a bound, in words; empty if none does. */
    Optional<String> tiedBeyond(double bound, double[] design) {
        List<Integer> inputs = contacts(design).stream()
                .filter(contact -> contact.value() > bound)
                .flatMap(contact -> contact.constraint().inputs().stream())
                .distinct()
                .sorted()
                .toList();
        return inputs.isEmpty() ? Optional.empty() : Optional.of(names(experiment.model(), inputs));
    }

    /**
     * What the Predictor has to say of the tables with each variable at its mean. Those means may leave combinations that
     * the design's signals keep, so the signals decide on that warning.
     */
    static List<String> warnings(DesignRun run, Table data, @Nullable Table inputs) {
        Experiment experiment = run.experiment();
        Model model = experiment.model();
        Combinations combinations = model.domain().coverage().combinations();
        CoveredDesigns covered = new CoveredDesigns(experiment, combinations);
        Function<Combinations.Constraint, String> warning = constraint ->
                ExtrapolationCheck.combinationWarning(Combinations.names(model.encoding(), constraint.inputs()));
        List<String> ofMeans = covered.constraints.stream().map(warning).toList();
        return Stream.concat(
                        covered.contacts(run.design()).stream()
                                .filter(contact -> contact.value() > 1)
                                .limit(1)
                                .map(contact -> warning.apply(contact.constraint())),
                        Tables.of(
                                        model.encoding(),
                                        data,
                                        inputs,
                                        experiment.variables(),
                                        experiment.means(run.design()))
                                .warnings(model)
                                .stream()
                                .filter(text -> ofMeans.stream().noneMatch(text::startsWith)))
                .toList();
    }

    /** The groups of inputs that moved together in training, and of which one is varied. */
    static List<List<Integer>> entangled(Model model, List<FreeInput> variables) {
        return model.domain().coverage().combinations().entangled().stream()
                .filter(group -> variables.stream().anyMatch(one -> group.contains(one.signal())))
                .toList();
    }

    /** A sentence on one such group. */
    static String cannotBeToldApart(Model model, List<Integer> group) {
        return "Inputs %s moved together in training, so their effects cannot be told apart."
                .formatted(names(model, group));
    }

    /** Such as 'a', 'b' and 'c'. */
    private static String names(Model model, List<Integer> inputs) {
        List<String> names = Combinations.names(model.encoding(), inputs).stream()
                .map(name -> "'" + name + "'")
                .toList();
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
