import { reasonOf } from '../protocol/calls';
import { createStubFiles, type StubIndex } from '../modules/stubPacks';
import type { FileSource } from './fileSource';

/** Gives a file from beside the worker's script. */
export type Download = (name: string) => Promise<Response>;

/** Jupyter's server compresses nothing, so the large files are gzipped when they are built. */
export async function unzip({ body }: Response): Promise<Uint8Array> {
  const unzipped = new Response(body?.pipeThrough(new DecompressionStream('gzip')));
  return new Uint8Array(await unzipped.arrayBuffer());
}

/** The bundled stubs, downloaded a pack at a time. Those that every check needs start at once. */
export async function bundledStubs(download: Download): Promise<FileSource> {
  const index = (await (await download('stubs/index.json')).json()) as StubIndex;
  const packs = new Map<string, Uint8Array>();
  const loading = new Map<string, Promise<void>>();
  const files = createStubFiles(index, pack => packs.get(pack));

  const fetchPack = async (pack: string): Promise<void> => {
    try {
      packs.set(pack, await unzip(await download(`stubs/${pack}`)));
    } catch (error) {
      loading.delete(pack);
      throw new Error(`Stubs could not be loaded: ${reasonOf(error)}`, { cause: error });
    }
  };
  const loadPack = (pack: string): Promise<void> => {
    if (!loading.has(pack)) loading.set(pack, fetchPack(pack));
    return loading.get(pack)!;
  };

  await Promise.all(index.startup.map(loadPack));
  return { ...files, load: miss => loadPack(files.packOf(miss.path)!) };
}
