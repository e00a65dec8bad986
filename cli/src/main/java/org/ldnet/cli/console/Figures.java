package org.ldnet.cli.console;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.plot.NoFontsException;

/** Writes a figure as a web page and as a picture. */
public final class Figures {
    private Figures() {}

    /** The files that {@link #write} makes. */
    public static List<Path> files(Path folder, String name) {
        return List.of(folder.resolve(name + ".html"), folder.resolve(name + ".png"));
    }

    /** False, with a warning, if the machine has no fonts for the picture. */
    public static boolean write(Figure figure, Path folder, String name, Console console) throws IOException {
        byte[] page = figure.html().getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(files(folder, name).get(0), file -> file.write(page));
        try {
            byte[] picture = figure.png();
            AtomicFile.write(files(folder, name).get(1), file -> file.write(picture));
            return true;
        } catch (NoFontsException noFonts) {
            console.warn(String.valueOf(noFonts.getMessage()));
            return false;
        }
    }
}
