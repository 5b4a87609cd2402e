import { defineConfig } from '@playwright/test';

import tests from './playwright.config.mjs';

export default defineConfig({ ...tests, testMatch: 'screenshots.ts' });
