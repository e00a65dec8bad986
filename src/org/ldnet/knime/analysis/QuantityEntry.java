package org.ldnet.knime.analysis;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.knime.core.node.NodeSettingsRO;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.ldnet.knime.parameters.Choices;
import org.ldnet.knime.parameters.Fields;

/**
 * A statistic of an output, such as max(T in chip), or an input.
 *
 * @param subject a name after {@link #INPUT} or {@link #OUTPUT}, by which a dialog knows which fields to show; empty for none
 * @param region {@link #EVERYWHERE} for all points
 */
record QuantityEntry(String subject, String statistic, String region) {
    static final String INPUT = "input: ";
    static final String OUTPUT = "output: ";
    static final String MAX = "max";
    static final String EVERYWHERE = "<everywhere>";

    static final String SUBJECT_HELP = "An output of the model, or an input that is varied.";
    static final String STATISTIC_HELP =
            "How the output is summed up over the query's rows. Last is the mean at each sample's last time.";
    static final String REGION_HELP = "The points that count: all, or those of one of the regions below.";

    private static final Pattern FORM = Pattern.compile("(?i)(max|min|mean|last)\\s*\\((.+)\\)");
    private static final Pattern WITHIN = Pattern.compile("(?i)(.+)\\s+in\\s+(.+)");

    QuantityEntry {
        subject = Fields.text(subject);
    }

    /** An output may have "in" in its name, so only a region that the settings define counts as one. */
    static QuantityEntry read(String text, NodeSettingsRO settings) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return new QuantityEntry(
                    text.isEmpty() ? "" : INPUT + Spelled.unquote(text, FORM.asMatchPredicate()), MAX, EVERYWHERE);
        }
        String statistic = parts.group(1).toLowerCase(Locale.ROOT);
        String inner = parts.group(2).strip();
        Matcher within = WITHIN.matcher(inner);
        return within.matches()
                        && RegionRow.names(new RegionRow.Stored().load(settings))
                                .contains(within.group(2))
                ? new QuantityEntry(OUTPUT + within.group(1).strip(), statistic, within.group(2))
                : new QuantityEntry(OUTPUT + inner, statistic, EVERYWHERE);
    }

    /** As the engine takes it. */
    String text() {
        return subject.startsWith(OUTPUT)
                ? statistic + "(" + subject.substring(OUTPUT.length())
                        + (EVERYWHERE.equals(region) ? "" : " in " + region) + ")"
                : subject.replaceFirst("^" + INPUT, "");
    }

    String stored() {
        return subject.startsWith(OUTPUT) ? text() : Spelled.quote(text(), FORM.asMatchPredicate());
    }

    static final class Outputs implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return ConnectedModel.outputs(input).stream()
                    .map(name -> new StringChoice(OUTPUT + name, name))
                    .toList();
        }
    }

    static final class Subjects implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Stream.concat(
                            new Outputs().computeState(input).stream(),
                            ConnectedModel.inputs(input).stream()
                                    .map(name -> new StringChoice(INPUT + name, name + " (input)")))
                    .toList();
        }
    }

    static final class Statistics implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return List.of(
                    new StringChoice(MAX, "Maximum"),
                    new StringChoice("min", "Minimum"),
                    new StringChoice("mean", "Mean"),
                    new StringChoice("last", "Last"));
        }
    }

    static final class Places implements StringChoicesProvider {
        private Supplier<RegionRow[]> regions = () -> new RegionRow[0];

        @Override
        public void init(StateProviderInitializer initializer) {
            initializer.computeBeforeOpenDialog();
            regions = initializer.computeFromValueSupplier(RegionRow.Rows.class);
        }

        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Stream.concat(
                            Stream.of(new StringChoice(EVERYWHERE, "Everywhere")),
                            Choices.plain(RegionRow.names(regions.get())).stream())
                    .toList();
        }
    }
}
