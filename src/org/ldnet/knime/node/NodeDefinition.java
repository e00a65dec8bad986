package org.ldnet.knime.node;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeFactory;
import org.knime.node.parameters.NodeParameters;

/**
 * All that KNIME shows of a node. Saved workflows refer to ports by position, so a new port must be dynamic, and come after the fixed ones.
 *
 * @param icon a file in the plug-in's icons folder
 * @param description a fragment of XHTML; the options are described by the annotations of the parameters
 * @param view what the node's view shows; null if it has none
 * @param manual the page of the manual that explains its job, without the file's ending
 */
public record NodeDefinition<P extends NodeParameters>(
        String name,
        String icon,
        NodeFactory.NodeType type,
        String summary,
        String description,
        Class<P> parameters,
        List<Port> in,
        List<Port> out,
        @Nullable String view,
        List<String> keywords,
        String manual) {}
