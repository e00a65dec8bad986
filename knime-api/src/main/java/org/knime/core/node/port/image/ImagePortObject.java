package org.knime.core.node.port.image;

import javax.swing.JComponent;
import org.knime.core.data.image.ImageContent;
import org.knime.core.node.port.PortObject;

public class ImagePortObject implements PortObject {
    public ImagePortObject(ImageContent content, ImagePortObjectSpec spec) {}

    @Override
    public native String getSummary();

    @Override
    public native ImagePortObjectSpec getSpec();

    @Override
    public native JComponent[] getViews();
}
