import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Writes the Markdown files of one folder as web pages into another. The plug-in's build runs it. */
public final class RenderManual {
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%s</title>
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem }
            img { max-width: 100%% }
            pre, table { display: block; overflow-x: auto; border-collapse: collapse }
            td, th { border: 1px solid #ccc; padding: 0.3rem 0.6rem; text-align: left; vertical-align: top }
            </style>
            %s</html>
            """;

    private RenderManual() {}

    public static void main(String[] folders) throws IOException {
        List<Extension> extensions = List.of(TablesExtension.create(), HeadingAnchorExtension.create());
        Parser parser = Parser.builder().extensions(extensions).build();
        HtmlRenderer renderer = HtmlRenderer.builder()
                .extensions(extensions)
                .attributeProviderFactory(context -> (node, tag, attributes) ->
                        attributes.computeIfPresent("href", (key, to) -> to.replaceFirst("^([^:]*)\\.md", "$1.html")))
                .build();
        Path from = Path.of(folders[0]);
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".md")).toList()) {
                String text = Files.readString(file);
                Path page = Path.of(folders[1], from.relativize(file).toString().replaceFirst("md$", "html"));
                Files.createDirectories(page.getParent());
                String title = text.substring("# ".length(), text.indexOf('\n'));
                Files.writeString(page, PAGE.formatted(title, renderer.render(parser.parse(text))));
            }
        }
    }
}
