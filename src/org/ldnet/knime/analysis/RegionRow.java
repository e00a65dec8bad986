package org.ldnet.knime.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.HorizontalLayout;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.knime.node.ChosenFiles;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.Fields;

/** A row for a region: a range of one coordinate, or a file of points. The ranges of one name make a box. */
@LoadDefaultsForAbsentFields
final class RegionRow implements NodeParameters {
    static final String HELP =
            "Named parts of space, over which a statistic may run. Rows with the same name make one box.";

    private static final String FILE = "<file>";
    private static final Pattern BOX = Pattern.compile("[^/\\\\]*:[^/\\\\]*");
    private static final Pattern RANGE =
            Pattern.compile("\\s*(.+?)\\s*:\\s*(%1$s)?\\s*\\.\\.\\s*(%1$s)?\\s*".formatted(Spelled.NUMBER));

    @HorizontalLayout
    interface Choice {}

    @HorizontalLayout
    @After(Choice.class)
    interface Extent {}

    @Widget(title = "Name", description = "Give several rows the same name to bound several coordinates.")
    @Layout(Choice.class)
    String name = "part";

    @Widget(title = "Bounded by", description = "A range of a coordinate, or the points of a file.")
    @Layout(Choice.class)
    @ChoicesProvider(Bounds.class)
    @ValueReference(Bound.class)
    String coordinate = FILE;

    @Widget(title = "From", description = "The lower end of the range. Without it that side is open.")
    @Layout(Extent.class)
    @Effect(predicate = IsFile.class, type = Effect.EffectType.HIDE)
    Optional<Double> from = Optional.empty();

    @Widget(title = "To", description = "The upper end of the range. Without it that side is open.")
    @Layout(Extent.class)
    @Effect(predicate = IsFile.class, type = Effect.EffectType.HIDE)
    Optional<Double> to = Optional.empty();

    @Widget(
            title = "File",
            description = "A mesh or a table. The region has the points that are nearest to its points.")
    @Layout(Extent.class)
    @Effect(predicate = IsFile.class, type = Effect.EffectType.SHOW)
    @TextInputWidget(placeholder = "the path of a mesh or a table")
    String file = "";

    private static List<RegionRow> read(String definition) {
        String[] parts = definition.split("=", 2);
        String extent = parts.length < 2 ? "" : parts[1].strip();
        List<Matcher> ranges =
                Arrays.stream(extent.split(",", -1)).map(RANGE::matcher).toList();
        if (BOX.matcher(extent).matches() && ranges.stream().allMatch(Matcher::matches)) {
            return ranges.stream().map(range -> side(parts[0].strip(), range)).toList();
        }
        RegionRow row = new RegionRow();
        row.name = parts[0].strip();
        row.file = extent;
        return List.of(row);
    }

    private static RegionRow side(String name, Matcher range) {
        RegionRow row = new RegionRow();
        row.name = name;
        row.coordinate = range.group(1);
        row.from = Optional.ofNullable(range.group(2)).map(Double::valueOf);
        row.to = Optional.ofNullable(range.group(3)).map(Double::valueOf);
        return row;
    }

    private String name() {
        return Fields.text(name).strip();
    }

    static List<String> names(RegionRow[] rows) {
        return Arrays.stream(rows)
                .map(RegionRow::name)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    static Regions regions(RegionRow[] rows) {
        return new Regions(definitions(rows), ChosenFiles::onDisk);
    }

    private static List<String> definitions(RegionRow[] rows) {
        List<String> definitions = new ArrayList<>();
        Map<String, Integer> boxes = new HashMap<>();
        for (RegionRow row : rows) {
            String range = row.coordinate + ":" + Fields.text(row.from) + ".." + Fields.text(row.to);
            Integer box = boxes.get(row.name());
            if (FILE.equals(row.coordinate)) {
                definitions.add(row.name() + "=" + Fields.text(row.file));
            } else if (box == null) {
                boxes.put(row.name(), definitions.size());
                definitions.add(row.name() + "=" + range);
            } else {
                definitions.set(box, definitions.get(box) + "," + range);
            }
        }
        return definitions;
    }

    interface Rows extends ParameterReference<RegionRow[]> {}

    interface Bound extends ParameterReference<String> {}

    static final class IsFile implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer i) {
            return i.getString(Bound.class).isEqualTo(FILE);
        }
    }

    static final class Bounds implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Stream.concat(
                            Choices.plain(ConnectedModel.coordinates(input)).stream(),
                            Stream.of(new StringChoice(FILE, "The points of a file")))
                    .toList();
        }
    }

    static final class Next implements StateProvider<RegionRow> {
        @Override
        public void init(StateProviderInitializer initializer) {
            initializer.computeBeforeOpenDialog();
        }

        @Override
        public RegionRow computeState(NodeParametersInput input) {
            RegionRow row = new RegionRow();
            row.coordinate =
                    ConnectedModel.coordinates(input).stream().findFirst().orElse(FILE);
            return row;
        }
    }

    static final class Stored extends Spelled<RegionRow[]> {
        Stored() {
            super(Regions.KEY);
        }

        @Override
        RegionRow[] read(String text, NodeSettingsRO others) {
            return entries(text).flatMap(one -> RegionRow.read(one).stream()).toArray(RegionRow[]::new);
        }

        @Override
        String write(RegionRow[] rows) {
            return join(definitions(rows).stream());
        }
    }
}
