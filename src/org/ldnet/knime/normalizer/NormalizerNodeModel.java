package org.ldnet.knime.normalizer;

import java.util.function.Function;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Schema;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.ObservationPorts;
import org.ldnet.knime.port.NormalizationPortObject;
import org.ldnet.knime.port.NormalizationSpec;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;

final class NormalizerNodeModel extends LdnetNodeModel<NormalizerParameters> {
    private static final int OBSERVATIONS = 0;
    private static final int INPUTS = 1;
    private static final int NORMALIZATION = 2;

    NormalizerNodeModel(PortLayout<NormalizerParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(NormalizerParameters parameters, Ports specs) {
        DataTableSpec table = specs.get(OBSERVATIONS, DataTableSpec.class);
        Schema observations = KnimeTable.schema(table, KnimeTable.OBSERVATIONS);
        Schema inputs = KnimeTable.findSchema(specs, INPUTS, KnimeTable.INPUTS);
        NormalizationSpec spec = specs.find(NORMALIZATION, NormalizationSpec.class);
        if (spec == null) {
            spec = planFit(parameters, specs);
        } else if (parameters.columns.unset()) {
            parameters.columns.adopt(spec.encoding().roles());
        }
        Rescaling first = new Rescaling(table, observations, spec.encoding(), parameters.invert);
        Rescaling second = inputs == null
                ? null
                : new Rescaling(specs.get(INPUTS, DataTableSpec.class), inputs, spec.encoding(), parameters.invert);
        if (first.changesNothing() && (second == null || second.changesNothing())) {
            throw new BadInputException("The table has none of the columns that the normalisation scales, such as '"
                    + spec.encoding().roles().outputs().get(0)
                    + "'. Connect a table like the one that it was fitted on.");
        }
        return new PortObjectSpec[] {first.spec(), second == null ? new DataTableSpec() : second.spec(), spec};
    }

    private NormalizationSpec planFit(NormalizerParameters parameters, Ports specs) {
        Encoding encoding = new ObservationPorts(parameters.columns, specs, this::warn).plan();
        if (parameters.invert) {
            throw new BadInputException(
                    "There is no normalisation to undo. Connect one, or turn off 'Convert back to the original units'.");
        }
        parameters.method();
        return new NormalizationSpec(encoding);
    }

    @Override
    protected PortObject[] run(NormalizerParameters parameters, Ports in, ExecutionContext exec) {
        KnimeTable observations =
                new KnimeTable(in.get(OBSERVATIONS, BufferedDataTable.class), KnimeTable.OBSERVATIONS, exec);
        KnimeTable inputs = KnimeTable.find(in, INPUTS, KnimeTable.INPUTS, exec);
        NormalizationPortObject given = in.find(NORMALIZATION, NormalizationPortObject.class);
        NormalizationPortObject scales = given == null ? fit(parameters, in, exec) : given;
        Function<KnimeTable, BufferedDataTable> rescale = table -> new Rescaling(
                        table.spec(), table.schema(), scales.getSpec().encoding(), parameters.invert)
                .run(table, scales.normalization(), exec);
        return new PortObject[] {
            rescale.apply(observations),
            inputs == null ? TableWriter.empty(new DataTableSpec(), exec) : rescale.apply(inputs),
            scales
        };
    }

    private NormalizationPortObject fit(NormalizerParameters parameters, Ports in, ExecutionContext exec) {
        exec.setMessage("Fitting the scales");
        Samples samples = new ObservationPorts(parameters.columns, in, this::warn)
                .read(exec, "The table is empty, so the normalisation changes nothing.");
        return new NormalizationPortObject(
                Normalization.fit(samples, parameters.method()), new NormalizationSpec(samples.encoding()));
    }
}
