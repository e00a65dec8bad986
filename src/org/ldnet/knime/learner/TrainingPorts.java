package org.ldnet.knime.learner;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MissingNumbers;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.node.ProgressBar;
import org.ldnet.knime.parameters.ColumnParameters;
import org.ldnet.knime.port.HyperparametersPortObject;
import org.ldnet.knime.port.HyperparametersSpec;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.port.NormalizationPortObject;
import org.ldnet.knime.port.NormalizationSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.Units;

/** The input ports of the nodes that train. */
public final class TrainingPorts {
    static final int OBSERVATIONS = 0;
    private static final int INPUTS = 1;
    private static final int VALIDATION = 2;
    private static final int NORMALIZATION = 3;
    private static final int HYPERPARAMETERS = 4;
    private static final String VALIDATION_NAME = "the validation table";

    public static final List<Port> PORTS = List.of(
            Port.table(
                    "Observations",
                    "A row for each sample, time and point, in any order, with the outputs observed there."),
            Port.table(
                            "Inputs",
                            "The inputs, if they are in a table of their own: the sample, the time and a column per input, on any clock. Without a time column, a row of constant parameters per sample.")
                    .asOptional(),
            Port.table(
                            "Validation",
                            "Observations that are not trained on, by which choices are made. Their samples take their inputs from the same inputs table.")
                    .dynamic(Port.Presence.ON_EARLIER_NODES),
            Port.of(
                            NormalizationPortObject.class,
                            "Normalisation",
                            "Scales to use in place of those of the observations.")
                    .dynamic(Port.Presence.ON_EARLIER_NODES),
            Port.of(
                            HyperparametersPortObject.class,
                            "Hyperparameters",
                            "Settings from a Hyperparameter Tuner. What is set in the dialog takes precedence.")
                    .dynamic(Port.Presence.ON_EARLIER_NODES));

    public static final Port RUNS =
            Port.runs("In place of the observations: compressed runs from the Simulation Reader.");

    private TrainingPorts() {}

    /** Fills in the roles from a normalisation if one is connected, else by guessing. */
    public static void fillIn(ColumnParameters columns, Ports specs, Consumer<String> warn) {
        NormalizationSpec normalization = specs.find(NORMALIZATION, NormalizationSpec.class);
        if (normalization == null) {
            warn.accept(columns.guess(
                    KnimeTable.schema(specs.get(OBSERVATIONS, DataTableSpec.class), KnimeTable.OBSERVATIONS),
                    KnimeTable.findSchema(specs, INPUTS, KnimeTable.INPUTS)));
        } else {
            columns.adopt(normalization.encoding().roles());
        }
    }

    /** Checks the tables and the normalisation against the roles, and gives the encoding of the model to come. */
    public static Encoding check(Roles roles, DatedPorts specs, Consumer<String> warn) {
        roles.check(observations(specs), inputs(specs));
        Encoding encoding = Encoding.of(roles, observations(specs), inputs(specs));
        check(encoding, specs);
        if (inputs(specs) != null && roles.inputs().isEmpty()) {
            warn.accept("An inputs table is connected, but no input is chosen. Choose the inputs in the dialog.");
        }
        NormalizationSpec normalization = specs.ports().find(NORMALIZATION, NormalizationSpec.class);
        if (normalization != null) {
            String fitted = scaled(normalization.encoding().roles());
            if (!fitted.equals(scaled(roles))) {
                throw new BadInputException(
                        "The normalisation was fitted on %s, but the dialog has %s. Choose the same columns in both nodes, or disconnect the normalisation."
                                .formatted(fitted, scaled(roles)));
            }
            if (!Units.known(specs.ports().get(OBSERVATIONS, DataTableSpec.class))) {
                warn.accept(
                        "The observations do not come from a Data Normalizer, so they are taken to be in their original units.");
            }
        }
        return encoding;
    }

    /** Checks the tables against what a model expects. */
    static void check(Encoding encoding, DatedPorts specs) {
        encoding.check(observations(specs), inputs(specs));
        checkOther(encoding, specs, VALIDATION, VALIDATION_NAME);
    }

