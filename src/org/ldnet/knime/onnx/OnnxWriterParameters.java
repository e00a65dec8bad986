package org.ldnet.knime.onnx;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;

@LoadDefaultsForAbsentFields
final class OnnxWriterParameters implements NodeParameters {
    @Widget(
            title = "File",
            description = "A path on the computer that runs the workflow. A relative one starts in the workflow's data"
                    + " folder. Missing folders are made.")
    String file = "model.onnx";

    @Widget(
            title = "Replace an existing file",
            description = "Otherwise the node fails if the file exists, and leaves it as it is.")
    boolean overwrite;

    Path path() {
        if (file == null || file.isBlank() || file.contains("://")) {
            throw new BadInputException("The file must be a path on this computer. Give one such as model.onnx.");
        }
        try {
            return Path.of(file.strip());
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    "'" + Text.brief(file) + "' cannot be a file's name. Give one such as model.onnx.", e);
        }
    }
}
