package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.osgi.launch.Equinox;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.MethodFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Starts Equinox with the bundles listed in a file, and runs each CLASS or CLASS#METHOD of the last one. It exits with 0 if all
 * passed, 3 if some were skipped and the rest passed, and 1 otherwise.
 */
public final class Launcher {
    private Launcher() {}

    public static void main(String[] arguments) {
        int status = 1;
        try {
            Bundle tests = start(Files.readAllLines(Path.of(arguments[0])));
            Set<Integer> outcomes = new HashSet<>();
            for (String test : List.of(arguments).subList(1, arguments.length)) {
                String[] name = test.split("#", 2);
                outcomes.add(run(tests.loadClass(name[0]), name.length > 1 ? name[1] : ".*"));
            }
            status = outcomes.contains(1) ? 1 : Collections.max(outcomes);
        } catch (Exception | LinkageError e) {
            e.printStackTrace();
        }
        // KNIME's own threads would keep the JVM alive.
        System.exit(status);
    }

    private static Bundle start(List<String> locations) throws IOException, BundleException {
        Path area = Files.createTempDirectory("knime");
        Framework framework = new Equinox(Map.of(
                Constants.FRAMEWORK_STORAGE,
                area.resolve("configuration").toString(),
                "osgi.instance.area",
                area.resolve("workspace").toUri().toString(),
                "osgi.install.area",
                area.toUri().toString(),
                Constants.FRAMEWORK_BUNDLE_PARENT,
                Constants.FRAMEWORK_BUNDLE_PARENT_APP,
                Constants.FRAMEWORK_BOOTDELEGATION,
                "org.junit.*,org.assertj.*,org.opentest4j",
                "osgi.compatibility.bootdelegation",
                "true"));
        framework.start();
        List<Bundle> bundles = new ArrayList<>();
        for (String location : locations) {
            bundles.add(framework.getBundleContext().installBundle("reference:file:" + location));
        }
        framework.adapt(FrameworkWiring.class).resolveBundles(null);
        for (Bundle bundle : bundles) {
            boolean lazy = bundle.getHeaders().get(Constants.BUNDLE_ACTIVATIONPOLICY) != null;
            boolean fragment = bundle.getHeaders().get(Constants.FRAGMENT_HOST) != null;
            if (bundle.getState() == Bundle.RESOLVED && lazy && !fragment) {
                bundle.start(Bundle.START_ACTIVATION_POLICY);
            }
        }
        for (Bundle bundle : bundles) {
            if (List.of("org.apache.felix.scr", "org.eclipse.core.runtime", "org.ldnet.engine", "org.ldnet.knime")
                    .contains(bundle.getSymbolicName())) {
                bundle.start();
            }
        }
        Bundle tests = bundles.get(bundles.size() - 1);
        tests.start();
        return tests;
    }

    private static int run(Class<?> test, String methods) {
        SummaryGeneratingListener results = new SummaryGeneratingListener();
        TestExecutionListener log = new TestExecutionListener() {
            @Override
            public void executionFinished(TestIdentifier id, TestExecutionResult result) {
                System.out.println(result.getStatus() + " " + id.getDisplayName()
                        + result.getThrowable().map(e -> ": " + e).orElse(""));
            }
        };
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(test))
                                .filters(MethodFilter.includeMethodNamePatterns(".*#(" + methods + ")"))
                                .build(),
                        results,
                        log);
        TestExecutionSummary summary = results.getSummary();
        summary.printFailuresTo(new PrintWriter(System.out, true, UTF_8), 25);
        System.out.printf(
                "GROUP %s: %d passed, %d failed, %d skipped, %d s%n",
                test.getSimpleName(),
                summary.getTestsSucceededCount(),
                summary.getTotalFailureCount(),
                summary.getTestsAbortedCount() + summary.getTestsSkippedCount(),
                (summary.getTimeFinished() - summary.getTimeStarted()) / 1000);
        if (summary.getTotalFailureCount() > 0 || summary.getTestsFoundCount() == 0) {
            return 1;
        }
        return summary.getTestsSucceededCount() < summary.getTestsFoundCount() ? 3 : 0;
    }
}
