package org.knime.core.node;

public final class KNIMEConstants {
    private KNIMEConstants() {}

    public static native String getKNIMEHomeDir();
}
