import { basename, dirname } from '../base/paths';
import { loadModel } from '../libraries/registry';
import { MODEL_ROOT, NotLoaded } from '../modules/fileSystem';
import { createStubFiles, type StubIndex } from '../modules/stubPacks';
import { reasonOf } from '../protocol/calls';
import type { FileSource } from '../scheduler/fileSource';
import { unzip, type Download } from './download';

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
  const load = ({ path }: NotLoaded): Promise<void> =>
    dirname(path) === MODEL_ROOT ? loadModel(basename(path)) : loadPack(files.packOf(path)!);
  return { ...files, load };
}
