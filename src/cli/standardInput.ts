/** `-`: the file comes on standard input, and stands in for the one that `--stdin-filename` names. */
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../base/decode';
import { absolute } from './disk';
import type { Session } from './session';

/** Gives the path that it stands in for. */
export async function takeStandardInput({ request, disk }: Session): Promise<string> {
  const bytes = await buffer(process.stdin);
  const isNotebook = /^\s*\{\s*"[^]*"nbformat"/.test(decodeText(bytes, ''));
  const name = request.stdinFilename ?? (isNotebook ? 'stdin.ipynb' : 'stdin.py');
  request.paths.splice(0, 1, name);
  disk.standIn(absolute(name), bytes);
  return absolute(name);
}
