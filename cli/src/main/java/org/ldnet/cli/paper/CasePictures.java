package org.ldnet.cli.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.Figures;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.view.Figure;

/**
 * The pictures of {@code reproduce}.
 *
 * @param unseen gives a new builder of the scored samples
 */
record CasePictures(TestCase testCase, Supplier<ExampleData.Builder> unseen, Path folder, Console console) {
    private static final String FIELD = "field";
    private static final String LATENT = "latent";
    private static final int POINTS = 40 * 40;
    private static final int SNAPSHOT_INTERVAL = 2;
    private static final int TRAJECTORIES = 12;

    List<Path> files() {
        return Stream.of(FIELD, LATENT)
                .flatMap(name -> Figures.files(folder, name).stream())
                .toList();
    }

    /** The field of the first unseen sample, and the latent states of the first few. */
    void draw(Model model, int samples) throws IOException {
        boolean cavity = testCase == TestCase.CAVITY;
        ExampleData first =
                unseen.get().samples(1).points(cavity ? POINTS : 0).grid(true).build();
        Prediction field = predict(model, first, time -> !cavity || time % SNAPSHOT_INTERVAL == 0);
        Figures.write(Figure.field(field.table(), field.roles()), folder, FIELD, console);
        Prediction latent = predict(
                model,
                unseen.get().samples(Math.min(samples, TRAJECTORIES)).points(1).build(),
                time -> true);
        Figures.write(
                Figure.latent(
                        latent.latentStates(),
                        latent.roles().sample(),
                        latent.roles().time()),
                folder,
                LATENT,
                console);
    }

    private static Prediction predict(Model model, ExampleData data, DoublePredicate atTime) {
        Schema schema = data.observations().schema();
        int time = schema.find(data.roles().time());
        MemoryTable.Builder query = MemoryTable.builder(schema);
        try (Cursor rows = data.observations().open()) {
            while (rows.next()) {
                for (int column = 0; column < schema.size() && atTime.test(rows.number(time)); column++) {
                    query.add(rows.number(column));
                }
            }
        }
        return new Predictor(model).predict(query.build(), data.inputs());
    }
}
