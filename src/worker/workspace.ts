/** What all the documents in the worker share: the program, and the files that it reads. */
import { isBundledPath } from '../modules/stubPacks';
import type { Program } from '../program/api';
import type { FileSystem } from '../modules/fileSystem';
import type { AskHost } from '../protocol/hostRequests';
import type { FileSource } from './fileSource';
import { LateFiles, type Scope } from './lateFiles';
import { oneAtATime } from './oneAtATime';
import { isKernelPath } from './packages/kernelLink';
import { Kernels } from './packages/kernels';
import { PackageCache } from './packages/packageCache';
import { PackageFiles } from './packages/packageFiles';
import { isProjectPath, ProjectFiles } from './projectFiles';

export interface WorkspaceParts {
  readonly ask: AskHost;
  readonly stubs: FileSource;
  readonly createProgram: (files: FileSystem) => Program;
}

export interface WorkspaceEvents {
  /** Every document has work to do. */
  filesChanged(): void;
  /** Packages are being read or waited for, or no longer are. */
  activityChanged(): void;
  /** A kernel has told more of itself. */
  environmentChanged(): void;
}

export class Workspace {
  readonly project: ProjectFiles;
  readonly kernels: Kernels;
  readonly packages: PackageFiles;
  readonly files: LateFiles;
  readonly program: Program;
  /** Looks for changes to the user's files. */
  readonly refreshProject = oneAtATime(async () => {
    if (await this.project.refresh()) this.filesChanged('project');
  });

  constructor(
    { ask, stubs, createProgram }: WorkspaceParts,
    private readonly events: WorkspaceEvents
  ) {
    const cache = new PackageCache();
    this.project = new ProjectFiles(ask);
    this.kernels = new Kernels(ask, cache, {
      packagesChanged: () => this.filesChanged('all'),
      environmentChanged: () => events.environmentChanged()
    });
    this.packages = new PackageFiles(this.kernels, cache, () => events.activityChanged());
    this.files = new LateFiles(
      [
        { owns: isBundledPath, source: stubs },
        { owns: isProjectPath, source: this.project, scope: 'project' },
        { owns: isKernelPath, source: this.packages, scope: 'all' }
      ],
      scope => this.filesChanged(scope)
    );
    this.program = createProgram(this.files);
  }

  filesChanged(scope: Scope): void {
    this.program.filesChanged(scope);
    this.events.filesChanged();
  }
}
