package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.TiedInputs;
import org.ldnet.engine.training.Learner;

class FolderNamesTest {
    private static final List<String> MESSAGES = List.of(
            "Left out 1 cell of 'm/s' with the placeholder -9999 (first: @log.csv, line 29). Empty such cells.",
            "Found 2 rows with the sample, time and point of another row (first: in @log.csv). All are used.",
            "@log.csv: no time is chosen, but column 'a/b' changes within a sample.",
            "Filled 3 gaps (first: 'l/min' in @a.csv + @b.csv for sample 'x/y', time 4).",
            "@runs.xlsx [Sheet 1] and 2 other files has no rows for sample 'C:\\x'.",
            "The flow in kg/h is 0.5 too high.",
            "The model's input 'kg/h' is $1 too high in sample 'a/b'.");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "/",
                "/home/ann/Project X/",
                "../secret/",
                "My Data/raw/",
                "C:\\Users\\Ann's PC\\v1.2 (old)\\",
                "\\\\server\\share\\",
                "/data/runs in 2020/tests of May, final/",
                "/data/v1.2/Ann's runs/"
            })
    void onlyTheFoldersGo(String folders) {
        for (String message : MESSAGES) {
            assertThat(FolderNames.removeFrom(message.replace("@", folders))).isEqualTo(message.replace("@", ""));
        }
    }

    @Test
    void aReportNamesTheFileButNotItsFolders() {
        List<String> lines = TestTables.lines(TiedInputs.table(new double[] {20, 10, 10}, new double[] {20, 30, 20}));
        String[] repeated =
                Stream.concat(lines.stream(), Stream.of("r0,,20,10,10,20")).toArray(String[]::new);
        Table table = TestTables.of("/clients/acme corp/log.csv", repeated);
        Samples samples = SampleReader.read(table, null, TiedInputs.ROLES);
        assertThat(samples.warnings()).anyMatch(warning -> warning.contains("acme"));

        Learner learner = new Learner(Settings.of("threads=1 method=linear latent=1 iterations=1")).withoutVerdict();
        String page = new TrainingReport(learner.train(samples), samples).html();
        assertThat(page.contains("log.csv")).isTrue();
        assertThat(page.contains("acme")).isFalse();
    }
}
