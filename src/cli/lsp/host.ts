/** What the server's documents share: the scheduler, the disk, the environments and the settings. */
import { POLL_FILES_MS } from '../../base/limits';
import type { NotebookChoices } from '../../base/metadata';
import { dirname, pathWithin } from '../../base/paths';
import type { PythonEnvironment } from '../../base/python';
import type { SettingLayers } from '../../config/settings';
import type { Surroundings } from '../../ide/names/projectFiles';
import type { CheckedDocument } from '../../scheduler/scheduledDocument';
import { Scheduler } from '../../scheduler/scheduler';
import { settingsOf } from '../checkFile';
import { createConfigs, type Configs } from '../configs';
import { Environments } from '../environments/choose';
import type { Session } from '../session';
import type { ClientSettings } from './protocol';

export class Host {
  readonly scheduler: Scheduler;
  /** The client's workspace folders. */
  roots: readonly string[] = [];
  private client: ClientSettings = {};
  private configs: Configs | undefined;
  /** By the interpreter that the client has named. */
  private readonly named = new Map<string, Environments>();
  private readonly told = new Set<string>();

  constructor(
    readonly session: Session,
    private readonly warn: (message: string) => void,
    /** Any document may now have another environment. */
    private readonly environmentsChanged: () => void
  ) {
    this.scheduler = new Scheduler({
      program: session.program,
      // The disk is read at once, so no file is ever late.
      load: miss => Promise.reject(miss),
      defer: setImmediate
    });
    // Not every client watches files, and none watches packages. Polling works on any mount too.
    setInterval(() => this.lookForChanges(), POLL_FILES_MS).unref();
  }

  configure(client: ClientSettings): void {
    this.client = client;
    this.environmentsChanged();
  }

  /** Acts on the changes to whatever a check has looked at: modules, data, settings, packages. */
  lookForChanges(): void {
    const { disk } = this.session;
    const changed = disk.takeChanges();
    if (changed.every(disk.isOnlyData)) return this.scheduler.dataChanged(changed);
    const all = [this.session.environments, ...this.named.values()];
    const isPackage = changed.some(path => all.some(each => each.holds(path)));
    for (const each of all) each.forget();
    this.configs = undefined;
    this.environmentsChanged();
    this.scheduler.filesChanged(isPackage ? 'all' : 'project');
  }

  /** Rejects with a `Refusal` if an interpreter that was asked for by name cannot be used. */
  async environmentOf(path: string, kernelName?: string, own?: string): Promise<PythonEnvironment> {
    const { disk, environments } = this.session;
    const python = own || this.client.python;
    if (python && !this.named.has(python)) this.named.set(python, new Environments(disk, python));
    const configured = this.projectOptions(path)?.pythonExecutable;
    return (python ? this.named.get(python)! : environments).of({ path, configured, kernelName });
  }

  surroundingsOf({ setup, open }: CheckedDocument): Surroundings {
    const { program, disk } = this.session;
    const root = this.roots.find(each => pathWithin(each, setup.path)) ?? dirname(setup.path);
    return { program, files: disk, setup, root, open };
  }

  settingsOf(path: string, choices: NotebookChoices): SettingLayers {
    const layers = settingsOf(this.session, path, choices, this.projectOptions(path));
    return this.client.strict ? { ...layers, defaults: { mode: 'strict' } } : layers;
  }

  private projectOptions(path: string) {
    this.configs ??= createConfigs(this.session.disk, this.session.request.configFile);
    const options = this.configs.of(dirname(path))?.options;
    for (const { path, line, message } of this.configs.problems) {
      const text = `${path}:${line}: ${message}`;
      if (this.told.size < this.told.add(text).size) this.warn(text);
    }
    return options;
  }
}
