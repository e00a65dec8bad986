package org.knime.node.parameters;

import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

public interface NodeParametersInput {
    PortType[] getInPortTypes();

    PortObjectSpec[] getInPortSpecs();

    PortObject[] getInPortObjects();
}
