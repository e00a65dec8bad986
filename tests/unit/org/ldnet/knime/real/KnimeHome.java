package org.ldnet.knime.real;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plug-ins of the KNIME that -Dknime.home= names: an installation, or any folder of plug-ins. */
final class KnimeHome {
    static final String PROPERTY = "knime.home";
    static final Path ROOT = Path.of(System.getProperty("ldnet.root"));
    static final Path BUILD = ROOT.resolve("target/plugin");

    private KnimeHome() {}

    /** Every bundle, but for sources and an LDNet that is installed there already. */
    static List<Path> bundles() throws IOException {
        Path home = Path.of(System.getProperty(PROPERTY));
        Path plugins = Stream.of("plugins", "Contents/Eclipse/plugins")
                .map(home::resolve)
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(home);
        try (Stream<Path> all = Files.list(plugins)) {
            List<Path> bundles = all.filter(
                            path -> name(path).endsWith(".jar") || Files.exists(path.resolve(JarFile.MANIFEST_NAME)))
                    .filter(path ->
                            !name(path).startsWith("org.ldnet.") && !name(path).contains(".source_"))
                    .sorted()
                    .toList();
            assertThat(bundles)
                    .as("the plug-ins in %s", plugins)
                    .anyMatch(path -> name(path).startsWith("org.knime.core.ui_"));
            return bundles;
        }
    }

    static Path equinox() throws IOException {
        return bundles().stream()
                .filter(path -> name(path).startsWith("org.eclipse.osgi_"))
                .findFirst()
                .orElseThrow();
    }

    /** The bundles, and the jars within those that are folders. */
    static List<Path> classPath() throws IOException {
        List<Path> entries = new ArrayList<>();
        for (Path bundle : bundles()) {
            entries.add(bundle);
            if (Files.isDirectory(bundle)) {
                try (Stream<Path> inside = Files.walk(bundle, 2)) {
                    inside.filter(path -> name(path).endsWith(".jar")).forEach(entries::add);
                }
            }
        }
        return entries;
    }

    /** The entries of this test's own class path that have one of these texts in their path. */
    static List<Path> ownClassPath(String... parts) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Arrays.stream(parts).anyMatch(entry.replace('\\', '/')::contains))
                .map(Path::of)
                .toList();
    }

    static String join(List<Path> entries) {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    static List<Path> files(Path folder, String suffix) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(path -> name(path).endsWith(suffix)).sorted().toList();
        }
    }

    static void compile(Path sources, List<Path> classPath, Path out) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("--release", "17", "-g", "-proc:none", "-nowarn", "-encoding", "UTF-8"));
        arguments.addAll(List.of("-sourcepath", sources.toString(), "-cp", join(classPath), "-d", out.toString()));
        files(sources, ".java").forEach(file -> arguments.add(file.toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as("javac said:%n%s", messages.toString(UTF_8)).isZero();
    }

    private static String name(Path path) {
        return path.getFileName().toString();
    }
}
