package org.ldnet.knime.node;

import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.image.ImagePortObjectSpec;

/** The engine's pictures at an image port. */
public final class Images {
    private Images() {}

    public static ImagePortObjectSpec spec() {
        return new ImagePortObjectSpec(PNGImageContent.TYPE);
    }

    public static ImagePortObject of(byte[] png) {
        return new ImagePortObject(new PNGImageContent(png), spec());
    }
}
