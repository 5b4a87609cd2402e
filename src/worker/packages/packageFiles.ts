/** The files of installed packages: from memory, else from the cache, else from an idle kernel. */
import { isRecord } from '../../base/json';
import { MAX_PACKAGE_READ_ATTEMPTS } from '../../base/limits';
import { pathWithin } from '../../base/paths';
import { type NotLoaded, Unavailable } from '../../modules/fileSystem';
import { reasonOf } from '../../protocol/calls';
import type { CheckStatus } from '../../protocol/messages';
import { fromBase64 } from '../base64';
import type { FileSource, Listing, Reader } from '../../scheduler/fileSource';
import type { InstalledPackage } from './installedPackage';
import type { KernelLink } from './kernelLink';
import type { Kernels } from './kernels';
import type { PackageCache } from './packageCache';
import type { PackageFolder } from './packageFolder';

interface Place {
  readonly folder: PackageFolder;
  readonly path: string;
  readonly owner: InstalledPackage | undefined;
}

export class PackageFiles implements FileSource {
  private readonly activity = new Map<Place, 'reading' | 'waiting'>();

  constructor(
    private readonly kernels: Kernels,
    private readonly cache: PackageCache,
    private readonly activityChanged: () => void
  ) {}

  list(fullPath: string): Listing | undefined {
    const { folder, path, owner } = this.placeOf(fullPath);
    return path === '' ? folder.listing : owner?.list(path, fullPath);
  }

  read(fullPath: string): string | undefined {
    const { path, owner } = this.placeOf(fullPath);
    return owner?.read(path, fullPath);
  }

  async load(miss: NotLoaded, reader: Reader, stopWaiting: () => void): Promise<void> {
    const place = this.placeOf(miss.path);
    const { folder, path, owner } = place;
    if (!owner) return;
    const isNeeded = (): boolean =>
      !owner.has(miss.need, path) &&
      owner.failure === undefined &&
      folder.packages.get(owner.name) === owner &&
      this.kernels.folders.get(folder.path) === folder;

    await (owner.lookUp ??= this.fromCache(folder, owner));
    for (let attempt = 1; isNeeded();) {
      const link = this.kernels.idleLink(folder);
      this.report(place, link ? 'reading' : 'waiting');
      if (!link) {
        stopWaiting();
        await this.kernels.nextChange();
      } else if (owner.request) {
        // One reply often brings what the next request would ask for.
        await owner.request;
      } else {
        const wanted = miss.need === 'read' ? [path] : [];
        await (owner.request = this.fromKernel(link, folder, owner, wanted, reader)
          .catch((error: unknown) => {
            if (attempt++ >= MAX_PACKAGE_READ_ATTEMPTS) folder.fail(owner, reasonOf(error));
          })
          .finally(() => (owner.request = undefined)));
      }
    }
    this.report(place, undefined);
  }

  /** What is going on in one kernel's folders. */
  statusOf({ folders }: KernelLink): Pick<CheckStatus, 'reading' | 'waiting' | 'notices'> {
    const named = (state: 'reading' | 'waiting'): string[] => {
      const places = [...this.activity].filter(
        ([{ folder }, now]) => now === state && folders.includes(folder)
      );
      return [...new Set(places.map(([{ owner }]) => owner!.name))];
    };
    const notices = folders.flatMap(folder =>
      folder.failed.map(({ name, failure }) => ({
        message: `${name} could not be read from the kernel: ${failure}`
      }))
    );
    return { reading: named('reading'), waiting: named('waiting'), notices };
  }

  private async fromKernel(
    link: KernelLink,
    folder: PackageFolder,
    owner: InstalledPackage,
    wanted: string[],
    reader: Reader
  ): Promise<void> {
    const reply = await this.kernels.call(link, 'read_package', {
      folder: folder.kernelPath,
      package: owner.name,
      wanted,
      hints: reader.importedModules(),
      held: owner.heldFiles
    });
    await owner.add(fromBase64(reply as string));
    const { version, replies } = owner;
    if (version === null) return;
    const bytes = replies.reduce((sum, each) => sum + each.length, 0);
    void this.cache.put(cacheKey(folder, owner), { version, replies }, bytes);
  }

  private async fromCache(folder: PackageFolder, owner: InstalledPackage): Promise<void> {
    if (owner.version === null) return;
    const stored = await this.cache.get(cacheKey(folder, owner));
    if (!isRecord(stored) || stored.version !== owner.version) return;
    try {
      for (const reply of stored.replies as Uint8Array<ArrayBuffer>[]) await owner.add(reply);
    } catch {
      // The kernel gives what is damaged, and that then replaces it.
    }
  }

  private report(place: Place, state: 'reading' | 'waiting' | undefined): void {
    if (this.activity.get(place) === state) return;
    if (state) this.activity.set(place, state);
    else this.activity.delete(place);
    this.activityChanged();
  }

  /** One folder of the import path may lie inside another, and the innermost counts. */
  private placeOf(fullPath: string): Place {
    let found: { folder: PackageFolder; path: string } | undefined;
    for (const folder of this.kernels.folders.values()) {
      const path = pathWithin(folder.path, fullPath);
      if (path === undefined || (found && found.path.length < path.length)) continue;
      found = { folder, path };
    }
    if (!found) throw new Unavailable(fullPath);
    return { ...found, owner: found.folder.packages.get(found.path.split('/', 1)[0]) };
  }
}

function cacheKey(folder: PackageFolder, owner: InstalledPackage): string {
  return `package ${folder.path}/${owner.name}`;
}
