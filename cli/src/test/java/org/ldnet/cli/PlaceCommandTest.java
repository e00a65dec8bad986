package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.testing.HeatedPlate;

class PlaceCommandTest {
    @TempDir
    Path folder;

    @Test
    void aSolversRunsAMeshOfCandidatesAndATableOfExistingSensors() throws IOException {
        Path model = folder.resolve("plate.ldnet");
        Path inputs = Files.writeString(
                folder.resolve("inputs.csv"), "sample,time,P,h\nr0,0,1,1\nr0,2,3,1.2\nr1,0,4,0.8\nr1,2,0,1\n");
        Path existing = Files.writeString(folder.resolve("existing.csv"), "tag;x;y;Output\nA;0,25;-0,5;S\n");
        Path corners = new HeatedPlate(2).write(folder.resolve("coarse"), 0, 1).resolve("r0/step_00.vtk");
        Path runs = new HeatedPlate(5).write(folder.resolve("runs"), 0, 2);
        List<String> tables = Outcome.arguments("--data", runs, "--inputs", inputs, "--model", model);
        Outcome.of("train --sample sample --time time --space x,y --input P,h --output T,S", Outcome.QUICK, tables)
                .succeeds();
        List<String> question = Outcome.arguments(
                "place --unknown P --measure T --out -", tables, "--existing", existing, "--candidates", corners);

        List<String> lines =
                Outcome.of(question, "--sensors 2").succeeds().out().lines().toList();

        assertThat(lines).hasSize(4);
        assertThat(lines.get(0)).isEqualTo("x,y,Output,Expected RMSE,Expected RMSE (T),Expected RMSE (S),Existing");
        assertThat(lines.get(1)).startsWith("0.25,-0.5,S,").endsWith(",yes");
        assertThat(lines.subList(2, 4)).allMatch(line -> line.matches("-?1,-?1,T,.*,no"));
        assertThat(Outcome.of(question, "--sensors 5").err()).contains("room for 4");
    }
}
