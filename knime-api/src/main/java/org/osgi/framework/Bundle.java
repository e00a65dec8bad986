package org.osgi.framework;

import java.net.URL;

public interface Bundle {
    URL getEntry(String path);
}
