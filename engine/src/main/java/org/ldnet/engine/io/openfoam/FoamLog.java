package org.ldnet.engine.io.openfoam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ldnet.engine.io.LocalCopy;
import org.ldnet.engine.io.simulation.RunFinder;
import org.ldnet.engine.io.simulation.StepNames;

/**
 * What the path of a probes' file or of a report says. Its folder is named after the time at which the solver started.
 * A second start from that time keeps the first one's file, and adds a number to the name.
 *
 * @param name without that number and the extension
 * @param start NaN if the folder is not named after a time
 * @param attempt greater for a later start from the same time
 */
public record FoamLog(String name, double start, double attempt) {
    private static final Pattern REPEATED = Pattern.compile("(.+)_(" + StepNames.NUMBER + ")");

    public static FoamLog of(Path path) {
        String file = String.valueOf(path.getFileName());
        String name = file.replaceFirst("(?i)(\\.(txt|dat|csv))?(\\.gz)?$", "");
        String extension = file.substring(name.length());
        String folder = String.valueOf(RunFinder.parent(path).getFileName());
        double start = StepNames.NUMBER.matcher(folder).matches() ? Double.parseDouble(folder) : Double.NaN;
        Matcher repeated = REPEATED.matcher(name);
        if (repeated.matches() && Files.exists(LocalCopy.fetch(path.resolveSibling(repeated.group(1) + extension)))) {
            double number = Double.parseDouble(repeated.group(2));
            // A field's own name may end in a number.
            if (number == start || extension.startsWith(".dat")) {
                return new FoamLog(repeated.group(1), start, number);
            }
        }
        return new FoamLog(name, start, -1);
    }
}
