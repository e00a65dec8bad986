package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A class's tests share one browser. No page may write to the console or ask for anything. */
public abstract class BrowserTest {
    @TempDir
    protected static Path folder;

    private static Chromium browser;

    protected static Chromium open(String html) throws IOException, InterruptedException {
        if (browser == null) {
            browser = new Chromium(folder);
        }
        assertQuiet();
        return browser.open(html);
    }

    @AfterEach
    void thePageWasQuiet() {
        if (browser != null) {
            browser.desktop();
            assertQuiet();
        }
    }

    private static void assertQuiet() {
        List<String> heard = Stream.concat(browser.console().stream(), browser.requests().stream())
                .toList();
        browser.console().clear();
        browser.requests().clear();
        assertThat(heard).as("the console and the requests").isEmpty();
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
            browser = null;
        }
    }
}
