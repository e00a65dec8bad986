package org.ldnet.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A copy of a folder of small inputs that once failed. */
record Faults(Path folder) {
    static Faults copy(String name, Path folder) throws IOException {
        File source = FileUtils.toFile(Faults.class.getResource("faults/" + name));
        FileUtils.copyDirectory(source, folder.toFile());
        return new Faults(folder);
    }

    /** The words of a command, in which @ stands for the folder and ~ for a space. */
    List<String> words(String command) {
        return Stream.of(command.split(" +"))
                .map(word -> word.replace('~', ' ').replace("@", folder + File.separator))
                .toList();
    }

    Outcome run(String command) {
        return Outcome.of(words(command));
    }
}