    /** Checks more observations, if their port is connected. They take their inputs from the same inputs table. */
    public static void checkOther(Encoding encoding, DatedPorts specs, int port, String name) {
        Schema table = specs.findSchema(port, name);
        if (table != null) {
            encoding.check(table, inputs(specs));
        }
    }

    private static String scaled(Roles roles) {
        return "coordinates " + roles.pointColumns() + ", inputs " + roles.inputs() + " and outputs " + roles.outputs();
    }

    private static Schema observations(DatedPorts specs) {
        return specs.schema(OBSERVATIONS, KnimeTable.OBSERVATIONS);
    }

    private static @Nullable Schema inputs(DatedPorts specs) {
        return specs.findSchema(INPUTS, KnimeTable.INPUTS);
    }

    public static Samples read(Roles roles, DatedPorts in, MissingNumbers missing, ExecutionMonitor monitor) {
        monitor.setMessage("Reading the tables");
        return SampleReader.read(
                missing.emptied(in.table(OBSERVATIONS, KnimeTable.OBSERVATIONS, monitor), roles),
                inputs(roles, in, missing, monitor),
                roles,
                ProgressBar.reading(monitor));
    }

    static Samples read(Encoding encoding, DatedPorts in, MissingNumbers missing, ExecutionMonitor monitor) {
        monitor.setMessage("Reading the tables");
        return SampleReader.read(
                missing.emptied(in.table(OBSERVATIONS, KnimeTable.OBSERVATIONS, monitor), encoding.roles()),
                inputs(encoding.roles(), in, missing, monitor),
                encoding,
                ProgressBar.reading(monitor));
    }

    private static @Nullable Table inputs(
            Roles roles, DatedPorts in, MissingNumbers missing, ExecutionMonitor monitor) {
        Table table = in.find(INPUTS, KnimeTable.INPUTS, monitor);
        return table == null ? null : missing.emptied(table, roles);
    }

    /** The validation samples; none if there is no such table, or if it is empty. */
    public static Samples validation(
            Samples training, DatedPorts in, MissingNumbers missing, ExecutionMonitor monitor, Consumer<String> warn) {
        return other(training, in, missing, VALIDATION, VALIDATION_NAME, monitor, warn);
    }

    /** The same for the observations at any port. */
    public static Samples other(
            Samples training,
            DatedPorts in,
            MissingNumbers missing,
            int port,
            String name,
            ExecutionMonitor monitor,
            Consumer<String> warn) {
        KnimeTable table = KnimeTable.find(in.ports(), port, name, monitor);
        if (table == null) {
            return training.with(List.of());
        }
        if (table.size() == 0) {
            warn.accept(name + " is empty, so it is not used.");
            return training.with(List.of());
        }
        Roles roles = training.encoding().roles();
        Samples samples = SampleReader.read(
                missing.emptied(in.view(table), roles), inputs(roles, in, missing, monitor), training.encoding());
        samples.warnings().forEach(warn);
        return samples;
    }

    public static Optional<Normalization> normalization(Ports in) {
        return Optional.ofNullable(in.find(NORMALIZATION, NormalizationPortObject.class))
                .map(NormalizationPortObject::normalization);
    }

    /** Tells whether the model will have intervals. Hyperparameters at the port may yet ask for them. */
    public static ModelSpec withIntervals(ModelSpec model, TrainingSettings dialog, Ports specs) {
        return model.withIntervals(dialog.value(TrainingSettings.INTERVALS)
                || specs.find(HYPERPARAMETERS, HyperparametersSpec.class) != null);
    }

    /** The dialog's settings, over those at the port. */
    public static TrainingSettings settings(TrainingSettings dialog, Ports in) {
        HyperparametersPortObject given = in.find(HYPERPARAMETERS, HyperparametersPortObject.class);
        return given == null ? dialog : given.settings().overriddenBy(dialog);
    }
}
