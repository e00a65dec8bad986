package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

class ManualTest {
    private static final Path DOCS = Path.of(System.getProperty("ldnet.root", ".."), "docs");

    /** Run with -Dldnet.docs=update to rewrite the table. */
    @Test
    void theSettingsPageHoldsTheListOfSettings() throws IOException {
        String rows = TrainingSettings.ALL.stream()
                .map(setting -> "| `%s` | %s | %s | %s | %s |\n"
                        .formatted(
                                SettingOptions.flag(setting),
                                setting.label(),
                                setting.range(),
                                SettingOptions.fallback(setting).orElse(Setting.AUTO),
                                setting.help()))
                .collect(Collectors.joining());
        Path page = DOCS.resolve("settings.md");
        String text = Files.readString(page).replace("\r", "");
        String expected = text.substring(0, text.indexOf('\n', text.indexOf("| ---")) + 1) + rows;
        if ("update".equals(System.getProperty("ldnet.docs"))) {
            Files.writeString(page, expected);
        }
        assertThat(Files.readString(page))
                .as("run this test with -Dldnet.docs=update")
                .isEqualToNormalizingNewlines(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "train", "predict", "score", "split", "compare", "export"})
    void everyFlagIsInTheManual(String command) throws IOException {
        StringBuilder manual = new StringBuilder();
        for (String page : List.of("command-line.md", "tables.md", "csv-files.md", "settings.md")) {
            manual.append(Files.readString(DOCS.resolve(page)));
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
}
