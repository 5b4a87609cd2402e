/** The URL of the extension's static files, which the bundler fills in at run time. */
declare const __webpack_public_path__: string;
/** A hash of the worker and its data, which the build fills in. */
declare const CHECKER_HASH: string;

export function createWorker(): Worker {
  // Jupyter's server lets the browser keep a file for good when its URL has a `v`.
  const url = `${__webpack_public_path__}checker/worker.js?v=${CHECKER_HASH}`;
  return new Worker(url, { type: 'module', name: 'jupyterlab-typecheck' });
}
