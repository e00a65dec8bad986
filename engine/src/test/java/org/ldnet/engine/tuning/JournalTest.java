package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.training.RaceJson;

class JournalTest {
    private Path file;
    private String text;

    @BeforeEach
    void writeOneTrial(@TempDir Path folder) throws IOException {
        file = folder.resolve("new/journal.jsonl");
        try (Journal journal = Journal.open(file, "toy", RaceJson.gson(null))) {
            journal.start(Map.of("latent", 2.0));
            journal.record(1, new Trial.Result(Map.of("latent", 2.0), 0.5, 1, 3, 4, 20, true, null, null));
        }
        text = Files.readString(file).replaceAll("\"elapsed\":[^,]*", "\"elapsed\":1000");
    }

    @Test
    void aKillAtAnyByteLosesOnlyTheLineBeingWritten() throws IOException {
        for (int length = 0; length <= text.length(); length += length < text.length() - 7 ? 7 : 1) {
            Files.writeString(file, text.substring(0, length));
            long lines =
                    text.substring(0, length).chars().filter(c -> c == '\n').count();
            try (Journal journal = Journal.open(file, "toy", RaceJson.gson(null))) {
                assertThat(journal.trials())
                        .hasSize(lines < 2 ? 0 : 1)
                        .allMatch(t -> t.scored().isPresent() == (lines == 3));
                assertThat(journal.elapsed() >= 1000).isEqualTo(lines >= 2);
                journal.start(Map.of());
            }
            try (Journal journal = Journal.open(file, "toy", RaceJson.gson(null))) {
                assertThat(journal.trials()).hasSize(lines < 2 ? 1 : 2);
            }
        }
    }

    @Test
    void otherFilesAreRefusedAndLeftAsTheyAre() throws IOException {
        assertRefused("time,depth", "not a tuning journal");
        assertRefused(text.replace("toy", "other"), "belongs to a search with other data");
        assertRefused(text.replace("\"version\":2", "\"version\":3"), "format version 3");
        assertRefused(text.replace("\"start\":1", "\"start\":"), "damaged at line 2");
        assertRefused(text.replace("\"trial\":1", "\"trial\":7"), "damaged at line 3");
        assertRefused(text + "\n", "damaged at line 4");
    }

    @Test
    void twoSearchesCannotShareIt() {
        try (Journal first = Journal.open(file, "toy", RaceJson.gson(null))) {
            assertThatThrownBy(() -> Journal.open(file, "toy", RaceJson.gson(null)))
                    .hasMessageContaining("Another search");
            assertThat(first.trials()).hasSize(1);
        }
    }

    private void assertRefused(String content, String message) throws IOException {
        Files.writeString(file, content);
        assertThatThrownBy(() -> Journal.open(file, "toy", RaceJson.gson(null)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        assertThat(Files.readString(file)).isEqualTo(content);
    }
}
