package org.ldnet.knime.node;

import java.util.Base64;

/** Lets a view go into KNIME's reports, which ask each page for static content. */
final class Reports {
    private static final String START = "<script id=\"knime-report\">";

    /** The messages are those of KNIME's ui-extension-service. */
    private static final String SCRIPT = """
            if (parent !== window) {
              const ask = (method, ...params) =>
                parent.postMessage({ type: "UIExtensionRequest", requestId: method, payload: { method, params } }, "*");
              addEventListener("message", ({ data }) => {
                if (data?.requestId === "getConfig" && data.payload?.renderingConfig?.type === "REPORT") {
                  ask("setReportingContent", '<img alt="LDNet" style="width:100%%" src="data:image/png;base64,%s">');
                }
              });
              ask("getConfig");
            }
            """;

    private Reports() {}

    /** The page, which now answers a report with this picture. */
    static String offering(String page, byte[] png) {
        return answering(page, SCRIPT.formatted(Base64.getEncoder().encodeToString(png)));
    }

    /** The page with one more script, which must answer a report. */
    static String answering(String page, String script) {
        int end = page.lastIndexOf("</body>");
        return page.substring(0, end) + START + script + "</script>" + page.substring(end);
    }

    /** A report would wait in vain for any other page, such as one that release 1.0 stored. */
    static boolean offers(String page) {
        return page.contains(START);
    }
}
