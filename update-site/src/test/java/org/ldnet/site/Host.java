package org.ldnet.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Starts Equinox in a JVM that has no engine on its class path, and runs the {@link Probe} there. */
public final class Host {
    private Host() {}

    /** Takes a folder for the framework, then the bundles, with the probe's last. */
    public static void main(String[] arguments) throws BundleException, ReflectiveOperationException {
        Framework equinox = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, arguments[0]));
        equinox.start();
        try {
            List<Bundle> bundles = new ArrayList<>();
            for (String path : List.of(arguments).subList(1, arguments.length)) {
                bundles.add(equinox.getBundleContext().installBundle("reference:file:" + path));
            }
            Bundle probe = bundles.get(bundles.size() - 1);
            probe.start();
            Class<?> type = probe.loadClass("org.ldnet.site.Probe");
            ((Runnable) type.getConstructor().newInstance()).run();
            System.out.println("framework=" + equinox.getSymbolicName());
        } finally {
            equinox.stop();
        }
    }
}
