package org.eclipse.core.runtime;

import java.io.IOException;
import java.net.URL;

public final class FileLocator {
    private FileLocator() {}

    public static native URL toFileURL(URL url) throws IOException;
}
