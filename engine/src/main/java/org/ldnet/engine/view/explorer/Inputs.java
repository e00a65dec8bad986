package org.ldnet.engine.view.explorer;

import java.util.ArrayList;
import java.util.List;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.model.Model;

/** Tells which kind of control each input needs. */
final class Inputs {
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
            inputs.add(new PageData.Input(
                    name,
                    first,
                    model.inputMin(first),
                    model.inputMax(first),
                    constant,
                    encoding.roles().held().contains(name),
                    categories));
            next += Math.max(1, categories.size());
        }
        return inputs;
    }
}
