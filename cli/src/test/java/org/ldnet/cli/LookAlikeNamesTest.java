package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.model.ModelFile;

/** A time t beside a temperature T, and what else a query's own columns must not be taken for. */
class LookAlikeNamesTest {
    private static final String ROLES = "--sample run --time t --space x --input q --output T,p";

    @TempDir
    private static Path folder;

    private static Path model;
    private static Path observations;
    private static Path inputs;
    private static Path query;

    @BeforeAll
    static void train() throws IOException {
        StringBuilder rows = new StringBuilder("run,t,x,T,p\n");
        for (int i = 0; i < 36; i++) {
            int run = i / 12;
            int time = i / 2 % 6;
            double rise = (run + 1) * (1 - Math.exp(-time / 2.0));
            rows.append("r%s,%s,%s,%s,%s\n".formatted(run, time, i % 2, 300 + rise * (3 - i % 2), 1 + rise / 4));
        }
        observations = file("observations.csv", rows.toString());
        inputs = file("inputs.csv", "run,q\nr0,10\nr1,20\nr2,30\n");
        query = file("query.csv", "run,t,x\nr1,0,0\nr1,3,0\n");
        model = folder.resolve("m.ldnet");
        Outcome.of("train", ROLES, Outcome.QUICK, "--data", observations, "--inputs", inputs, "--model", model)
                .succeeds();
    }

    private static Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Outcome ask(String command, Path data, Object... more) {
        return Outcome.of(command, "--out - --model", model, "--inputs", inputs, "--data", data, List.of(more));
    }

    @Test
    void aRenameLeavesTheLookAlikeAlone() {
        assertThat(Outcome.of("convert", observations, "--rename T=temp --out -")
                        .succeeds()
                        .out())
                .startsWith("run,t,x,temp,p");
    }

    @Test
    void anInputIsNotReadFromTheTimeOfAnotherTable() throws IOException {
        Path own = folder.resolve("input.ldnet");
        Path timed = file("timed.csv", "run,t,q\nr0,0,1\nr0,5,2\nr1,0,2\nr1,5,3\nr2,0,3\nr2,5,4\n");
        Path data =
                file("warm.csv", "run,t,T,c\nr0,0,300,0\nr0,5,300,1\nr1,0,310,0\nr1,5,310,2\nr2,0,320,0\nr2,5,320,4\n");

        Outcome.of(
                        "train --sample run --time t --input q,T --output c",
                        Outcome.QUICK,
                        "--data",
                        data,
                        "--inputs",
                        timed,
                        "--model",
                        own)
                .succeeds();

        assertThat(ModelFile.read(own).inputMin(1)).isEqualTo(300);
        assertThat(ModelFile.read(own).inputMax(1)).isEqualTo(320);
    }

    @Test
    void readingsWithoutAnOutputAreAsWithAnEmptyOne() throws IOException {
        Path without = file("without.csv", "run,t,x,p\nr1,1,0,1.2\nr1,2,0,1.3\n");
        Path empty = file("empty.csv", "run,t,x,T,p\nr1,1,0,,1.2\nr1,2,0,,1.3\n");

        assertThat(ask("predict", query, "--readings", without).succeeds().out())
                .isEqualTo(ask("predict", query, "--readings", empty).succeeds().out());
        assertThat(ask("calibrate --unknown q", without).succeeds().out())
                .isEqualTo(ask("calibrate --unknown q", empty).succeeds().out());
    }

    @Test
    void questionsAndWideResultsNeedNoOutputInTheQuery() throws IOException {
        Path empty = file("empty-query.csv", "run,t,x,T,p\nr1,0,0,,\nr1,3,0,,\n");
        for (String question :
                new String[] {"sensitivity --vary q --of max(T)", "optimize --vary q --minimize max(T)"}) {
            assertThat(ask(question, query).succeeds().out())
                    .isEqualTo(ask(question, empty).succeeds().out());
        }
        assertThat(ask("predict --out-shape wide", query).succeeds().out())
                .startsWith("run,t,Prediction (T_0),Prediction (p_0)");
        ask("sensitivity --vary q --of max(t)", query).isRefused("no output 't'");
    }

    @Test
    void timesAreNotScoredAsTemperatures() throws IOException {
        Path predicted = file("no-truth.csv", ask("predict", query).succeeds().out());

        Outcome.of("score --model", model, "--data", predicted).isRefused("no column 'T'");
        Outcome.of("score --time t --output T --data", predicted).isRefused("no column 'T'");
        Outcome.of("score --data", predicted).isRefused("No output column");
    }

    @Test
    void scoresAreGroupedByTheModelsColumns() throws IOException {
        Path predicted =
                file("truth.csv", ask("predict", observations).succeeds().out());
        for (String[] by : new String[][] {{"sample", "run"}, {"time", "t"}}) {
            Outcome named = Outcome.of("score --by", by[0], "--" + by[0], by[1], "--model", model, "--data", predicted);
            assertThat(Outcome.of("score --by", by[0], "--model", model, "--data", predicted)
                            .succeeds()
                            .out())
                    .isEqualTo(named.succeeds().out());
        }
    }

    @Test
    void parametersInTheQueryHoldFromTheStartOfTheRun() throws IOException {
        String late =
                ask("predict", file("late.csv", "run,t,x\nr1,3,0\n")).succeeds().out();
        Outcome own = Outcome.of("predict --out - --model", model, "--data", file("own.csv", "run,t,x,q\nr1,3,0,20\n"));

        assertThat(own.succeeds().out().lines().toList().get(1))
                .isEqualTo(late.lines().toList().get(1).replace("r1,3,0,", "r1,3,0,20,"));
        assertThat(own.err()).doesNotContain("start differs");
    }

    @Test
    void joinedAndStackedFilesKeepThemApart() throws IOException {
        Path data = file("plain.csv", "t,c\n0,0\n1,1\n2,3\n");
        Path signal = file("signal.csv", "t,q\n0,1\n2,2\n");
        Path constant = file("constant.csv", "T\n300\n");

        assertThat(Outcome.of("check --time t --input q,T --output c --data", data, "--inputs", signal, constant)
                        .succeeds()
                        .err())
                .doesNotContain("warning")
                .contains("3 observations");
        assertThat(Outcome.of("convert --out -", signal, file("both.csv", "t,T,q\n1,300,5\n"))
                        .succeeds()
                        .out())
                .containsSubsequence("sample,t,q,T", "signal,2,2,", "both,1,5,300");
    }

    @Test
    void widePatternsKeepThemApart() throws IOException {
        Path wide = file("wide.csv", "t,p_1,p_2,P_1,P_2\n0,1,2,30,40\n");
        Path places = file("places.csv", "column,x,output\np_1,1,p\np_2,2,p\nP_1,1,P\nP_2,2,P\n");
        String convert = "convert --out - --space x --output p,P";

        assertThat(Outcome.of(convert, wide, "--wide p_*,P_*").succeeds().out().lines())
                .containsExactly("t,x,p,P", "0,1,1,30", "0,2,2,40");
        assertThat(Outcome.of(convert, wide, "--locations", places)
                        .succeeds()
                        .out()
                        .lines())
                .containsExactly("t,x,p,P", "0,1,1,30", "0,2,2,40");
    }
}
