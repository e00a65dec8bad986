package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, and the socket of its DevTools protocol. */
final class BrowserProcess implements AutoCloseable {
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--enable-unsafe-swiftshader",
            "--disable-quic",
            "--disable-smooth-scrolling",
            "--disable-features=BackForwardCache",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1200,900",
            "--remote-debugging-port=0");

    private static final int PATIENCE_SECONDS = 180;

    private final Process process;
    private final WebSocket socket;
    private final BlockingQueue<JsonObject> messages = new LinkedBlockingQueue<>();

    BrowserProcess(Path folder) throws IOException, InterruptedException {
        // The headless shell comes first, since it starts several times as fast as the whole browser.
        Optional<Path> browser =
                Chromium.find("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");
        assumeTrue(browser.isPresent(), "Skipped: there is no chromium or google-chrome on PATH");
        List<String> command = new ArrayList<>(List.of(browser.get().toString()));
        command.addAll(FLAGS);
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add("--user-data-dir=" + Files.createTempDirectory(folder, "profile"));
        Path log = Files.createTempFile(folder, "log", ".txt");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        socket = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .newWebSocketBuilder()
                .buildAsync(address(log), new Listener())
                .join();
    }

    private URI address(Path log) throws IOException, InterruptedException {
        for (int tries = 0; tries < 50 * PATIENCE_SECONDS && process.isAlive(); tries++) {
            Matcher found = Pattern.compile("ws://\\S+(?=\\R)").matcher(Files.readString(log));
            if (found.find()) {
                return URI.create(found.group());
            }
            Thread.sleep(20);
        }
        process.destroyForcibly();
        throw new AssertionError("Chromium did not start: " + Files.readString(log));
    }

    void send(JsonObject message) {
        socket.sendText(message.toString(), true).join();
    }

    JsonObject next() {
        try {
            JsonObject message = messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertThat(message).as("Chromium answers").isNotNull();
            return message;
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        socket.abort();
        List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private final class Listener implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
                messages.add(JsonParser.parseString(text.toString()).getAsJsonObject());
                text.setLength(0);
            }
            from.request(1);
            return null;
        }
    }
}
