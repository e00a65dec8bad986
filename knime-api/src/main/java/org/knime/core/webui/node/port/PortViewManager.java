package org.knime.core.webui.node.port;

import java.util.List;

public final class PortViewManager {
    private PortViewManager() {}

    public static native void registerPortViews(
            Class<?> type, List<PortViewDescriptor> views, List<Integer> configured, List<Integer> executed);

    public static final class PortViewDescriptor {
        public PortViewDescriptor(String label, Object viewFactory) {}
    }
}
