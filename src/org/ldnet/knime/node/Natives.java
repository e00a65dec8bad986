package org.ldnet.knime.node;

import org.eclipse.core.runtime.Platform;

/** Keeps our ND4J out of the way of the one in KNIME's Deeplearning4J extension. */
final class Natives {
    private static final String PROPERTY = "ldnet.natives";

    private Natives() {}

    /** It must come before the first training. A choice in knime.ini stands. */
    static void choose() {
        if (Platform.getBundle("org.knime.ext.dl4j.libs") != null && System.getProperty(PROPERTY) == null) {
            System.setProperty(PROPERTY, "openblas");
        }
    }
}
