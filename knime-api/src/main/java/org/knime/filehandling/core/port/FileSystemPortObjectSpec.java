package org.knime.filehandling.core.port;

import java.util.Optional;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.filehandling.core.connections.FSConnection;

public final class FileSystemPortObjectSpec implements PortObjectSpec {
    public native Optional<FSConnection> getFileSystemConnection();

    @Override
    public native javax.swing.JComponent[] getViews();
}
