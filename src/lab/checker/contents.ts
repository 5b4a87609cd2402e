/** The worker's view of the user's files. */
import { type Contents, ServerConnection } from '@jupyterlab/services';

import type { ContentsEntry, FileContent } from '../../protocol/hostRequests';

export async function listFolder(
  contents: Contents.IManager,
  path: string
): Promise<ContentsEntry[] | null> {
  const folder = await orNull(contents.get(path, { content: true, type: 'directory' }));
  if (!folder || !Array.isArray(folder.content)) return null;
  return (folder.content as Contents.IModel[]).map(entry => ({
    name: entry.name,
    kind: entry.type === 'directory' ? 'folder' : 'file',
    stamp: `${entry.last_modified} ${entry.size}`,
    size: entry.size ?? undefined
  }));
}

/** Gives the bytes in base64: the server decodes only UTF-8, and people save other encodings. */
export async function readFile(
  contents: Contents.IManager,
  path: string
): Promise<FileContent | null> {
  const file = await orNull(contents.get(path, { content: true, type: 'file', format: 'base64' }));
  if (!file) return null;
  const content: unknown = file.content;
  // A drive without a server may ignore the format that was asked for.
  if (typeof content !== 'string') return { format: 'json', content: JSON.stringify(content) };
  return { format: file.format === 'base64' ? 'base64' : 'text', content };
}

async function orNull<T>(request: Promise<T>): Promise<T | null> {
  try {
    return await request;
  } catch (error) {
    const isAbsent =
      error instanceof ServerConnection.ResponseError && error.response.status === 404;
    if (isAbsent) return null;
    throw error;
  }
}
