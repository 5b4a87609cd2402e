import path from 'node:path';

import { defineConfig } from '@playwright/test';

import { findChromium, project } from '../../../scripts/setup.mjs';

export default defineConfig({
  outputDir: path.join(project, 'build/vscode-tests'),
  reporter: 'list',
  workers: 1,
  timeout: 400_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1300, height: 850 },
    screenshot: 'only-on-failure',
    actionTimeout: 60_000,
    launchOptions: { executablePath: findChromium(), args: ['--disable-gpu'] }
  }
});
