import { defineConfig } from '@playwright/test';

import tests from './playwright.config.mjs';

export default defineConfig({ ...tests, testMatch: 'firefox.ts', timeout: 400_000 });
