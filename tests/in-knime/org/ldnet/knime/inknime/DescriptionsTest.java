package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.NodeFactory;
import org.w3c.dom.Element;

class DescriptionsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                Flow.LEARNER,
                Flow.PREDICTOR,
                Flow.OPTIMIZER,
                Flow.SIMULATION_READER,
                Flow.PLANNER,
                Flow.PLACER,
                Flow.MONITOR
            })
    void linksToTheManualAndHasTheUsualSearchWords(String name) throws Exception {
        try (Flow flow = Flow.create()) {
            NodeFactory<?> factory = flow.addNew(name).node().getNode().getFactory();
            Element link = (Element)
                    factory.getXMLDescription().getElementsByTagNameNS("*", "a").item(0);

            assertThat(factory.getKeywords()).contains("time series", "regression", "surrogate");
            assertThat(Path.of(URI.create(link.getAttribute("href")))).content().contains("<h1");
        }
    }
}
