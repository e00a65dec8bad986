package org.ldnet.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.knime.node.FlagAdvice;

class FlagAdviceTest {
    private static String reword(String message, String dialog) {
        return FlagAdvice.reword(
                message, Plugin.load("org.ldnet.knime." + dialog + "Parameters").asSubclass(NodeParameters.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            checker.Checker | Bad. Empty such cells, or name the value with --missing. | Bad. Empty such cells, or name the value with the advanced setting "Missing value codes" under Records and signals.
            normalizer.Normalizer | Bad. Empty such cells, or name the value with --missing. Go on. | Bad. Empty such cells. Go on.
            checker.Checker | It is rejected, as asked for (--fail-on-findings). Bad. | It is rejected, as asked for (the setting "Fail on findings"). Bad.
            simulation.ParaViewWriter | If this is real, keep suspect values (--keep-suspect). | If this is real, keep suspect values (the Learner's setting "Keep suspect values").
            learner.Learner | Give the dates' order (--date-order dmy, mdy or ymd). | Give the dates' order (the advanced setting "Date order" under Dates in text).
            learner.Learner | Give it (--year) or not. | Give it (the advanced setting "First year" under Dates in text) or not.
            learner.Learner | Bad. If it has a row per tag, give --tag 'a. B' (in KNIME: Long to Wide, with Tags). | Bad. If it has a row per tag, use Long to Wide, with Tags.
            simulation.SimulationReader | a.vtk holds 2 runs. Name a column for them, as in --sample run. | a.vtk holds 2 runs. Name a column for them (the setting "Sample column").
            simulation.SimulationReader | a.csv: it is taken to be UTF-8. If names look wrong, give --encoding. | a.csv: it is taken to be UTF-8.
            simulation.SimulationReader | Bad. Save it as UTF-8, or give --encoding, such as UTF-8 or UTF-16LE. | Bad. Save it as UTF-8.
            simulation.SimulationReader | Bad. If it is missing, give --missing; if it has labels, --categorical. | Bad.
            learner.Learner | Column 'a. Or --missing; b' of /runs/x --old/--year.csv is empty. | Column 'a. Or --missing; b' of /runs/x --old/--year.csv is empty.
            """)
    void aFlagBecomesTheNodesSettingOrIsLeftOut(String dialog, String message, String shown) {
        assertThat(reword(message, dialog)).isEqualTo(shown);
    }

    @Test
    void everyFlagThatTheEngineAdvisesIsKnown() throws IOException {
        Pattern advised = Pattern.compile("(?m)^(?!\\s*[/*]|.*HELP =).*\".*?[ (](--[a-z][a-z-]+).*\"");
        Set<String> flags = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Path.of("engine/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                advised.matcher(Files.readString(file)).results().forEach(found -> flags.add(found.group(1)));
            }
        }
        assertThat(flags).containsAll(List.of("--encoding", "--year"));
        assertThat(flags)
                .allSatisfy(flag -> assertThat(reword("Bad. Give " + flag + ".", "exampledata.ExampleData"))
                        .doesNotContain(flag));
    }
}
