package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A tab of headless Chromium, driven by mouse, keyboard and touch through its DevTools protocol. */
public final class Chromium implements AutoCloseable {
    private static final String HELPERS = """
            const charts = () => [...document.querySelectorAll('.chart')].filter(box => box.offsetWidth);
            const move = (id, value) => {
              const control = document.getElementById(id);
              control[control.options ? 'selectedIndex' : 'value'] = value;
              control.dispatchEvent(new Event(control.options ? 'change' : 'input'));
            };
            """;

    private static final Map<String, Integer> KEYS = Map.of(
            "Enter",
            13,
            "PageUp",
            33,
            "End",
            35,
            "Home",
            36,
            "ArrowLeft",
            37,
            "ArrowUp",
            38,
            "ArrowRight",
            39,
            "ArrowDown",
            40);
    private static final int SWIPE_STEPS = 6;

    private final Path folder;
    private final BrowserProcess browser;
    private final List<JsonObject> events = new ArrayList<>();
    private final List<String> console = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private String session;
    private int calls;

    /** Skips the test where there is no browser. */
    public Chromium(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        browser = new BrowserProcess(folder);
        String tab = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .getAsString();
        call(
                "Browser.setDownloadBehavior",
                Map.of("behavior", "allowAndName", "downloadPath", folder.toString(), "eventsEnabled", true));
        session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                .get("sessionId")
                .getAsString();
        Stream.of("Page", "Runtime", "Log", "Network").forEach(domain -> call(domain + ".enable", Map.of()));
    }

