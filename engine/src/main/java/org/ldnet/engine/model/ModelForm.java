package org.ldnet.engine.model;

import java.util.IntSummaryStatistics;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.decoder.FourierFeatures;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** A model's form in words. Its members may differ in their number of states, and in whether they have a linear path. */
public final class ModelForm {
    private ModelForm() {}

    /** Such as "6 members, 2 to 4 latent states, a linear path, 640 weights". */
    public static String summary(Model model) {
        String states = latentStates(model);
        return "%s, %s, %s%s%s"
                .formatted(
                        Text.count(model.members(), "member"),
                        model.domain().steady() ? "steady" : states + " latent state" + (states.equals("1") ? "" : "s"),
                        model.networks().isEmpty()
                                ? ""
                                : model.modes().map(ModelForm::modes).orElseGet(() -> linearPath(model)) + ", ",
                        hasFourierFeatures(model) ? "Fourier features, " : "",
                        Text.count(model.weights(), "weight"));
    }

    /** The name of its method. An LDNet that turned out to need no networks is still one. */
    public static String method(Model model) {
        return ModelKind.label(model.chosenSettings().with(TrainingSettings.METHOD, model.kind()));
    }

    /** The number in each member, such as "4" or "2 to 4". */
    public static String latentStates(Model model) {
        IntSummaryStatistics states = model.body.settings().stream()
                .mapToInt(member -> member.get(TrainingSettings.LATENT).orElse(0))
                .summaryStatistics();
        return states.getMin() + (states.getMin() == states.getMax() ? "" : " to " + states.getMax());
    }

    /** How many members have a linear path. */
    public static int linearPaths(Model model) {
        return (int) model.networks().stream()
                .filter(member -> member.architecture().hasLinearPath())
                .count();
    }

    private static String modes(ModeTable table) {
        return Text.count(table.rank(), "mode") + " at "
                + Text.count(table.nodes().size(), "point");
    }

    private static boolean hasFourierFeatures(Model model) {
        return FourierFeatures.octaves(model.chosenSettings(), model.domain()).stream()
                .anyMatch(count -> count > 0);
    }

    private static String linearPath(Model model) {
        int paths = linearPaths(model);
        if (paths == 0) {
            return "no linear path";
        }
        if (model.kind() == ModelKind.LDNET
                && model.networks().stream()
                        .noneMatch(member -> member.architecture().hasNetworks())) {
            return "a linear path that needs no networks";
        }
        return paths == model.members() ? "a linear path" : "a linear path in " + Text.count(paths, "member");
    }
}
