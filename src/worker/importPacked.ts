import { download, unzip, urlOf } from './download';

export const unpacked = (name: string): Promise<Uint8Array<ArrayBuffer>> =>
  download(`${name}.pack`).then(unzip);

const STATIC_IMPORT = /(?<=from|import)"\.\/(part-\w+\.js)"/g;
const DYNAMIC_IMPORT = /\bimport\("\.\/(part-\w+\.js)"\)/g;

const blobs = new Map<string, Promise<string>>();

/** A script in a blob has no folder, so its imports are pointed at the other blobs. */
async function makeBlob(name: string): Promise<string> {
  const text = new TextDecoder().decode(await unpacked(name));
  const parts = [...text.matchAll(STATIC_IMPORT)].map(([, part]) => part);
  const urls = await Promise.all(parts.map(blobOf));
  const linked = text
    .replace(STATIC_IMPORT, (_, part: string) => `"${urls[parts.indexOf(part)]}"`)
    .replace(DYNAMIC_IMPORT, 'self.importPart("$1")');
  return URL.createObjectURL(new Blob([linked], { type: 'text/javascript' }));
}

/** One blob for each script, so that all who import it share its state. A failed download is tried again. */
function blobOf(name: string): Promise<string> {
  const blob = blobs.get(name) ?? makeBlob(name);
  blobs.set(name, blob);
  blob.catch(() => blobs.delete(name));
  return blob;
}

Object.assign(self, { importPart: async (name: string) => import(await blobOf(name)) });

/** Imports a script from beside the worker's, which it fetches compressed. */
export async function importPacked<Module>(name: string): Promise<Module> {
  const url = await blobOf(name);
  try {
    return await import(url);
  } catch {
    // A server's content security policy may forbid scripts from blobs.
    return await import(urlOf(name));
  }
}
