package org.ldnet.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;

/**
 * Eclipse's p2 director, installing from the built zip. Empty bundles with KNIME's names stand in for KNIME, so that
 * p2 can resolve the plug-in; nothing in them is run.
 */
final class Director {
    private final Path folder;
    private final Path knime;

    Director(Path folder, String knimeVersion) throws IOException, InterruptedException {
        this.folder = folder;
        knime = folder.resolve("knime");
        Path plugins = folder.resolve("stand-ins/plugins");
        try (JarFile plugin = new JarFile(Build.plugin("org.ldnet.knime").toFile())) {
            String required = plugin.getManifest().getMainAttributes().getValue("Require-Bundle");
            for (String name : required.replaceAll(";\\S+?=\"[^\"]*\"", "").split("\\s*,\\s*")) {
                if (name.startsWith("org.knime.")) {
                    Build.bundle(plugins, name, knimeVersion, Map.of(), Map.of());
                }
            }
        }
        Map<String, String> java = Map.of("Provide-Capability", "osgi.ee;osgi.ee=JavaSE;version:Version=17");
        Build.bundle(plugins, "java", "17.0.0", java, Map.of());
        Build.Outcome published = run(
                "org.eclipse.equinox.p2.publisher.FeaturesAndBundlesPublisher",
                "-source",
                plugins.getParent().toString(),
                "-metadataRepository",
                "file:" + knime,
                "-artifactRepository",
                "file:" + knime,
                "-publishArtifacts");
        assertThat(published.exitCode()).as(published.output()).isZero();
    }

    Build.Outcome install(Path destination, String os, String arch) throws IOException, InterruptedException {
        return run(
                "org.eclipse.equinox.p2.director",
                "-repository",
                "jar:file:" + Build.zip(os, arch) + "!/,file:" + knime,
                "-installIU",
                "org.ldnet.knime.feature.group",
                "-destination",
                destination.toString(),
                "-bundlepool",
                destination.toString(),
                "-profile",
                "KNIME",
                "-profileProperties",
                "org.eclipse.update.install.features=true",
                "-p2.os",
                os,
                "-p2.arch",
                arch);
    }

    private Build.Outcome run(String application, String... arguments) throws IOException, InterruptedException {
        Path launcher = Build.TARGET.resolve("p2/plugins/org.eclipse.equinox.launcher.jar");
        List<String> command = new ArrayList<>(List.of("-jar", launcher.toString(), "-nosplash", "-consoleLog"));
        command.addAll(List.of("-application", application));
        command.addAll(List.of(arguments));
        return Build.java(folder, command);
    }
}
