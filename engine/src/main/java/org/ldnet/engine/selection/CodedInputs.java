package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.dynamics.Codes;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** A portfolio's rows for inputs that may be codes: a few whole numbers, one for each run. */
final class CodedInputs {
    /** With two values, any function of the code is a straight line. */
    private static final int LEAST_CODES = 3;

    private static final int MOST_CODES = 12;
    private static final int MOST_INPUTS = 3;

    private CodedInputs() {}

    /** Linear dynamics for each code of one input, and then of all such inputs together. */
    static List<Candidate> linear(Survey survey) {
        TrainingSettings given = survey.specs().given();
        if (!Specs.againstLinearModel(given).isEmpty()) {
            return List.of();
        }
        return candidates(survey, "Linear model", survey.specs()::linear);
    }

    /** The same with networks, if the codes have improved on the linear model, or if that could not be tried. */
    static List<Candidate> withNetworks(Survey survey) {
        boolean promising = survey.best(spec -> !spec.hasNetworks() && !spec.isLinear())
                .map(coded -> survey.isWithin(coded, Policy.USUAL.level()) && !TablePortfolio.isSettled(survey.board()))
                .orElse(true);
        return promising
                ? candidates(
                        survey, Portfolio.LINEAR_PATH, states -> survey.specs().withLinearPath(Math.max(2, states)))
                : List.of();
    }

    private static List<Candidate> candidates(Survey survey, String name, IntFunction<ModelSpec> form) {
        Specs specs = survey.specs();
        Domain domain = survey.domain();
        if (!specs.given().value(TrainingSettings.FIND_CODES)
                || specs.given().value(TrainingSettings.METHOD) != ModelKind.LDNET
                || domain.steady()
                || !specs.allowsLinearPath()) {
            return List.of();
        }
        List<Sample> samples = survey.board().rows().plan().samples();
        Map<String, String> terms = new LinkedHashMap<>();
        for (int input = 0; input < domain.inputs().size() && terms.size() < MOST_INPUTS; input++) {
            Domain.Column column = domain.inputs().get(input);
            double[] codes = codes(samples, input);
            if (codes.length > 0) {
                terms.put(
                        column.name(),
                        Codes.name(
                                input, Arrays.stream(codes).map(column::apply).toArray()));
            }
        }
        return Stream.concat(terms.keySet().stream().map(List::of), Stream.of(List.copyOf(terms.keySet())))
                .filter(inputs -> !inputs.isEmpty())
                .distinct()
                .map(inputs -> new Candidate(
                        name + " for each " + String.join(" and ", inputs),
                        new ModelSpec(
                                form.apply(survey.linearOrder().states()).settings(),
                                inputs.stream().map(terms::get).toList()),
                        survey.linearOrder().recipe()))
                .filter(candidate -> Portfolio.isAffordable(survey, candidate))
                .toList();
    }

    /** None unless the usual code has a second run, since a code that is only held out cannot be learned. */
    private static double[] codes(List<Sample> samples, int input) {
        List<Signal> signals =
                samples.stream().map(sample -> sample.inputs().get(input)).toList();
        double[] codes = signals.stream()
                .mapToDouble(signal -> signal.values()[0] + 0.0)
                .distinct()
                .sorted()
                .toArray();
        boolean applies = codes.length >= LEAST_CODES
                && codes.length <= Math.min(MOST_CODES, samples.size() / 2)
                && Arrays.stream(codes).allMatch(code -> code == Math.rint(code))
                && signals.stream().allMatch(Signal::isConstant);
        return applies ? codes : new double[0];
    }
}
