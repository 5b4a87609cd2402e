import path from 'node:path';
import process from 'node:process';

import { defineConfig } from '@playwright/test';

import { findChromium, project, venvEnvironment, venvPython } from '../scripts/setup.mjs';

const port = process.env.UI_TEST_PORT ?? '8931';
const scratch = path.join(project, 'build/ui-tests');
// Tests write files in these, as another program would.
process.env.JUPYTERLAB_GALATA_ROOT_DIR = path.join(scratch, 'root');
process.env.UI_TEST_IPYTHON_DIR = path.join(scratch, 'ipython');
process.env.UI_TEST_DATA_DIR = path.join(scratch, 'data');

export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: path.join(scratch, 'results'),
  reporter: 'list',
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 180_000,
  expect: { timeout: 40_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    viewport: { width: 1200, height: 900 },
    screenshot: 'only-on-failure',
    actionTimeout: 40_000,
    launchOptions: { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] }
  },
  webServer: {
    command: `"${venvPython}" -m jupyterlab --config jupyter_server_config.py --port ${port}`,
    url: `http://127.0.0.1:${port}/lab`,
    timeout: 120_000,
    gracefulShutdown: { signal: 'SIGTERM', timeout: 10_000 },
    env: {
      ...venvEnvironment(),
      // The developer's own configuration, kernels and start-up files stay out of it.
      JUPYTER_CONFIG_DIR: path.join(scratch, 'config'),
      JUPYTER_DATA_DIR: process.env.UI_TEST_DATA_DIR,
      IPYTHONDIR: process.env.UI_TEST_IPYTHON_DIR,
      // Where tests install packages.
      PYTHONPATH: path.join(scratch, 'site')
    }
  }
});
