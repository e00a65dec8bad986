package org.eclipse.core.runtime;

import org.osgi.framework.Bundle;

public final class Platform {
    private Platform() {}

    public static native Bundle getBundle(String name);
}
