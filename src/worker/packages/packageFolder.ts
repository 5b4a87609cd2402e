import type { Listing } from '../../scheduler/fileSource';
import { foldersOf, InstalledPackage } from './installedPackage';

/** What `survey` in `reader.py` says of a folder: each entry's version, if it has one. */
export interface FolderSurvey {
  readonly fingerprint: string;
  readonly packages: Readonly<Record<string, string | null>>;
}

/** A folder on the import path of one or more kernels. */
export class PackageFolder {
  survey: FolderSurvey = { fingerprint: '', packages: {} };
  listing: Listing = new Map();
  packages = new Map<string, InstalledPackage>();
  readonly failed: InstalledPackage[] = [];

  /** `path` is in the checker's file system, and `kernelPath` is as the kernel spells it. */
  constructor(
    readonly path: string,
    readonly kernelPath: string
  ) {}

  /** What was read of a package is kept unless its version has changed. */
  update(survey: FolderSurvey): void {
    const before = this.packages;
    this.survey = survey;
    this.listing = foldersOf(Object.keys(survey.packages)).get('')!;
    this.packages = new Map();
    for (const [entry, version] of Object.entries(survey.packages)) {
      const name = entry.replace(/\/$/, '');
      const old = before.get(name);
      this.packages.set(name, old?.version === version ? old : new InstalledPackage(name, version));
    }
  }

  forget(old: InstalledPackage): void {
    if (this.packages.get(old.name) !== old) return;
    this.packages.set(old.name, new InstalledPackage(old.name, old.version));
  }

  fail(owner: InstalledPackage, reason: string): void {
    owner.failure = reason;
    this.failed.push(owner);
  }

  /** Lets the packages that could not be read be tried again. Returns whether there were any. */
  forgetFailures(): boolean {
    const failed = this.failed.splice(0);
    for (const each of failed) each.failure = undefined;
    return failed.length > 0;
  }
}
