import { download, unzip, urlOf } from './download';

export const unpacked = (name: string): Promise<Uint8Array<ArrayBuffer>> =>
  download(`${name}.pack`).then(unzip);

/** Imports a script from beside the worker's, which it fetches compressed. */
export async function importPacked<Module>(name: string): Promise<Module> {
  const url = URL.createObjectURL(new Blob([await unpacked(name)], { type: 'text/javascript' }));
  try {
    return await import(url);
  } catch {
    // A server's content security policy may forbid scripts from blobs.
    return await import(urlOf(name));
  } finally {
    URL.revokeObjectURL(url);
  }
}
