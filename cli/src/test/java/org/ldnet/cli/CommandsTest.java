package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;

class CommandsTest {
    private static final String ROLES = "--sample run --time t --space x --input u --output y";
    private static final String DATA = """
            run,t,x,u,y,note
            a,0,0,1,0.50,=1+1
            a,0,1,1,1,"one, two"
            a,2,0,2,2,
            a,2,1,2,3,-
            b,0,0,3,1,@home
            b,0,1,3,0,007
            b,2,0,1,4,
            b,2,1,1,-1,
            """;

    @TempDir
    Path folder;

    private Path data;
    private Path model;

    @BeforeEach
    void trainAModel() throws IOException {
        data = file("data.csv", DATA);
        model = folder.resolve("model.ldnet");
        assertThat(train(data, "").succeeds().out()).contains("because the iteration limit was reached");
    }

    private Path file(String name, String content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), content);
    }

    private Outcome train(Path table, Object... more) {
        return Outcome.of("train --data", table, ROLES, "--model", model, Outcome.QUICK, Outcome.arguments(more));
    }

    private List<String> predict(Object... more) {
        return Outcome.of("predict --model", model, "--out -", Outcome.arguments(more))
                .succeeds()
                .out()
                .lines()
                .toList();
    }

    private static JsonObject score(Object... more) {
        return JsonParser.parseString(Outcome.of("score --json", Outcome.arguments(more))
                        .succeeds()
                        .out())
                .getAsJsonObject();
    }

    @Test
    void predictKeepsEveryCellAndTextStaysText() throws IOException {
        List<String> lines = predict("--data", data);
        assertThat(lines)
                .extracting(line -> line.substring(0, line.lastIndexOf(',')))
                .isEqualTo(DATA.replace("=1", "'=1").replace("@", "'@").lines().toList());
        assertThat(lines.get(0)).endsWith(",Prediction (y)");
        Model trained = ModelFile.read(model);
        double exact =
                trained.simulate(List.of(Signal.constant(1)), 0).evaluate(new double[1], new double[1][1], 1)[0][0];
        assertThat(lines.get(1)).endsWith("," + exact);

        Path again = file("again.csv", String.join("\n", lines));
        assertThat(predict("--data", again, List.of("--rename", "Prediction (y)==old")))
                .zipSatisfy(
                        lines, (line, first) -> assertThat(line).startsWith(first.replace("Prediction (y)", "'=old")));
    }

    @Test
    void scoreTakesItsRangeFromTheModelOrTheTable() throws IOException {
        Path table = file("scored.csv", "y,Prediction (y)\n0,1\n2,3\n");
        assertThat(score("--data", table, "--output y").get("nrmse").getAsDouble())
                .isEqualTo(0.5);
        JsonObject json = score("--data", table, "--output y --model", model);
        assertThat(json.get("nrmse").getAsDouble()).isEqualTo(0.2);
        assertThat(json.get("rmse").getAsDouble()).isEqualTo(1);
        assertThat(json.get("pearson_dissimilarity").getAsDouble()).isCloseTo(0, within(1e-15));
        assertThat(score("--data", file("flat.csv", "y,Prediction (y)\n1,2\n"))
                        .get("nrmse")
                        .isJsonNull())
                .isTrue();
    }

    @Test
    void everyWayOfWritingPredictionsScoresTheSame() {
        List<JsonObject> scores = new ArrayList<>();
        for (String[] way : new String[][] {
            {"p.csv", "", ""},
            {"p.csv.gz", "", ""},
            {"e.csv", "--out-decimal-comma", ""},
            {"w.csv", "--out-shape wide", "--wide y_*"}
        }) {
            Outcome.of("predict --model", model, "--data", data, "--out", folder.resolve(way[0]), way[1])
                    .succeeds();
            scores.add(score("--data", folder.resolve(way[0]), "--sample run --time t --model", model, way[2]));
        }
        assertThat(scores).containsOnly(scores.get(0));
        assertThat(scores.get(0).get("count").getAsInt()).isEqualTo(8);
    }

    @Test
    void wideFilesPerSampleGiveTheLongTablesModel() throws IOException {
        byte[] expected = Files.readAllBytes(model);
        file("runs/a.csv", "t,u,top 1,bed 2\n0,1,0.5,1\n2,2,2,3\n");
        file("runs/b.csv", "bed 2;top 1;u;T\n0;1;3;0\n-1;4;1;2\n");
        Path places = file("places.csv", "sensor,x\ntop 1,0\nbed 2,1\n");
        Files.delete(model);
        train(folder.resolve("runs"), "--locations", places).succeeds();
        assertThat(model).hasBinaryContent(expected);

        List<String> values = predict("--data", data).stream()
                .map(line -> line.substring(line.lastIndexOf(',')))
                .toList();
        assertThat(predict("--data", folder.resolve("runs/a.csv"), "--file-per-sample --locations", places))
                .containsExactly(
                        "run,t,u,top 1,bed 2,Prediction (top 1),Prediction (bed 2)",
                        "a,0,1,0.5,1" + values.get(1) + values.get(2),
                        "a,2,2,2,3" + values.get(3) + values.get(4));

        file("runs/c.csv", "t,u,top 1,bed 2\n0,1,warm,1\n1,1,1,1\n");
        train(folder.resolve("runs"), "--locations", places).isRefused("c.csv, line 2", "top 1", "warm");
    }

    @Test
    void splitAndTheRowFlagsAgree() throws IOException {
        Path training = folder.resolve("train.csv");
        Path test = folder.resolve("test.csv");
        Outcome.of("split --data", data, "--sample run --test-samples b --train-out", training, "--test-out", test)
                .succeeds();
        assertThat(Files.readAllLines(test).subList(1, 5)).allMatch(line -> line.startsWith("b,"));
        train(training).succeeds();
        byte[] expected = Files.readAllBytes(model);
        Files.delete(model);
        train(data, "--except-samples b").succeeds();
        assertThat(model).hasBinaryContent(expected);

        Outcome.of("split --data", data, "--time t --test-from 2 --train-out", training, "--test-out", test)
                .succeeds();
        assertThat(score("--data", test, "--output y --prediction u"))
                .isEqualTo(score("--data", data, "--output y --prediction u --time t --from 2"));
        train(data, "--until -1").isRefused("no rows in the chosen times");
    }

    @Test
    void inputsAloneGiveAGridAndLatentStates() throws IOException {
        Path states = folder.resolve("states.csv");
        assertThat(predict(
                        "--inputs",
                        file("new.csv", "run,t,u\nn,0,1\nn,2,2\n"),
                        "--grid-points 3 --grid-step 1 --dt 1 --gradients --latent-out",
                        states))
                .hasSize(10)
                .startsWith("run,t,x,Prediction (y),Gradient (d y / d x)");
        assertThat(Files.readAllLines(states)).hasSize(4).startsWith("run,t,Latent state 1", "n,0,0");
    }

    @Test
    void trainingGoesOnFromAModel() throws IOException {
        Path earlier = Files.move(model, folder.resolve("earlier.ldnet"));
        Path curve = folder.resolve("curve.csv");
        assertThat(train(data, "--continue", earlier, "--validation", data, "--curve-out", curve)
                        .succeeds()
                        .out())
                .contains("held out");
        assertThat(Files.readAllLines(curve))
                .hasSizeGreaterThan(1)
                .startsWith("Step,Seconds,Training NRMSE,Validation NRMSE");
        train(data, "--hold u --continue", earlier).isRefused("other column roles", ROLES);
    }

    @Test
    void badInputGivesOneMessageAndTheEarlierModelSurvives() throws IOException {
        byte[] earlier = Files.readAllBytes(model);
        train(file("a.csv", DATA.replace("u,y", "u,z"))).isRefused("a.csv", "no column 'y'", "run, t, x, u, z");
        train(file("b.csv", DATA.replace("2,3,-", "2,high,-")))
                .isRefused("b.csv, line 5", "'y'", "'high'", "Correct the cell");
        train(file("c.csv", "run,t,x,u,y\n")).isRefused("c.csv", "no rows", "Give a file");
        train(file("d.csv", DATA.replace("a,2,1,2", "a,2,1,9")))
                .isRefused("d.csv, line 5", "'u' has two values", "Correct the row");
        train(file("e.csv", DATA.replace("2,3,-", "2,inf,-"))).isRefused("e.csv, line 5", "'inf'");
        train(folder.resolve("absent.csv")).isRefused("absent.csv does not exist");
        train(data, "--dt 0").isRefused("dt", "above 0");
        train(data, "--seconds 1e-9").isRefused("Nothing was learned", "--seconds");
        train(data, "--bogus").isRefused("--bogus");
        assertThat(model).hasBinaryContent(earlier);
    }

    @Test
    void aDivergingRunWritesNoModel() throws IOException {
        Files.delete(model);
        Path longer = file("long.csv", DATA.replace("a,2,", "a,2000,"));
        train(longer, "--leak --dt 1 --dt-ref 0.001").isRefused("long.csv", "dt");
        assertThat(model).doesNotExist();
    }

    @Test
    void aFailedPredictionLeavesTheEarlierOutput() throws IOException {
        Path out = file("out.csv", "earlier");
        Path cut = Files.write(folder.resolve("cut.ldnet"), Arrays.copyOf(Files.readAllBytes(model), 300));
        Outcome.of("predict --model", cut, "--data", data, "--out", out)
                .isRefused("cut.ldnet", "truncated", "train the model again");
        Outcome.of("predict --model", model, "--data", file("bad.csv", DATA + "b,2,far,1,1,\n"), "--out", out)
                .isRefused("bad.csv, line 10", "'far'");
        Outcome.of("predict --model", model, "--data", data, "--out", data).isRefused("also read");
        Outcome.of("predict --model", model, "--data", file("nameless.csv", "run,t,x,u\n,0,0,1\n"), "--out", out)
                .isRefused("nameless.csv", "no row can be predicted");
        assertThat(out).hasContent("earlier");
        assertThat(data).hasContent(DATA);
        assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
    }

    @Test
    void aCommaInBracketsBelongsToTheName() {
        assertThat(Names.all(List.of(new Names.Converter().convert("a, T (°C, dry),b\\,c"))))
                .containsExactly("a", "T (°C, dry)", "b,c");
    }

    @Test
    void theDemoComparesWithTheMeanFieldAndDraws() {
        Outcome demo = Outcome.of("demo --samples 2 --points 2 --out", folder, Outcome.QUICK)
                .succeeds();
        assertThat(demo.out()).containsPattern("LDNet +NRMSE \\d").containsPattern("Mean field +NRMSE \\d");
        assertThat(folder.resolve("prediction.png")).isNotEmptyFile();
        double nrmse = score("--data", folder.resolve("predictions.csv"), "--model", model)
                .get("nrmse")
                .getAsDouble();
        assertThat(demo.out()).contains(String.format(Locale.ROOT, "NRMSE %.2e", nrmse));
    }
}
