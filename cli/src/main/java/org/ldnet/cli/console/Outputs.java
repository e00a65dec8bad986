package org.ldnet.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Staging;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.simulation.SolverFiles;
import picocli.CommandLine.ParseResult;

/**
 * The files that a command will write, checked before any long work. Every other path among the command's arguments
 * counts as read, so a new flag's file is protected without further code.
 */
public final class Outputs {
    private final Console console;
    private final boolean json;
    private final List<Path> read = new ArrayList<>();
    private final List<Path> written = new ArrayList<>();
    private final Map<Path, OutputFormat> formats = new LinkedHashMap<>();

    Outputs(ParseResult arguments, Console console) {
        this.console = console;
        json = arguments.hasMatchedOption("--json");
        Stream.concat(arguments.matchedOptionsSet().stream(), arguments.matchedPositionalsSet().stream())
                .map(argument -> argument.<Object>getValue())
                .flatMap(value -> value instanceof Collection<?> several ? several.stream() : Stream.ofNullable(value))
                .filter(Path.class::isInstance)
                .forEach(path -> read.add((Path) path));
    }

    public static boolean isStandardOutput(Path file) {
        return file.toString().equals("-");
    }

    /** The value of a flag; null if it is not given. */
    public Outputs file(@Nullable Path file, OutputFormat format) {
        if (file != null) {
            formats.put(file, format);
            read.remove(file);
            written.add(file);
        }
        return this;
    }

    /** A file that no flag of the type Path names. */
    public Outputs other(Path file) {
        if (isStandardOutput(file)) {
            throw new BadInputException("This output is read again later, so it needs a file in place of -.");
        }
        written.add(file);
        return this;
    }

    /** The value of a flag, and the files that go into that folder. */
    public Outputs folder(Path folder, List<Path> files) {
        if (isStandardOutput(folder)) {
            throw new BadInputException("This command writes several files, so it needs a folder in place of -.");
        }
        read.remove(folder);
        written.addAll(files);
        return this;
    }

    /** As {@link #file}, but it may be the very file that the command reads as {@code earlier}. */
    public Outputs update(@Nullable Path file, @Nullable Path earlier, OutputFormat format) throws IOException {
        if (file != null && earlier != null && isSame(file, earlier)) {
            read.remove(earlier);
        }
        return file(file, format);
    }

    /** Refuses outputs that cannot be written, would replace each other or a file that is read, or are misnamed. */
    public void check() throws IOException {
        for (int i = 0; i < written.size(); i++) {
            Path output = written.get(i);
            for (Path other : written.subList(0, i)) {
                if (isSame(output, other)) {
                    throw new BadInputException(output + " is given for two outputs. Give each its own file.");
                }
            }
            if (!isStandardOutput(output)) {
                AtomicFile.checkWritable(output);
                refuseIfRead(output);
            } else if (json) {
                throw new BadInputException("--json and - both write to standard output. Give a file in place of -.");
            } else {
                console.reserveStandardOutput();
            }
        }
        formats.forEach((file, format) -> format.require(file));
    }

    private void refuseIfRead(Path output) throws IOException {
        if (!Files.isRegularFile(output)) {
            return;
        }
        for (Path path : read) {
            if (SolverFiles.isResultIn(output, path)) {
                throw isRead(output);
            }
            for (Path file : SolverFiles.tables(path)) {
                // Standard input may be redirected from the output's file.
                if (isSame(output, isStandardOutput(file) ? Path.of("/dev/stdin") : file)) {
                    throw isRead(output);
                }
            }
        }
    }

    private static BadInputException isRead(Path output) {
        return new BadInputException(
                output + " is also read by this command, and would be replaced. Choose another name for the output.");
    }

    /** Copies a file to the first free name such as {@code m.before-1.ldnet} beside it, and returns that. */
    public static Path keepCopy(Path file) throws IOException {
        for (int number = 1; ; number++) {
            Path copy = file.resolveSibling(
                    String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", ".before-" + number + "$1"));
            if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
                try (Staging staging =
                        Staging.in(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
                    return Files.move(Files.copy(file, staging.path(), StandardCopyOption.COPY_ATTRIBUTES), copy);
                } catch (IOException e) {
                    throw AtomicFile.failure(copy, e);
                }
            }
        }
    }

    public static boolean isSame(Path one, Path other) throws IOException {
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize())
                || (Files.isRegularFile(one) && Files.exists(other) && Files.isSameFile(one, other));
    }
}
