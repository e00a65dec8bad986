package org.ldnet.engine.view.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;

/** Tells which kind of control each input needs. */
final class Inputs {
    /** As a share of a run. A slower change is a ramp. */
    private static final double LONGEST_JUMP = 0.125;

    private Inputs() {}

    /** An input is a constant if it was one in training, or is one in each of several runs. */
    static List<PageData.Input> of(Model model, List<PageData.Run> runs) {
        Encoding encoding = model.encoding();
        List<PageData.Input> inputs = new ArrayList<>();
        int next = 0;
        for (String name : encoding.roles().inputs()) {
            int first = next;
            List<String> categories = encoding.categories(name);
            boolean constant = (runs.size() > 1 || model.domain().coverage().constantInputs())
                    && runs.stream().allMatch(run -> run.signals().get(first).isConstant());
            boolean hold = encoding.roles().held().contains(name);
            boolean spansUnit = categories.isEmpty() && model.inputMin(first) == 0 && model.inputMax(first) == 1;
            inputs.add(new PageData.Input(
                    name,
                    first,
                    model.inputMin(first),
                    model.inputMax(first),
                    constant,
                    hold,
                    spansUnit ? binary(runs, first, constant || hold) : PageData.Binary.NO,
                    categories));
            next += Math.max(1, categories.size());
        }
        return inputs;
    }

    /** Of an input that went from 0 to 1 in training. It is {@code stepwise} if it never ramps. */
    private static PageData.Binary binary(List<PageData.Run> runs, int number, boolean stepwise) {
        Set<Double> values = runs.stream()
                .flatMap(
                        run -> Arrays.stream(run.signals().get(number).values()).boxed())
                .collect(Collectors.toSet());
        Set<Double> both = Set.of(0.0, 1.0);
        if (values.equals(both) && (stepwise || runs.stream().allMatch(run -> jumps(run, number)))) {
            return PageData.Binary.YES;
        }
        return stepwise && both.containsAll(values) ? PageData.Binary.PERHAPS : PageData.Binary.NO;
    }

    private static boolean jumps(PageData.Run run, int number) {
        Signal signal = run.signals().get(number);
        return IntStream.range(1, signal.times().length)
                .filter(knot -> signal.values()[knot] != signal.values()[knot - 1])
                .allMatch(knot -> signal.times()[knot] - signal.times()[knot - 1] <= LONGEST_JUMP * run.duration());
    }
}
