package org.knime.core.node.port.inactive;

import javax.swing.JComponent;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;

public final class InactiveBranchPortObject implements PortObject {
    public static final InactiveBranchPortObject INSTANCE = new InactiveBranchPortObject();

    private InactiveBranchPortObject() {}

    @Override
    public native String getSummary();

    @Override
    public native PortObjectSpec getSpec();

    @Override
    public native JComponent[] getViews();
}
