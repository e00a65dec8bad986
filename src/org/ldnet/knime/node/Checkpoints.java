package org.ldnet.knime.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.WorkflowManager;

/** Where a node keeps its checkpoints: in the workspace's metadata, which outlives a crash and is not exported. */
final class Checkpoints {
    private static final Duration KEEP = Duration.ofDays(30);

    private Checkpoints() {}

    /** A path that is the executing node's own, and the same after KNIME is restarted. */
    static Path prefix() throws IOException {
        Path folder = Files.createDirectories(Path.of(KNIMEConstants.getKNIMEHomeDir(), "ldnet-checkpoints"));
        removeAbandoned(folder);
        NodeContext context = NodeContext.getContext();
        WorkflowManager project = context.getWorkflowManager();
        // A node's ID starts with its workflow's, which depends on the order in which workflows were opened.
        String node = context.getNodeContainer()
                .getID()
                .toString()
                .substring(project.getID().toString().length());
        String place =
                Workflows.folder().map(Path::toString).orElse(project.getID().toString());
        return folder.resolve(
                UUID.nameUUIDFromBytes((place + node).getBytes(UTF_8)).toString());
    }

    /** A checkpoint stays behind when a cancelled node is deleted or given other settings. */
    private static void removeAbandoned(Path folder) throws IOException {
        long limit = Instant.now().minus(KEEP).toEpochMilli();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                if (file.toFile().lastModified() < limit) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }
}
