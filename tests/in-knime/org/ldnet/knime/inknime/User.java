package org.ldnet.knime.inknime;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A mouse and a keyboard on a page, through the DevTools protocol of a Chromium that this class starts. */
final class User implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The middle of the first visible element that fits a selector and a text, after the element with another text. An input must follow closely. */
    private static final String FIND = """
            ((after, selector, text) => {
              const all = [...document.querySelector("#dialog")?.shadowRoot?.querySelectorAll("*") ?? [], ...document.querySelectorAll("button")]
                .filter((element) => element.checkVisibility());
              const start = after ? all.findIndex((element) => element.textContent.trim() === after) : 0;
              const found = start < 0 ? null : all.slice(start).find((element) => element.matches(selector) && (!text || element.textContent.trim() === text));
              if (found?.matches("input") && found.getBoundingClientRect().y - all[start].getBoundingClientRect().y > 45) return undefined;
              found?.scrollIntoView({ block: "center" });
              const box = found?.getBoundingClientRect();
              return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
            })""";

    private final Browser browser;
    private final WebSocket socket;
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
    private int requests;

    User(int width, int height, Browser.Site site) throws Exception {
        browser = new Browser(width, height, site, "--remote-debugging-port=0");
        try {
            Path port = browser.profile().resolve("DevToolsActivePort");
            String address = await(
                    "Chromium's port",
                    () -> Files.exists(port) && Files.size(port) > 0
                            ? "http://127.0.0.1:" + Files.readAllLines(port).get(0)
                            : null);
            String page =
                    await(
                            "the page",
                            () -> JSON
                                    .readTree(URI.create(address + "/json").toURL())
                                    .findParents("webSocketDebuggerUrl")
                                    .stream()
                                    .filter(target -> target.get("url").asText().endsWith("/index.html"))
                                    .map(target ->
                                            target.get("webSocketDebuggerUrl").asText())
                                    .findFirst()
                                    .orElse(null));
            socket = HttpClient.newBuilder()
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build()
                    .newWebSocketBuilder()
                    .buildAsync(URI.create(page), new Listener())
                    .join();
        } catch (Exception | AssertionError e) {
            browser.close();
            throw e;
        }
    }

    private final class Listener implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
                answers.add(message.toString());
                message.setLength(0);
            }
            from.request(1);
            return null;
        }
    }

    /** Waits for an element; empty text stands for any. */
    JsonNode find(String after, String selector, String text) throws Exception {
        String script = FIND + "(..." + JSON.writeValueAsString(List.of(after, selector, text)) + ")";
        return await(
                selector + " '" + text + "' after '" + after + "'",
                () -> send("Runtime.evaluate", Map.of("expression", script, "returnByValue", true))
                        .path("result")
                        .get("value"));
    }

    User click(String after, String selector, String text) throws Exception {
        JsonNode place = find(after, selector, text);
        for (String type : List.of("mousePressed", "mouseReleased")) {
            send(
                    "Input.dispatchMouseEvent",
                    Map.of("type", type, "x", place.get("x"), "y", place.get("y"), "button", "left", "clickCount", 1));
        }
        return this;
    }

    /** Types over what the focused field holds. */
    User type(String text) throws Exception {
        send("Input.dispatchKeyEvent", Map.of("type", "keyDown", "commands", List.of("selectAll")));
        for (String key : text.split("")) {
            send("Input.dispatchKeyEvent", Map.of("type", "keyDown", "key", key, "text", key));
            send("Input.dispatchKeyEvent", Map.of("type", "keyUp", "key", key));
        }
        return this;
    }

    void screenshot(String name) throws Exception {
        Files.write(
                Flow.OUT.resolve(name + ".png"),
                send("Page.captureScreenshot", Map.of()).get("data").binaryValue());
    }

    private JsonNode send(String method, Map<String, Object> parameters) throws Exception {
        socket.sendText(JSON.writeValueAsString(Map.of("id", ++requests, "method", method, "params", parameters)), true)
                .join();
        return JSON.readTree(requireNonNull(answers.poll(2, TimeUnit.MINUTES), method))
                .path("result");
    }

    private static <T> T await(String what, Callable<T> attempt) throws Exception {
        for (int tries = 0; tries < 600; tries++) {
            T result = attempt.call();
            if (result != null) {
                return result;
            }
            Thread.sleep(100);
        }
        throw new AssertionError("Waited in vain for " + what);
    }

    @Override
    public void close() throws IOException {
        socket.abort();
        browser.close();
    }
}
