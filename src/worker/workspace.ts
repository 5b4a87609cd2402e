/** What all the documents in the worker share: the program, its scheduler, and the files that it reads. */
import type { Formats } from '../data/dataFiles';
import { isBundledPath } from '../modules/stubPacks';
import type { Program } from '../program/api';
import type { FileSystem } from '../modules/fileSystem';
import type { AskHost } from '../protocol/hostRequests';
import type { FileSource } from '../scheduler/fileSource';
import { LateFiles } from '../scheduler/lateFiles';
import { Scheduler, type SchedulerParts } from '../scheduler/scheduler';
import { DriveData } from './driveData';
import { oneAtATime } from './oneAtATime';
import { isKernelPath } from './packages/kernelLink';
import { Kernels } from './packages/kernels';
import { PackageCache } from './packages/packageCache';
import { PackageFiles } from './packages/packageFiles';
import { isProjectPath, ProjectFiles } from './projectFiles';

export interface WorkspaceParts extends Pick<SchedulerParts, 'defer'> {
  readonly ask: AskHost;
  readonly stubs: FileSource;
  readonly importFormats: () => Promise<Formats>;
  readonly createProgram: (files: FileSystem) => Program;
}

export class Workspace {
  readonly project: ProjectFiles;
  readonly data: DriveData;
  readonly kernels: Kernels;
  readonly packages: PackageFiles;
  readonly files: LateFiles;
  readonly program: Program;
  readonly scheduler: Scheduler;
  /** Looks for changes to the user's files. */
  readonly refreshProject = oneAtATime(async () => {
    if (await this.project.refresh()) this.scheduler.filesChanged('project');
    this.scheduler.dataChanged(this.data.takeChanges());
  });

  constructor({ ask, stubs, importFormats, createProgram, defer }: WorkspaceParts) {
    const cache = new PackageCache();
    this.project = new ProjectFiles(ask);
    this.data = new DriveData(this.project, ask, importFormats);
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
      scope => this.scheduler.filesChanged(scope),
      { source: this.data, came: path => this.scheduler.dataChanged([path]) }
    );
    this.program = createProgram(this.files);
    this.scheduler = new Scheduler({
      program: this.program,
      load: (miss, reader) => this.files.load(miss, reader),
      defer
    });
  }
}
