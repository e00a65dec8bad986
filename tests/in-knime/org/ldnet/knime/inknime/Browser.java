package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Headless Chromium on /index.html of a server on loopback. Closing it fails on any message to the console. */
final class Browser implements AutoCloseable {
    private final HttpServer server;
    private final List<Throwable> failures = new java.util.concurrent.CopyOnWriteArrayList<>();
    private final Path work = Files.createTempDirectory("chromium");
    private final Process chromium;

    /** Answers a request; null for a path that does not exist. */
    interface Site {
        byte[] get(String path, String body) throws Exception;
    }

    Browser(int width, int height, Site site, String... options) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                answer(exchange, site);
            } catch (Exception | AssertionError e) {
                failures.add(e);
            }
        });
        server.start();
        List<String> command = new ArrayList<>(List.of(System.getProperty("ldnet.chromium")));
        command.addAll(List.of(("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
                        + " --disable-component-update --disable-sync --hide-scrollbars --enable-logging=stderr")
                .split(" ")));
        if (Files.getOwner(work).getName().equals("root")) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of(options));
        command.addAll(List.of(
                "--user-data-dir=" + profile(),
                "--window-size=" + width + "," + height,
                "http://127.0.0.1:" + server.getAddress().getPort() + "/index.html"));
        chromium = new ProcessBuilder(command)
                .redirectOutput(work.resolve("dom").toFile())
                .redirectError(work.resolve("log").toFile())
                .start();
    }

    /** Saves NAME.png and returns the page's final DOM. */
    static String show(String name, int width, int height, Site site) throws Exception {
        Path picture = Flow.OUT.resolve(name + ".png");
        Files.deleteIfExists(picture);
        try (Browser browser = new Browser(
                width, height, site, "--virtual-time-budget=8000", "--dump-dom", "--screenshot=" + picture)) {
            assertThat(browser.chromium.waitFor(3, TimeUnit.MINUTES))
                    .as("Chromium ends")
                    .isTrue();
            assertThat(picture).exists();
            return Files.readString(browser.work.resolve("dom"));
        }
    }

    Path profile() {
        return work.resolve("profile");
    }

    @Override
    public void close() throws IOException {
        List<String> log = Files.readAllLines(work.resolve("log"));
        chromium.descendants().forEach(ProcessHandle::destroyForcibly);
        chromium.destroyForcibly();
        server.stop(0);
        assertThat(failures).isEmpty();
        // Chromium remarks on the sandbox that KNIME gives its frames.
        assertThat(log.stream().filter(line -> line.contains(":CONSOLE") && !line.contains("escape its sandboxing")))
                .as("the console")
                .isEmpty();
    }

    private static void answer(HttpExchange exchange, Site site) throws Exception {
        String path = exchange.getRequestURI().getPath().substring(1);
        byte[] content = path.equals("favicon.ico")
                ? new byte[0]
                : site.get(path, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        if (content == null) {
            exchange.sendResponseHeaders(404, -1);
            throw new IOException("The page asked for " + path);
        }
        exchange.getResponseHeaders()
                .add(
                        "Content-Type",
                        path.endsWith(".js")
                                ? "text/javascript"
                                : path.endsWith(".css") ? "text/css" : "text/html; charset=utf-8");
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(content);
    }
}
