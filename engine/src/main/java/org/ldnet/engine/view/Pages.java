package org.ldnet.engine.view;

import static org.ldnet.engine.view.Scripts.resource;

import java.util.List;
import org.ldnet.engine.view.chart.Field;
import org.ldnet.engine.view.chart.Palette;
import org.ldnet.engine.view.chart.Report;
import org.ldnet.engine.view.chart.Units;
import org.ldnet.engine.view.explorer.PageData;

/** Puts a figure's records and the scripts that draw them into one page. The user's text enters it only inside its JSON. */
final class Pages {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <title>LDNet</title>
            <style>%s</style>
            </head>
            <body>
            %s
            <script type="application/json" id="figure">%s</script>
            <script type="application/json" id="style">%s</script>
            <script type="application/json" id="preface">%s</script>
            <script>%s</script>
            <script>%s
            %s</script>
            </body>
            </html>
            """;

    private static final String FIGURE = """
            <header><h1 id="title"></h1><div id="controls"></div></header>
            <p id="summary"></p>
            <div id="listings"></div>
            <main id="charts"></main>
            <p id="note"></p>""";

    private static final String UNDER_REPORT = """
            <h1 id="heading"></h1>
            <p id="lead"></p>
            <div id="listings"></div>
            <div id="report"></div>
            <header class="second"><h2 id="title"></h2><div id="controls"></div></header>
            <p id="summary"></p>
            <main id="charts"></main>
            <p id="note"></p>""";

    /** A field and the sample that its page opens with. */
    record Shown(Field field, int sample) {}

    /** A document around a field. */
    record Illustrated(Document document, Field field, int sample) {}

    /** The colours, and the unit of each column that has one. */
    record Style(
            String truth,
            String prediction,
            String error,
            String muted,
            List<String> series,
            List<String> values,
            List<String> errors,
            List<List<String>> units) {}

    private Pages() {}

    static String report(Report report, Units units, Preface preface) {
        return page(report, units, preface, "", FIGURE, resource("report.js"));
    }

    static String field(Field field, Units units, Preface preface) {
        String body = preface.report() == null ? FIGURE : UNDER_REPORT;
        return page(new Shown(field, field.typical()), units, preface, resource("viewer.css"), body, results(field));
    }

    static String latent(Field field, Preface preface) {
        return page(new Shown(field, 0), Units.NONE, preface, "", FIGURE, resource("latent.js"));
    }

    static String upload(Record form) {
        return page(
                form,
                Units.NONE,
                Preface.NONE,
                resource("upload.css"),
                resource("upload.html"),
                Scripts.bundle("upload.js", false));
    }

    static String training(Document document, Field field, Units units) {
        return page(
                new Illustrated(document, field, field.typical()),
                units,
                Preface.NONE,
                resource("viewer.css") + resource("training.css"),
                resource("training.html"),
                resource("training.js") + results(field));
    }

    static String explorer(PageData study, Units units) {
        return page(
                study,
                units,
                Preface.NONE,
                resource("viewer.css") + resource("explorer.css"),
                resource("explorer.html"),
                Scripts.bundle("explorer.js", study.axes().size() == 3));
    }

    private static String results(Field field) {
        return Scripts.bundle("results.js", field.coordinates() == 3);
    }

    private static String page(Record figure, Units units, Preface preface, String css, String body, String script) {
        Style style = new Style(
                Palette.TRUTH,
                Palette.PREDICTION,
                Palette.ERROR,
                Palette.MUTED,
                Palette.SERIES,
                Palette.VALUES,
                Palette.ERRORS,
                units.pairs());
        return PAGE.formatted(
                resource("page.css") + css,
                body,
                PageJson.of(figure),
                PageJson.of(style),
                PageJson.of(preface),
                resource(ECHARTS),
                resource("page.js"),
                script);
    }
}
