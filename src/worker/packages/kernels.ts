/** Learns each kernel's environment, and notices when packages are installed, removed or edited. */
import { reasonOf } from '../../protocol/calls';
import type { AskHost } from '../../protocol/hostRequests';
import type { KernelState } from '../../protocol/messages';
import { oneAtATime } from '../oneAtATime';
import { isSurvey, type KernelLink, mountedPath, type Survey } from './kernelLink';
import type { PackageCache } from './packageCache';
import { PackageFolder } from './packageFolder';

export class Kernels {
  /** By path in the checker's file system. */
  readonly folders = new Map<string, PackageFolder>();
  private readonly links = new Set<KernelLink>();
  /** The program may still hold what it read in these. */
  private readonly droppedPaths = new Set<string>();
  private waiters: (() => void)[] = [];

  constructor(
    private readonly ask: AskHost,
    private readonly cache: PackageCache,
    private readonly events: { packagesChanged(): void; environmentChanged(): void }
  ) {}

  link(document: number): KernelLink {
    const link: KernelLink = {
      document,
      refresh: oneAtATime(() => this.survey(link)),
      key: '',
      kernelId: undefined,
      state: 'absent',
      folders: [],
      isLive: false
    };
    this.links.add(link);
    return link;
  }

  unlink(link: KernelLink): void {
    this.links.delete(link);
    this.dropUnusedFolders();
    this.events.environmentChanged();
    this.wake();
  }

  /** Until the kernel has spoken, or where there is none, its last known environment stands in. */
  async identify(link: KernelLink, key: string, kernelId: string | undefined): Promise<void> {
    if (link.key === key && link.kernelId === kernelId) return;
    const isSameKind = link.key === key;
    Object.assign(link, { key, kernelId, isLive: false, problem: undefined });
    if (!isSameKind) Object.assign(link, { survey: undefined, folders: [] });
    void link.refresh();
    const cached = link.survey ?? (await this.cache.get(`survey ${key}`));
    const isWanted = this.links.has(link) && link.key === key && !link.survey;
    if (isWanted && isSurvey(cached) && this.adopt(link, cached, false)) {
      this.events.packagesChanged();
    }
    this.events.environmentChanged();
  }

  setState(link: KernelLink, state: KernelState): void {
    link.state = state;
    // Whatever the kernel has just done, a restart or a cell, may have changed its packages.
    void link.refresh();
    this.wake();
  }

  /** The environment of any document that has one, for a document that has no kernel of its own. */
  anyLink(): KernelLink | undefined {
    const known = [...this.links].filter(link => link.survey);
    return known.find(link => link.isLive) ?? known[0];
  }

  /** A kernel that can read the folder now. */
  idleLink(folder: PackageFolder): KernelLink | undefined {
    return [...this.links].find(
      link => link.isLive && link.state === 'idle' && link.folders.includes(folder)
    );
  }

  /** Resolves when `idleLink` may have another answer. */
  nextChange(): Promise<void> {
    return new Promise(resolve => this.waiters.push(resolve));
  }

  call(link: KernelLink, name: string, args: object): Promise<unknown> {
    return this.ask('kernel', { document: link.document, function: name, arguments: args });
  }

  private async survey(link: KernelLink): Promise<void> {
    if (link.state !== 'idle') return;
    const { kernelId } = link;
    const folders = link.isLive ? link.folders : [];
    const known = Object.fromEntries(
      folders.map(({ kernelPath, survey }) => [kernelPath, survey.fingerprint])
    );
    const watched = folders.flatMap(folder =>
      [...folder.packages.values()]
        .filter(each => each.version === null && each.contentStamp !== undefined)
        .map(each => ({ folder, each }))
    );
    const isCurrent = (): boolean => this.links.has(link) && link.kernelId === kernelId;
    try {
      const survey = (await this.call(link, 'survey', {
        known,
        watched: watched.map(({ folder, each }) => [folder.kernelPath, each.name])
      })) as Survey | undefined;
      // A kernel that is not IPython has nothing to say, and that is no fault.
      if (!survey || !isCurrent()) return;
      const edited = watched.filter(({ each }, at) => each.contentStamp !== survey.stamps[at]);
      for (const { folder, each } of edited) folder.forget(each);
      link.problem = undefined;
      const hasChanged = this.adopt(link, survey, true);
      const retried = link.folders.filter(folder => folder.forgetFailures());
      if (hasChanged || edited.length > 0 || retried.length > 0) this.events.packagesChanged();
    } catch (error) {
      if (isCurrent() && link.state === 'idle') link.problem = reasonOf(error);
    } finally {
      this.events.environmentChanged();
      this.wake();
    }
  }

  /** Returns whether a folder that was already in use has changed. */
  private adopt(link: KernelLink, survey: Survey, isLive: boolean): boolean {
    let hasChanged = false;
    link.folders = survey.folders.map(kernelPath => {
      const path = mountedPath(survey.environment.executable, kernelPath);
      const known = this.folders.get(path);
      const folder = known ?? new PackageFolder(path, kernelPath);
      const news = survey.changed[kernelPath] as PackageFolder['survey'] | undefined;
      if (news && news.fingerprint !== folder.survey.fingerprint && (isLive || !known)) {
        folder.update(news);
        if (known || this.droppedPaths.delete(path)) hasChanged = true;
      }
      this.folders.set(path, folder);
      return folder;
    });
    const before = link.survey;
    // Only a kernel that has run nothing tells the platform's names from the user's.
    const names = survey.isFresh || !before ? survey.names : before.names;
    const changed = Object.fromEntries(link.folders.map(each => [each.kernelPath, each.survey]));
    link.survey = { ...survey, names, changed, stamps: [] };
    link.isLive = isLive;
    this.dropUnusedFolders();
    if (isLive && (survey.isFresh || Object.keys(survey.changed).length > 0)) {
      void this.cache.put(`survey ${link.key}`, link.survey, JSON.stringify(link.survey).length);
    }
    return hasChanged;
  }

  private dropUnusedFolders(): void {
    const used = new Set([...this.links].flatMap(link => link.folders));
    for (const folder of this.folders.values()) {
      if (used.has(folder)) continue;
      this.folders.delete(folder.path);
      this.droppedPaths.add(folder.path);
    }
  }

  private wake(): void {
    this.waiters.splice(0).forEach(resolve => resolve());
  }
}
