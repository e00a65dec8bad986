package org.ldnet.knime.exampledata;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.cases.ExampleData;
import org.ldnet.knime.node.Cancellation;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.table.TableWriter;

final class ExampleDataNodeModel extends LdnetNodeModel<ExampleDataParameters> {
    ExampleDataNodeModel(PortLayout<ExampleDataParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(ExampleDataParameters parameters, Ports specs) {
        ExampleData data = parameters.builder().build();
        return new PortObjectSpec[] {
            TableWriter.spec(data.observations().schema()),
            TableWriter.spec(data.inputs().schema())
        };
    }

    @Override
    protected PortObject[] run(ExampleDataParameters parameters, Ports in, ExecutionContext exec) {
        ExampleData data = parameters
                .builder()
                .cancelled(() -> Cancellation.requested(exec))
                .build();
        return new PortObject[] {
            TableWriter.write(
                    data.observations(), TableWriter.spec(data.observations().schema()), data.rows(), exec),
            TableWriter.write(data.inputs(), exec)
        };
    }
}
