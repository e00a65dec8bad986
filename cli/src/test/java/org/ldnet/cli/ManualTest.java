package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.cli.console.SettingOptions;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("ldnet.root", ".."));
    private static final Path DOCS = ROOT.resolve("docs");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    /** Run with -Dldnet.docs=update to rewrite the table. */
    @Test
    void theReferenceEndsWithTheListOfSettings() throws IOException {
        String rows = TrainingSettings.ALL.stream().map(ManualTest::row).collect(Collectors.joining());
        Path page = DOCS.resolve("reference.md");
        String text = Files.readString(page).replace("\r", "");
        String expected = text.substring(0, text.indexOf('\n', text.lastIndexOf("\n| ---") + 1) + 1) + rows;
        if ("update".equals(System.getProperty("ldnet.docs"))) {
            Files.writeString(page, expected);
        }
        assertThat(Files.readString(page))
                .as("run this test with -Dldnet.docs=update")
                .isEqualToNormalizingNewlines(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "generate",
                "reproduce",
                "train",
                "tune",
                "predict",
                "backtest",
                "calibrate",
                "optimize",
                "sensitivity",
                "score",
                "split",
                "convert",
                "compare",
                "export"
            })
    void everyFlagIsInTheManual(String command) throws IOException {
        StringBuilder manual = new StringBuilder();
        for (Path page : pages()) {
            manual.append(Files.readString(page));
        }
        String help = Outcome.of(command, "--help").succeeds().out();
        assertThat(Pattern.compile("--[a-z-]+[a-z]").matcher(help).results().map(flag -> flag.group()))
                .isNotEmpty()
                .allSatisfy(flag -> assertThat(Pattern.compile(flag + "(?![a-z-])")
                                .matcher(manual)
                                .find())
                        .as(flag)
                        .isTrue());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).as("%s in %s", link.group(), page).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
            }
        }
    }

    private static String row(Setting<?> setting) {
        return "| `%s` *%s* | %s | %s%s |\n"
                .formatted(
                        SettingOptions.flag(setting),
                        setting.label(),
                        setting.range().replaceAll("^one of |,? separated by commas", ""),
                        setting.help(),
                        SettingOptions.fallback(setting)
                                .map(value -> " Default: " + value + ".")
                                .orElse(""));
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9 _-]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(DOCS)) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            files.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }
}
