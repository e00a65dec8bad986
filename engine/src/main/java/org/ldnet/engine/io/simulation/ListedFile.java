package org.ldnet.engine.io.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.LocalCopy;

/** Finds a file that another file names. A file from elsewhere must not reach other folders or computers. */
public final class ListedFile {
    private static final Pattern URL_OR_DRIVE = Pattern.compile("\\p{Alpha}[\\w+.-]*:/");

    private ListedFile() {}

    /** The regular file of that name, which must lie in or below the folder of {@code list}, also behind links. */
    public static Path resolve(Path list, String name) {
        String portable = name.replace('\\', '/');
        try {
            Path named = list.getFileSystem().getPath(portable).normalize();
            Path file = list.resolveSibling(named);
            // By its name first: on Windows, merely looking at a file may call another computer.
            if (!RunFinder.absolute(file).startsWith(RunFinder.parent(list))
                    || (!named.isAbsolute() && URL_OR_DRIVE.matcher(portable).lookingAt())) {
                throw refuse(
                        list,
                        name,
                        "lies outside its folder",
                        "Put that file in or below the folder, and name it by its path from there.");
            }
            if (!Files.isRegularFile(LocalCopy.fetch(file))) {
                throw refuse(list, name, "is not there", "Copy it along with the list, in the same place.");
            }
            if (!file.toRealPath()
                    .startsWith(list.toAbsolutePath().resolveSibling(".").toRealPath())) {
                throw refuse(
                        list,
                        name,
                        "lies outside its folder, behind a link",
                        "Replace the link with a copy, or read the list that lies beside the real files.");
            }
            return file;
        } catch (InvalidPathException e) {
            throw refuse(list, name, "cannot be a file's name", "Correct the list.");
        } catch (IOException e) {
            throw InputFile.unreadable(list.toString(), e);
        }
    }

    private static BadInputException refuse(Path list, String name, String cause, String fix) {
        return new BadInputException("%s lists '%s', which %s. %s".formatted(list, Text.brief(name), cause, fix));
    }
}
