package org.ldnet.site;

import java.util.List;
import java.util.Map;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Figure;

/** Runs in a bundle that requires the engine, as the KNIME plug-in does. It trains, predicts, draws and reports. */
public final class Probe implements Runnable {

    @Override
    public void run() {
        MemoryTable.Builder rows = MemoryTable.builder(
                "decay",
                Column.number("run"),
                Column.number("t"),
                Column.number("x"),
                Column.number("rate"),
                Column.number("u"));
        for (int run = 0; run < 8; run++) {
            for (double t = 0; t <= 2; t += 0.25) {
                for (double x = 0; x <= 1; x += 0.25) {
                    rows.addAll(run, t, x, run / 8.0, Math.exp(-t * run / 8) * Math.cos(2 * x));
                }
            }
        }
        Table table = rows.build();
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x"))
                .inputs(List.of("rate"))
                .outputs(List.of("u"))
                .build();
        TrainingSettings settings = TrainingSettings.fromMap(Map.of(
                "latent",
                "2",
                "dynamics",
                "5",
                "reconstruction",
                "6,6",
                "alpha",
                "0",
                "dt",
                "0.25",
                "dt-ref",
                "1",
                "iterations",
                "40"));
        TrainingResult result = new Learner(settings).train(SampleReader.read(table, null, roles));
        Model model = ModelFile.fromBytes(ModelFile.toBytes(result.model()), "model");
        Figure figure = Figure.field(new Predictor(model).predict(table, null).table(), roles);

        System.out.println("error=" + result.trainingError());
        System.out.println("warnings=" + result.warnings());
        System.out.println("page=" + figure.html().length());
        System.out.println("picture=" + figure.png().length);
        System.out.println("visible="
                + List.of(
                                "org.ldnet.engine.data.Table",
                                "org.ldnet.engine.numerics.kernel.Kernels",
                                "org.ldnet.engine.numerics.linalg.Backend",
                                "com.google.gson.Gson",
                                "org.nd4j.linalg.factory.Nd4j")
                        .stream()
                        .filter(name -> Probe.class.getResource("/" + name.replace('.', '/') + ".class") != null)
                        .toList());
    }
}