    /** The first of some programs that is on the PATH. */
    static Optional<Path> find(String... programs) {
        return Stream.of(programs)
                .flatMap(name -> Stream.of(
                                System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Shows a page from a file, and forgets the earlier one's console and requests. */
    public Chromium open(String html) throws IOException {
        console.clear();
        requests.clear();
        return visit(Files.writeString(Files.createTempFile(folder, "page", ".html"), html)
                .toUri()
                .toString());
    }

    /** Loads the address of a file afresh, as a link that was sent would be. */
    public Chromium visit(String url) {
        if (url.contains("#")) {
            leave();
        }
        return load("Page.navigate", Map.of("url", url));
    }

    public String url() {
        return run("return location.href;").getAsString();
    }

    public Chromium reload() {
        return load("Page.reload", Map.of());
    }

    /** Goes to an empty page, from which {@link #back} returns. */
    public Chromium leave() {
        return load("Page.navigate", Map.of("url", "about:blank"));
    }

    /** Returns to the page before this one. */
    public Chromium back() {
        JsonObject history = call("Page.getNavigationHistory", Map.of());
        JsonObject entry = history.getAsJsonArray("entries")
                .get(history.get("currentIndex").getAsInt() - 1)
                .getAsJsonObject();
        return load("Page.navigateToHistoryEntry", Map.of("entryId", entry.get("id")));
    }

    private Chromium load(String method, Map<String, Object> parameters) {
        events.clear();
        call(method, parameters);
        await(event -> method(event).equals("Page.loadEventFired"));
        // The browser restores a form's values in a task after the load.
        run("await new Promise(done => setTimeout(done));");
        return settle();
    }

    /** A touch screen 390 pixels wide, until {@link #desktop}. */
    public Chromium phone() {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 390, "height", 844, "deviceScaleFactor", 1, "mobile", true));
        call("Emulation.setTouchEmulationEnabled", Map.of("enabled", true, "maxTouchPoints", 2));
        return settle().settle();
    }

    /** Undoes {@link #phone} and {@link #printMedia}. */
    public Chromium desktop() {
        call("Emulation.clearDeviceMetricsOverride", Map.of());
        call("Emulation.setTouchEmulationEnabled", Map.of("enabled", false));
        call("Emulation.setEmulatedMedia", Map.of("media", ""));
        return settle().settle();
    }

    /** Applies the styles for print at the width of A4, until {@link #desktop}. */
    public Chromium printMedia() {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 718, "height", 1047, "deviceScaleFactor", 1, "mobile", false));
        call("Emulation.setEmulatedMedia", Map.of("media", "print"));
        return settle().settle();
    }

    /** Prints to A4 without backgrounds, as a browser does by default. */
    public byte[] pdf() {
        return bytes(call("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69)));
    }

    /** A PNG of the whole page. */
    public byte[] screenshot() {
        JsonObject size = call("Page.getLayoutMetrics", Map.of()).getAsJsonObject("cssContentSize");
        size.addProperty("scale", 1);
        return bytes(call("Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", size)));
    }

    private static byte[] bytes(JsonObject answer) {
        return Base64.getDecoder().decode(answer.get("data").getAsString());
    }

    /** The script is a function body. It may call {@code charts()} and {@code move(id, value)}. */
    public JsonElement run(String script) {
        JsonObject answer = call(
                "Runtime.evaluate",
                Map.of(
                        "expression",
                        "(async () => {" + HELPERS + script + "})()",
                        "awaitPromise",
                        true,
                        "returnByValue",
                        true));
        assertThat(answer.get("exceptionDetails"))
                .as("The script ran; the console has %s", console)
                .isNull();
        return answer.getAsJsonObject("result").get("value");
    }

    public String text(String selector) {
        return run("return document.querySelector('%s').innerText;".formatted(selector))
                .getAsString();
    }

    /** Every message, warning and error since the page was opened. */
    public List<String> console() {
        return console;
    }

    /** Every address that the page has asked for. */
    public List<String> requests() {
        return requests;
    }

    public Chromium click(String selector) {
        return click(selector, 0.5, 0.5);
    }

    /** At shares of an element's width and height. */
    public Chromium click(String selector, double across, double down) {
        double[] at = pixel(selector, across, down);
        mouse("mousePressed", at[0], at[1], 1);
        return mouse("mouseReleased", at[0], at[1], 0).settle();
    }

    public Chromium hover(String selector) {
        double[] at = pixel(selector, 0.5, 0.5);
        return mouse("mouseMoved", at[0], at[1], 0).settle();
    }

    /** From an element's middle, by some pixels. */
    public Chromium drag(String selector, double right, double down) {
        double[] at = pixel(selector, 0.5, 0.5);
        mouse("mousePressed", at[0], at[1], 1).mouse("mouseMoved", at[0] + right, at[1] + down, 1);
        return mouse("mouseReleased", at[0] + right, at[1] + down, 0).settle();
    }

    /** Two clicks in quick succession. */
    public Chromium doubleClick(String selector) {
        double[] at = pixel(selector, 0.5, 0.5);
        for (int count = 1; count <= 2; count++) {
            for (String type : List.of("mousePressed", "mouseReleased")) {
                call(
                        "Input.dispatchMouseEvent",
                        Map.of("type", type, "x", at[0], "y", at[1], "button", "left", "clickCount", count));
            }
        }
        return settle();
    }

    /** Touches an element's middle, on a {@link #phone}. */
    public Chromium tap(String selector) {
        double[] at = pixel(selector, 0.5, 0.5);
        touch("touchStart", List.of(Map.of("x", at[0], "y", at[1])));
        touch("touchEnd", List.of());
        return settle();
    }

    /** Moves a finger from an element's middle, on a {@link #phone}, and gives how far the page scrolled down. */
    public double swipe(String selector, double right, double down) {
        double[] at = pixel(selector, 0.5, 0.5);
        double before = scrolled();
        for (int step = 0; step <= SWIPE_STEPS; step++) {
            double share = (double) step / SWIPE_STEPS;
            touch(
                    step == 0 ? "touchStart" : "touchMove",
                    List.of(Map.of("x", at[0] + share * right, "y", at[1] + share * down)));
        }
        // A finger that rests before it lifts does not fling the page.
        run("await new Promise(done => setTimeout(done, 100));");
        touch("touchEnd", List.of());
        return settle().scrolled() - before;
    }

    private void touch(String type, List<Map<String, Double>> points) {
        call("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
    }

    /** Turns the wheel over an element's middle, and gives how far the page scrolled down. */
    public double wheel(String selector, double down, boolean shift) {
        double[] at = pixel(selector, 0.5, 0.5);
        double before = mouse("mouseMoved", at[0], at[1], 0).settle().scrolled();
        call(
                "Input.dispatchMouseEvent",
                Map.of(
                        "type",
                        "mouseWheel",
                        "x",
                        at[0],
                        "y",
                        at[1],
                        "deltaX",
                        0,
                        "deltaY",
                        down,
                        "modifiers",
                        shift ? 8 : 0));
        return settle().settle().settle().scrolled() - before;
    }

    private double scrolled() {
        return run("return visualViewport.pageTop;").getAsDouble();
    }

    public Chromium press(String selector, String... keys) {
        run("document.querySelector('%s').focus();".formatted(selector));
        for (String key : keys) {
            for (String type : List.of("keyDown", "keyUp")) {
                call(
                        "Input.dispatchKeyEvent",
                        Map.of(
                                "type",
                                type,
                                "key",
                                key,
                                "windowsVirtualKeyCode",
                                KEYS.get(key),
                                "text",
                                key.equals("Enter") ? "\r" : ""));
            }
        }
        return settle();
    }

    /** Replaces a box's text, and presses Enter. */
    public Chromium type(String selector, String text) {
        return fill(selector, text).press(selector, "Enter");
    }

    /** Replaces a box's text, and leaves the cursor in it. */
    public Chromium fill(String selector, String text) {
        run("const box = document.querySelector('%s'); box.focus(); box.select();".formatted(selector));
        call("Input.insertText", Map.of("text", text));
        return this;
    }

    /** Clicks a button, and gives the file that it saves. */
    public Path download(String selector) {
        return click(selector).downloaded();
    }

    /** Chooses a file in a file input. */
    public Chromium upload(String selector, Path file) {
        JsonElement input = call(
                        "Runtime.evaluate", Map.of("expression", "document.querySelector('%s')".formatted(selector)))
                .getAsJsonObject("result")
                .get("objectId");
        call("DOM.setFileInputFiles", Map.of("objectId", input, "files", List.of(file.toString())));
        return settle();
    }

    /** Waits for the file that the page saves. */
    public Path downloaded() {
        JsonObject done = await(event -> method(event).equals("Browser.downloadProgress")
                && event.getAsJsonObject("params").get("state").getAsString().equals("completed"));
        return folder.resolve(done.getAsJsonObject("params").get("guid").getAsString());
    }

    private double[] pixel(String selector, double across, double down) {
        JsonArray at = run("""
                const element = document.querySelector('%s');
                element.scrollIntoView({ block: 'center' });
                const { x, y, width, height } = element.getBoundingClientRect();
                return [x + %s * width, y + %s * height];""".formatted(selector, across, down)).getAsJsonArray();
        return new double[] {at.get(0).getAsDouble(), at.get(1).getAsDouble()};
    }

    private Chromium mouse(String type, double x, double y, int buttons) {
        String button = type.equals("mouseMoved") && buttons == 0 ? "none" : "left";
        call(
                "Input.dispatchMouseEvent",
                Map.of("type", type, "x", x, "y", y, "button", button, "buttons", buttons, "clickCount", 1));
        return this;
    }

    /** Waits until the page has drawn what it had put off. */
    private Chromium settle() {
        run("await new Promise(requestAnimationFrame);");
        return this;
    }

    private JsonObject call(String method, Map<String, Object> parameters) {
        int id = ++calls;
        JsonObject message = new Gson()
                .toJsonTree(Map.of("id", id, "method", method, "params", parameters))
                .getAsJsonObject();
        if (session != null) {
            message.addProperty("sessionId", session);
        }
        browser.send(message);
        JsonObject answer = await(other -> other.has("id") && other.get("id").getAsInt() == id);
        assertThat(answer.get("error")).as(method).isNull();
        return answer.getAsJsonObject("result");
    }

    private static String method(JsonObject message) {
        return message.has("method") ? message.get("method").getAsString() : "";
    }

    private JsonObject await(Predicate<JsonObject> wanted) {
        while (events.stream().noneMatch(wanted)) {
            JsonObject message = browser.next();
            switch (method(message)) {
                case "Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Log.entryAdded" ->
                    hear(message.toString());
                case "Network.requestWillBeSent" -> note(message.getAsJsonObject("params"));
                default -> events.add(message);
            }
        }
        JsonObject found = events.stream().filter(wanted).findFirst().orElseThrow();
        events.remove(found);
        return found;
    }

    /** The pages that a test opens do not count as requests. */
    private void note(JsonObject request) {
        if (!request.get("type").getAsString().equals("Document")
                || !request.getAsJsonObject("initiator")
                        .get("type")
                        .getAsString()
                        .equals("other")) {
            requests.add(request.getAsJsonObject("request").get("url").getAsString());
        }
    }

    /** Without a graphics card, the browser itself warns that WebGL is slow. */
    private void hear(String message) {
        if (!message.contains("GL Driver Message (OpenGL, Performance")) {
            console.add(message);
        }
    }

    @Override
    public void close() {
        browser.close();
    }
}
