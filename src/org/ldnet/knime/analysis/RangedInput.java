package org.ldnet.knime.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.HorizontalLayout;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.knime.parameters.Fields;

/** The part of a row that names an input and the range in which its value lies. */
abstract class RangedInput implements NodeParameters {
    @HorizontalLayout
    interface Choice {}

    @HorizontalLayout
    @After(Choice.class)
    @Effect(predicate = InputWidgets.IsBetween.class, type = Effect.EffectType.SHOW)
    interface Numbers {}

    @Widget(title = "Input", description = InputWidgets.NAME_HELP)
    @Layout(Choice.class)
    @ChoicesProvider(InputWidgets.Names.class)
    @ValueReference(InputWidgets.Name.class)
    String name = "";

    @Widget(title = "Range", description = "Where the input's value is sought.")
    @Layout(Choice.class)
    @ChoicesProvider(Ranges.class)
    @ValueReference(InputWidgets.Range.class)
    String range = InputEntry.TRAINED;

    @Widget(title = "From", description = InputWidgets.FROM_HELP)
    @Layout(Numbers.class)
    @ValueProvider(InputWidgets.Low.class)
    double from;

    @Widget(title = "To", description = InputWidgets.TO_HELP)
    @Layout(Numbers.class)
    @ValueProvider(InputWidgets.High.class)
    double to = 1;

    final void show(InputEntry entry) {
        name = entry.name();
        range = entry.range();
        from = entry.first();
        to = entry.second();
    }

    InputEntry entry() {
        return new InputEntry(Fields.text(name), range, from, to, Optional.empty());
    }

    /** As the engine takes them. */
    static List<String> texts(RangedInput[] rows) {
        return entries(rows).map(InputEntry::text).toList();
    }

    static String stored(RangedInput[] rows) {
        return Spelled.join(entries(rows).map(InputEntry::stored));
    }

    /** What a further row starts with. */
    static InputEntry next(NodeParametersInput input, RangedInput[] rows) {
        return InputEntry.named(InputWidgets.unused(input, entries(rows).map(InputEntry::name)));
    }

    private static Stream<InputEntry> entries(RangedInput[] rows) {
        return Arrays.stream(rows)
                .map(RangedInput::entry)
                .filter(entry -> !entry.name().isBlank());
    }

    static final class Ranges implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(InputEntry.TRAINED, "As in training"),
                    new StringChoice(InputEntry.BETWEEN, "Between two values"));
        }
    }
}
