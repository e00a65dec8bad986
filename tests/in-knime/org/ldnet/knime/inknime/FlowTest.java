package org.ldnet.knime.inknime;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test an empty workflow. */
abstract class FlowTest {
    Flow flow;

    @BeforeEach
    void open() throws IOException {
        flow = Flow.create();
    }

    @AfterEach
    void close() {
        flow.close();
    }
}
