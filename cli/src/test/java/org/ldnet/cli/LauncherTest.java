package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that the start script gives Java, and that they never clash with the user's. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @ParameterizedTest
    @CsvSource({
        "2, JAVA_OPTS, '', -XX:MaxNewSize=33554432 .*-XX:\\+UseSerialGC",
        "16, JAVA_OPTS, '', -XX:MaxNewSize=100663296",
        "2, JAVA_OPTS, -Xmx40m, -XX:MaxHeapSize=41943040",
        "2, JAVA_OPTS, -XX:+UseG1GC, -XX:\\+UseG1GC",
        "2, JAVA_TOOL_OPTIONS, -XX:+UseParallelGC, -XX:\\+UseParallelGC",
        "2, JDK_JAVA_OPTIONS, @options, -XX:\\+UseParallelGC"
    })
    void javaStartsWithTheRightCollector(int cores, String variable, String value, String flags, @TempDir Path folder)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("options"), "-XX:+UseParallelGC");
        script(folder.resolve("bin/getconf"), "echo " + cores);
        script(folder.resolve("bin/java"), "exec \"$REAL_HOME/bin/java\" -XX:+PrintCommandLineFlags \"$@\"");
        ProcessBuilder builder = new ProcessBuilder(
                        "sh", Path.of("src/dist/ldnet").toAbsolutePath().toString())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.contains("JAVA"));
        environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        environment.put("REAL_HOME", System.getProperty("java.home"));
        environment.put(variable, value);
        environment.merge("JAVA_OPTS", " -version", String::concat);
        Process process = builder.start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        assertThat(said).containsPattern(flags);
    }

    private static void script(Path file, String line) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + line + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }
}
