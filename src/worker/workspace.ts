/** What all the documents in the worker share: the program, its scheduler, and the files that it reads. */
import { isBundledPath } from '../modules/stubPacks';
import type { Program } from '../program/api';
import type { FileSystem } from '../modules/fileSystem';
import type { AskHost } from '../protocol/hostRequests';
import type { FileSource } from '../scheduler/fileSource';
import { LateFiles } from '../scheduler/lateFiles';
import { Scheduler, type SchedulerParts } from '../scheduler/scheduler';
import { oneAtATime } from './oneAtATime';
import { isKernelPath } from './packages/kernelLink';
import { Kernels } from './packages/kernels';
import { PackageCache } from './packages/packageCache';
import { PackageFiles } from './packages/packageFiles';
import { isProjectPath, ProjectFiles } from './projectFiles';

export interface WorkspaceParts extends Pick<SchedulerParts, 'defer'> {
  readonly ask: AskHost;
  readonly stubs: FileSource;
  readonly createProgram: (files: FileSystem) => Program;
}

export class Workspace {
  readonly project: ProjectFiles;
  readonly kernels: Kernels;
  readonly packages: PackageFiles;
  readonly files: LateFiles;
  readonly program: Program;
  readonly scheduler: Scheduler;
  /** Looks for changes to the user's files. */
  readonly refreshProject = oneAtATime(async () => {
    if (await this.project.refresh()) this.scheduler.filesChanged('project');
  });

  constructor({ ask, stubs, createProgram, defer }: WorkspaceParts) {
    const cache = new PackageCache();
    this.project = new ProjectFiles(ask);
    this.kernels = new Kernels(ask, cache, {
      packagesChanged: () => this.scheduler.filesChanged('all'),
      environmentChanged: () => this.scheduler.setupChanged()
    });
    this.packages = new PackageFiles(this.kernels, cache, () => this.scheduler.wake());
    this.files = new LateFiles(
      [
        { owns: isBundledPath, source: stubs },
        { owns: isProjectPath, source: this.project, scope: 'project' },
        { owns: isKernelPath, source: this.packages, scope: 'all' }
      ],
      scope => this.scheduler.filesChanged(scope)
    );
    this.program = createProgram(this.files);
    this.scheduler = new Scheduler({
      program: this.program,
      load: (miss, reader) => this.files.load(miss, reader),
      defer
    });
  }
}
