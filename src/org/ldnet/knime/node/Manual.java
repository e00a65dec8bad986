package org.ldnet.knime.node;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;

/** The manual, which the build puts into the plug-in as web pages, so that it is of the installed version and needs no network. */
final class Manual {
    private Manual() {}

    /** A paragraph of XHTML; empty if the pages cannot be unpacked. It shows the address, for panes that follow no such link. */
    static String link(String page) {
        URL folder = Platform.getBundle("org.ldnet.knime").getEntry("manual");
        if (folder == null) {
            return "";
        }
        try {
            URI file = new File(FileLocator.toFileURL(folder).getPath(), "docs/" + page + ".html").toURI();
            return "<p>The manual has more: <a href=\"%1$s\">%1$s</a></p>"
                    .formatted(file.toASCIIString().replace("&", "%26"));
        } catch (IOException e) {
            return "";
        }
    }
}
