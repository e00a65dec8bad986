package org.ldnet.engine.io.comsol;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.FieldBlock;

/** COMSOL writes all times and cases into one VTK file, as arrays with names such as {@code T_@_t=10,_P=5}. */
public final class ComsolArrays {
    private static final String AT = "_@_";

    private ComsolArrays() {}

    /** A block for each time and case. Blocks without such arrays stay as they are. */
    public static List<FieldBlock> split(List<FieldBlock> blocks, Path path) {
        return blocks.stream().flatMap(block -> split(block, path)).toList();
    }

    private static Stream<FieldBlock> split(FieldBlock block, Path path) {
        if (block.fields().stream().noneMatch(ComsolArrays::isSolved)) {
            return Stream.of(block);
        }
        List<Array> constant =
                block.fields().stream().filter(array -> !isSolved(array)).toList();
        Map<Solution, List<Array>> solutions = new LinkedHashMap<>();
        for (Array array :
                block.fields().stream().filter(ComsolArrays::isSolved).toList()) {
            String first = array.columns().get(0);
            // A vector's columns end in their components.
            String name = array.columns().size() == 1 ? first : first.substring(0, first.lastIndexOf('_'));
            int at = first.lastIndexOf(AT);
            List<Heading> headings = Heading.all(" @ "
                    + name.substring(Math.min(name.length(), at + AT.length()))
                            .replaceAll("([,;:]|=[-+.\\dEe]++)_", "$1 "));
            if (headings.size() != 1) {
                throw new BadInputException(
                        "%s: the array '%s' does not give its time and parameters as numbers. Export one solution at a time."
                                .formatted(path, Text.brief(name)));
            }
            List<String> columns = array.columns().stream()
                    .map(column -> first.substring(0, at) + column.substring(Math.min(name.length(), column.length())))
                    .toList();
            solutions
                    .computeIfAbsent(headings.get(0).solution(), key -> new ArrayList<>(constant))
                    .add(new Array(columns, array.values()));
        }
        return solutions.entrySet().stream().map(entry -> entry.getKey().on(block, entry.getValue()));
    }

    private static boolean isSolved(Array array) {
        String name = array.columns().isEmpty() ? "" : array.columns().get(0);
        return name.contains(AT) && name.indexOf('=', name.lastIndexOf(AT)) > 0;
    }
}
