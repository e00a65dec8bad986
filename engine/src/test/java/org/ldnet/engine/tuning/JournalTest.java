package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.BadInputException;

class JournalTest {
    private Path file;
    private String text;

    @BeforeEach
    void writeOneTrial(@TempDir Path folder) throws IOException {
        file = folder.resolve("new/journal.jsonl");
        try (Journal journal = Journal.open(file, "toy")) {
            journal.start(Map.of("latent", 2.0), 1);
            journal.record(new JobResult(1, 0, Map.of("latent", 2.0), 0.5, 3, List.of("model"), null), 4);
        }
        text = Files.readString(file);
    }

    @Test
    void aKillAtAnyByteLosesOnlyTheLineBeingWritten() throws IOException {
        for (int length = 0; length <= text.length(); length += length < text.length() - 7 ? 7 : 1) {
            Files.writeString(file, text.substring(0, length));
            long lines =
                    text.substring(0, length).chars().filter(c -> c == '\n').count();
            try (Journal journal = Journal.open(file, "toy")) {
                assertThat(journal.trials()).hasSize(lines < 2 ? 0 : 1).allMatch(t -> t.hasScore() == (lines == 3));
                assertThat(journal.elapsed()).isEqualTo(lines < 2 ? 0 : lines == 2 ? 1 : 4);
                journal.start(Map.of(), 5);
            }
            try (Journal journal = Journal.open(file, "toy")) {
                assertThat(journal.trials()).hasSize(lines < 2 ? 1 : 2);
            }
        }
    }

    @Test
    void otherFilesAreRefusedAndLeftAsTheyAre() throws IOException {
        assertRefused("time,depth", "not a tuning journal");
        assertRefused(text.replace("toy", "other"), "belongs to a search with other data");
        assertRefused(text.replace("\"version\":1", "\"version\":2"), "format version 2");
        assertRefused(text.replace("\"start\":1", "\"start\":"), "damaged at line 2");
        assertRefused(text.replace("\"trial\":1", "\"trial\":7"), "damaged at line 3");
        assertRefused(text + "\n", "damaged at line 4");
    }

    @Test
    void twoSearchesCannotShareIt() {
        try (Journal first = Journal.open(file, "toy")) {
            assertThatThrownBy(() -> Journal.open(file, "toy")).hasMessageContaining("Another search");
            assertThat(first.trials()).hasSize(1);
        }
    }

    private void assertRefused(String content, String message) throws IOException {
        Files.writeString(file, content);
        assertThatThrownBy(() -> Journal.open(file, "toy"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        assertThat(Files.readString(file)).isEqualTo(content);
    }
}
