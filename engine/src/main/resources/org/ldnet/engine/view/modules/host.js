// Talks to KNIME, which shows a node's view in a frame. The messages are those of its ui-extension-service.

/** @typedef {{projectId: string, workflowId: string, nodeId: string, extensionType: string}} NodeAddress */

/**
 * @typedef {object} Host
 * @property {(value: object) => Promise<unknown>} publish offers a value, for when the component's view is applied
 * @property {(value: object) => Promise<void>} apply executes the node with a value
 * @property {(html: string) => Promise<unknown>} [report] takes static content; only where a report is being made
 */

let requests = 0;

/** @type {(method: string, ...params: unknown[]) => Promise<unknown>} */
function ask(method, ...params) {
  const requestId = `ldnet-${++requests}`;
  return new Promise(resolve => {
    /** @param {MessageEvent} event */
    const hear = ({ source, data }) => {
      if (source === parent && data?.type === 'UIExtensionResponse' && data.requestId === requestId) {
        removeEventListener('message', hear);
        resolve(data.payload);
      }
    };
    addEventListener('message', hear);
    parent.postMessage({ type: 'UIExtensionRequest', requestId, payload: { method, params } }, '*');
  });
}

/**
 * Settles once KNIME has answered, and so never elsewhere.
 * @returns {Promise<Host>}
 */
async function findHost() {
  const config = /** @type {NodeAddress & {renderingConfig?: {type: string}}} */ (await ask('getConfig'));
  const { projectId, workflowId, nodeId, extensionType } = config;
  /** @type {Host['publish']} */
  const publish = value => ask('publishData', value);
  /** @type {Host['apply']} */
  const apply = async value => {
    // A component's view collects a value only from a page that has published one.
    await publish(value);
    const request = { serviceType: 'apply_data', dataServiceRequest: JSON.stringify(value) };
    const answer = await ask('callNodeDataService', { projectId, workflowId, nodeId, extensionType, ...request });
    const { result } = /** @type {{result?: string}} */ (answer ?? {});
    /** @type {{isApplied?: boolean, error?: string}} */
    const { isApplied, error } = JSON.parse(result ?? '{}');
    if (!isApplied) throw new Error(error ?? 'KNIME did not take the change. Wait until the workflow is idle.');
  };
  const reporting = config.renderingConfig?.type === 'REPORT';
  return { publish, apply, report: reporting ? html => ask('setReportingContent', html) : undefined };
}

export { findHost };
