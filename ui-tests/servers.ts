/** Servers that one test file needs besides the shared JupyterLab. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

import { expect, type TestInfo } from '@playwright/test';

export const PROJECT = path.dirname(__dirname);
const PYTHON = path.join(
  PROJECT,
  '.venv',
  process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python'
);

/** The address of a further server, next to the shared one's. */
export function spareAddress(offset: number): URL {
  return new URL(`http://127.0.0.1:${Number(process.env.UI_TEST_PORT ?? 8931) + offset}`);
}

export function runPython(...args: string[]): string {
  return execFileSync(PYTHON, args, { cwd: PROJECT, stdio: 'pipe', encoding: 'utf8' });
}

/** Starts Python in the shared server's environment. Gives the function that stops it. */
export async function serve(
  address: URL,
  args: string[],
  info: TestInfo
): Promise<() => Promise<unknown>> {
  const env = { ...process.env, ...info.config.webServer?.env };
  const server = spawn(PYTHON, args, { cwd: __dirname, env, stdio: 'ignore' });
  const exited = once(server, 'exit');
  const stop = () => (server.kill(), exited);
  try {
    await expect(async () => void (await fetch(address))).toPass({
      timeout: 90_000,
      intervals: [200]
    });
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}
