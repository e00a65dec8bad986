package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens a page in headless Chromium and runs a script in it. */
final class Chromium {
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1200,800",
            "--enable-logging=stderr",
            "--dump-dom");

    private static final String PROBE = """
            <script>
            const charts = () => [...document.querySelectorAll('figure:not([hidden]) .chart')].map(echarts.getInstanceByDom);
            const move = (id, value) => {
              const control = document.getElementById(id);
              control[control.options ? 'selectedIndex' : 'value'] = value;
              control.dispatchEvent(new Event(control.options ? 'change' : 'input'));
            };
            document.body.dataset.result = encodeURIComponent(JSON.stringify((() => { %s })()));
            </script></body>""";

    private static final Pattern RESULT = Pattern.compile("<body data-result=\"([^\"]*)\"");

    /** What the script returned, and every line on the page's console. */
    record Visit(JsonElement result, List<String> console) {}

    private Chromium() {}

    /** The script is a function body. It may call {@code charts()} and {@code move(id, value)}. */
    static Visit visit(Path folder, String html, String script) throws IOException, InterruptedException {
        Optional<Path> browser = find();
        assumeTrue(browser.isPresent(), "Skipped: there is no chromium or google-chrome on PATH");
        int end = html.lastIndexOf("</body>");
        Path page = Files.writeString(folder.resolve("page.html"), html.substring(0, end) + PROBE.formatted(script));
        List<String> command = new ArrayList<>(List.of(browser.get().toString()));
        command.addAll(FLAGS);
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of(
                "--user-data-dir=" + folder.resolve("profile"), page.toUri().toString()));
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        Matcher result = RESULT.matcher(Files.readString(dom));
        assertThat(result.find())
                .as("The script ran: %s", Files.readString(log))
                .isTrue();
        return new Visit(
                JsonParser.parseString(URLDecoder.decode(result.group(1), StandardCharsets.UTF_8)),
                Files.readAllLines(log).stream()
                        .filter(line -> line.contains(":CONSOLE"))
                        .toList());
    }

    /** The headless shell comes first, since it starts several times as fast as the whole browser. */
    private static Optional<Path> find() {
        return Stream.of("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Stream.of(
                                System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
