/**
 * Shares a long list of files among threads. Each gets one stretch of the list, fixed beforehand,
 * so that what is printed never depends on which thread is quicker.
 */
import { availableParallelism } from 'node:os';
import * as path from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';

import { MAX_THREADS } from '../base/limits';
import type { Options } from '../config/options';
import type { Request } from './arguments';
import { checkFile } from './checkFile';
import type { Target } from './discovery';
import { withSmallNursery } from './engine';
import { Refusal } from './refusal';
import type { FileReport } from './report';
import { openSession, type Session } from './session';

/** Each thread reads the libraries for itself, which fewer files than this do not pay for. */
const FILES_PER_THREAD = 150;
const FEW_FILES = 3;

export interface Task {
  readonly target: Target;
  readonly project: Options | undefined;
}

/** A file's report, or why it could not be checked. */
export type Checked = FileReport | { readonly refusal: string };

interface Share {
  readonly request: Request;
  readonly tasks: readonly Task[];
}

/** Gives the outcomes in the order of the tasks. */
export async function* checkAll(session: Session, tasks: readonly Task[]): AsyncGenerator<Checked> {
  const { request } = session;
  const size = Math.ceil(tasks.length / threadCount(request, tasks.length));
  const others: Promise<Checked[]>[] = [];
  for (let start = size; start < tasks.length; start += size) {
    others.push(inThread({ request, tasks: tasks.slice(start, start + size) }));
  }
  for (const task of tasks.slice(0, size)) {
    const check = (): Promise<Checked> => checkOne(session, task);
    yield tasks.length <= FEW_FILES ? withSmallNursery(check) : check();
  }
  for (const share of others) yield* await share;
}

function threadCount({ jobs, watch }: Request, files: number): number {
  // Only the main thread notes which files were read, and keeps its libraries between passes.
  if (watch) return 1;
  const paying = Math.max(1, Math.floor(files / FILES_PER_THREAD));
  return jobs ?? Math.min(paying, availableParallelism(), MAX_THREADS);
}

async function checkOne(session: Session, { target, project }: Task): Promise<Checked> {
  try {
    return await checkFile(session, target, project);
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

function inThread(share: Share): Promise<Checked[]> {
  return new Promise(resolve => {
    const giveUp = (cause: unknown): void => {
      const refusal = `the thread that was to check it failed (${cause}); try --jobs 1`;
      resolve(share.tasks.map(() => ({ refusal })));
    };
    new Worker(path.join(__dirname, 'nbtypecheck.js'), { workerData: share })
      .on('message', resolve)
      .on('error', giveUp)
      .on('exit', status => giveUp(`exit status ${status}`));
  });
}

/** What the command does when it is started as a thread. */
export async function checkShare(): Promise<void> {
  const { request, tasks } = workerData as Share;
  const session = await openSession(request);
  const outcomes: Checked[] = [];
  for (const task of tasks) outcomes.push(await checkOne(session, task));
  parentPort!.postMessage(outcomes);
}
