package org.knime.filehandling.core.port;

import org.knime.core.node.port.PortObject;

public final class FileSystemPortObject implements PortObject {
    @Override
    public native FileSystemPortObjectSpec getSpec();

    @Override
    public native String getSummary();

    @Override
    public native javax.swing.JComponent[] getViews();
}
