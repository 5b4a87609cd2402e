import { homedir } from 'node:os';
import * as path from 'node:path';

export function cacheFolder(): string {
  const { NBTYPECHECK_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return (
    NBTYPECHECK_CACHE_DIR ||
    path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(homedir(), '.cache'), 'nbtypecheck')
  );
}
