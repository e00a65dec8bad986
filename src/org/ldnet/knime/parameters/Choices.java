package org.ldnet.knime.parameters;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObject;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.ColumnChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.settings.Integrator;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.table.KnimeTable;

/** What the drop-down lists offer. Nodes that use the column lists have observations at port 0 and inputs at port 1. */
public final class Choices {
    /** Stands for no column. Empty text does too, but a drop-down list shows that as an unanswered question. */
    public static final String NONE = "<none>";

    private Choices() {}

    /** The column that a setting names; null for none. */
    public static @Nullable String column(@Nullable String setting) {
        return setting == null || setting.isEmpty() || setting.equals(NONE) ? null : setting;
    }

    /** The columns of the table at a port whose kind passes a test; none if nothing is connected. */
    public static List<DataColumnSpec> columns(NodeParametersInput input, int port, Predicate<Column.Kind> test) {
        DataTableSpec spec = Ports.of(input).find(port, DataTableSpec.class);
        return spec == null
                ? List.of()
                : spec.stream()
                        .filter(column -> test.test(KnimeTable.kind(column)))
                        .toList();
    }

    /** Columns by name, after an entry for choosing none. */
    public static List<StringChoice> noneOr(List<DataColumnSpec> columns) {
        return Stream.concat(
                        Stream.of(new StringChoice(NONE, "(none)")),
                        columns.stream().map(column -> new StringChoice(column.getName(), column.getName())))
                .toList();
    }

    /** Values as the command line spells them, so that one text serves as flag and as flow variable. */
    public static <T> List<StringChoice> spelled(Setting<T> setting, List<T> values) {
        return plain(values.stream().map(setting::format).toList());
    }

    public static List<StringChoice> plain(List<String> texts) {
        return texts.stream().map(text -> new StringChoice(text, text)).toList();
    }

    /** A drop-down list's value, which a flow variable may have set to anything. */
    public static String require(String key, @Nullable String value, List<String> allowed) {
        if (value == null || !allowed.contains(value)) {
            throw new BadInputException("The setting '%s' cannot be \"%s\". Give one of %s."
                    .formatted(key, value, String.join(", ", allowed)));
        }
        return value;
    }

    public static final class Samples implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return noneOr(columns(input, 0, kind -> true));
        }
    }

    /** Any column, since dates may be text; then neighbouring columns of text as a date and a time of day. */
    public static final class Times implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            List<DataColumnSpec> all = columns(input, 0, kind -> true);
            List<StringChoice> choices = new ArrayList<>(
                    plain(all.stream().map(DataColumnSpec::getName).toList()));
            for (int c = 1; c < all.size(); c++) {
                DataColumnSpec day = all.get(c - 1);
                DataColumnSpec clock = all.get(c);
                if (KnimeTable.kind(day) != Column.Kind.NUMBER && KnimeTable.kind(clock) == Column.Kind.TEXT) {
                    choices.add(new StringChoice(
                            day.getName() + "," + clock.getName(), day.getName() + " with " + clock.getName()));
                }
            }
            return choices;
        }
    }

    public static final class TimesOrNone implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Stream.concat(noneOr(List.of()).stream(), new Times().computeState(input).stream())
                    .toList();
        }
    }

    /** Also the columns that are text only because they are blank or have an NA. */
    public static final class Numbers implements ColumnChoicesProvider {
        @Override
        public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
            List<DataColumnSpec> all = columns(input, 0, kind -> true);
            PortObject[] executed = input.getInPortObjects();
            List<String> gapped = KnimeTable.textForGaps(
                    executed.length > 0 && executed[0] instanceof BufferedDataTable table ? table : null,
                    all.stream().map(DataColumnSpec::getName).toList());
            return all.stream()
                    .filter(column ->
                            KnimeTable.kind(column) == Column.Kind.NUMBER || gapped.contains(column.getName()))
                    .toList();
        }
    }

    public static final class Inputs implements ColumnChoicesProvider {
        @Override
        public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
            Map<String, DataColumnSpec> byName = new LinkedHashMap<>();
            for (int port = 1; port >= 0; port--) {
                columns(input, port, kind -> kind != Column.Kind.DATE_TIME)
                        .forEach(column -> byName.putIfAbsent(column.getName(), column));
            }
            return List.copyOf(byName.values());
        }
    }

    public static final class Switch implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return plain(List.of(Setting.AUTO, "yes", "no"));
        }
    }

    public static final class Scalings implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return spelled(TrainingSettings.NORMALIZATION, List.of(Normalization.Method.values()));
        }
    }

    public static final class Optimizers implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return spelled(TrainingSettings.OPTIMIZER, List.of(Optimizer.values()));
        }
    }

    public static final class Integrators implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return spelled(TrainingSettings.INTEGRATOR, List.of(Integrator.values()));
        }
    }
}
