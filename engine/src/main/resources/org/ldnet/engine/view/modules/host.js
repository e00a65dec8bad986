// Talks to KNIME, which shows a node's view in a frame. The messages are those of its ui-extension-service.

/** @typedef {{projectId: string, workflowId: string, nodeId: string, extensionType: string}} NodeAddress */
/** @typedef {{publish: (value: object) => Promise<unknown>, apply: (value: object) => Promise<void>}} Host */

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
  const { projectId, workflowId, nodeId, extensionType } = /** @type {NodeAddress} */ (await ask('getConfig'));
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
  return { publish, apply };
}

export { findHost };
