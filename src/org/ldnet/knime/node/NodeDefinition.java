package org.ldnet.knime.node;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeFactory;
import org.knime.node.parameters.NodeParameters;

/**
 * All that KNIME shows of a node. Saved workflows refer to ports by position, so the lists may only grow at the end.
 *
 * @param icon a file in the plug-in's icons folder
 * @param description a fragment of XHTML; the options are described by the annotations of the parameters
 * @param view what the node's view shows; null if it has none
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
        List<String> keywords) {}
