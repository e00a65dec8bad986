package org.ldnet.knime.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Answer;
import org.ldnet.engine.analysis.InputTable;
import org.ldnet.engine.analysis.Tables;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.Images;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.SampleColumn;
import org.ldnet.knime.table.TableWriter;

/** Takes a model, a table and perhaps the inputs, and gives an analysis's tables, picture and flow variables. */
final class AnalysisNodeModel<P extends Question> extends LdnetNodeModel<P> {
    static final String READINGS = "the readings";
    static final String QUERY = "the query table";

    private static final int MODEL = 0;
    private static final int DATA = 1;
    private static final int INPUTS = 2;
    private static final int MORE = 3;

    private final String name;

    /** Takes what messages call the first table. */
    AnalysisNodeModel(PortLayout<P> ports, String name) {
        super(ports);
        this.name = name;
    }

    @Override
    protected PortObjectSpec[] plan(P parameters, Ports specs) {
        ModelSpec model = specs.get(MODEL, ModelSpec.class);
        Encoding encoding = model.encoding();
        DatedPorts tables = new DatedPorts(specs, encoding, parameters.dates().reader(this::warn));
        Schema inputs = tables.findSchema(INPUTS, KnimeTable.INPUTS);
        Schema data = specs.find(DATA, DataTableSpec.class) == null
                ? Tables.timesSchema(encoding)
                : tables.schema(DATA, name);
        guess(parameters, encoding, data, inputs);
        Analysis analysis = parameters.analysis((index, called) -> {
            Schema more = tables.findSchema(MORE + index, called);
            return more == null ? null : MemoryTable.builder(more).build();
        });
        SampleColumn sample = SampleColumn.of(specs, encoding.roles().sample(), DATA, INPUTS);
        List<PortObjectSpec> out = new ArrayList<>();
        analysis.check(encoding, data, inputs).forEach(schema -> out.add(spec(schema, sample, encoding)));
        model.checkLevel(parameters.intervalLevel());
        Figure.checkUnits(parameters.units(), encoding.roles());
        out.add(Images.spec());
        if (givesInputs(out.size())) {
            out.add(TableWriter.spec(InputTable.schema(encoding), sample));
        }
        declareValues(analysis.values(encoding));
        return out.toArray(PortObjectSpec[]::new);
    }

    /** A final state keeps its samples as text, since it also holds those of other runs. */
    private static DataTableSpec spec(Schema schema, SampleColumn sample, Encoding encoding) {
        return schema.names().equals(Predictor.stateSchema(encoding).names())
                ? TableWriter.spec(schema)
                : TableWriter.spec(schema, sample);
    }

    /** The port of the inputs follows the picture's. */
    private boolean givesInputs(int port) {
        return port < layout().definition().out().size() && hasOutput(port);
    }

    /** A new node asks about the inputs that the tables lack, or else about all. */
    private void guess(P parameters, Encoding encoding, Schema data, @Nullable Schema inputs) {
        List<String> all = ConnectedModel.inputs(encoding);
        List<String> absent = all.stream()
                .filter(input -> !data.has(input) && (inputs == null || !inputs.has(input)))
                .toList();
        if (!all.isEmpty()) {
            parameters
                    .guess(
                            absent.isEmpty() ? all : absent,
                            encoding.roles().outputs().get(0))
                    .ifPresent(asked -> warn("The question was guessed; check it in the dialog: " + asked + "."));
        }
    }

    @Override
    protected PortObject[] run(P parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(MODEL, ModelPortObject.class).model();
        DatedPorts tables =
                new DatedPorts(in, model.encoding(), parameters.dates().reader(this::warn));
        exec.setMessage("Running the model");
        Table inputs = tables.find(INPUTS, KnimeTable.INPUTS, exec);
        Table data = in.find(DATA, BufferedDataTable.class) == null
                ? Tables.timesOf(model, inputs)
                : tables.table(DATA, name, exec);
        Answer answer = parameters
                .analysis((index, called) -> tables.find(MORE + index, called, exec))
                .run(model, data, inputs);
        answer.warnings().forEach(this::warn);
        SampleColumn sample = SampleColumn.of(in, model.encoding().roles().sample(), DATA, INPUTS);
        List<PortObject> out = new ArrayList<>();
        for (Table table : answer.tables()) {
            out.add(TableWriter.write(table, spec(table.schema(), sample, model.encoding()), 0, exec));
        }
        exec.setMessage("Drawing");
        out.add(show(answer.figure().units(parameters.units())));
        if (givesInputs(out.size())) {
            out.add(TableWriter.write(answer.inputs().orElseThrow(), sample, exec));
        }
        publishValues(answer.values());
        return out.toArray(PortObject[]::new);
    }
}
