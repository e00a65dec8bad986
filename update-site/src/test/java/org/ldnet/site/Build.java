package org.ldnet.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** What the build has made, and the means to run Java programs on it. */
final class Build {
    static final String VERSION = System.getProperty("ldnet.bundle.version");
    static final Path ROOT = Path.of(System.getProperty("ldnet.root"));
    static final Path TARGET = ROOT.resolve("update-site/target");

    /** A program's exit code, and both its streams. */
    record Outcome(int exitCode, String output) {}

    private Build() {}

    /** The site for a platform, by Eclipse's names. One without natives can take any site. */
    static Path zip(String os, String arch) {
        String platform = os.equals("win32")
                ? "windows-x86_64"
                : os.replace("macosx", "macos") + "-" + arch.replace("aarch64", "arm64");
        return TARGET.resolve("ldnet-update-site-" + System.getProperty("ldnet.version") + "-" + platform + ".zip");
    }

    static Path plugin(String name) {
        return TARGET.resolve("site/plugins/" + name + "_" + VERSION + ".jar");
    }

    static Outcome java(Path folder, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        command.addAll(arguments);
        Path log = Files.createTempFile(folder, "java", ".log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", command)
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Outcome(process.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    }

    /** Writes a small bundle into a folder. */
    static Path bundle(Path folder, String name, String version, Map<String, String> headers, Map<String, byte[]> files)
            throws IOException {
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.putValue("Bundle-ManifestVersion", "2");
        main.putValue("Bundle-SymbolicName", name);
        main.putValue("Bundle-Version", version);
        headers.forEach(main::putValue);
        Path jar = Files.createDirectories(folder).resolve(name + "_" + version + ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                out.putNextEntry(new JarEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
        return jar;
    }
}
