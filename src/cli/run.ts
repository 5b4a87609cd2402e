/** One pass over all the files: check, print, and work out the exit status. */
import { plural } from '../base/plural';
import { dirname } from '../base/paths';
import { readBaseline, withoutKnown, writeBaseline } from './baseline';
import { createConfigs } from './configs';
import { discover } from './discovery';
import { relative } from './disk';
import { createFormat } from './formats';
import { coverageText, fixesText, skipNotes } from './formats/text';
import { exitStatus, type Failure, type FileReport } from './report';
import type { Session } from './session';
import { createProgress, plain } from './terminal';
import { checkAll, type Checked } from './threads';

const NO_PYTHON = 'nbtypecheck: note: no Python was found, so only the bundled stubs are used\n';

/** `output` takes the report. Standard output may be needed for a diff or for the fixed text. */
export async function runChecks(
  session: Session,
  output: NodeJS.WriteStream = process.stdout
): Promise<number> {
  const { request, disk } = session;
  const format = createFormat(request, disk);
  const configs = createConfigs(disk, request.configFile);
  const isRecording = request.writeBaseline !== undefined;
  const baseline =
    request.baseline === undefined || isRecording
      ? undefined
      : readBaseline(disk, request.baseline);
  const targets = discover(request, disk, configs);
  const tasks = targets.map(target => ({
    target,
    project: configs.of(dirname(target.path))?.options
  }));

  const failures: Failure[] = [];
  const progress = createProgress(targets.length);
  const print = (text: string, stream = output): void => {
    if (text === '') return;
    progress.clear();
    stream.write(text);
  };
  const complain = (failure: Failure, severity = 'error'): void => {
    const where = failure.shown + (failure.line === undefined ? '' : `:${failure.line}`);
    print(`${plain(`${where}: ${severity}: ${failure.message}`)}\n`, process.stderr);
    if (severity === 'error') failures.push(failure);
  };
  for (const { path, line, message, severity } of configs.problems) {
    complain({ shown: relative('.', path), line, message }, severity);
  }
  if (targets.length === 0 && !request.forceExclude) {
    complain({ shown: request.paths.join(', '), message: 'no notebook or Python file to check' });
  }

  let files: FileReport[] = [];
  let known = 0;
  const outcomes = checkAll(session, tasks);
  for (const [done, { shown }] of targets.entries()) {
    progress.show(done, shown);
    const whole: Checked = (await outcomes.next()).value;
    if ('refusal' in whole) {
      complain({ shown, message: whole.refusal });
      continue;
    }
    if (whole.lackedPython && !files.some(file => file.lackedPython))
      print(NO_PYTHON, process.stderr);
    const report = baseline ? withoutKnown(baseline, whole) : whole;
    known += whole.messages.length - report.messages.length;
    files.push(report);
    if (request.diff) print(report.diff ?? '', process.stdout);
    else if (!format.file) print(skipNotes(report), process.stderr);
    else if (!isRecording) print(format.file(report));
  }

  if (request.writeBaseline !== undefined) {
    const written = writeBaseline(disk, request.writeBaseline, files);
    const left = files.map(report => withoutKnown(written, report));
    known = files.reduce(
      (sum, { messages }, at) => sum + messages.length - left[at].messages.length,
      0
    );
    files = left;
    print(
      `Recorded ${plural(known, 'message')} in ${plain(request.writeBaseline)}\n`,
      process.stderr
    );
    for (const report of files) print(format.file?.(report) ?? '');
  }
  progress.clear();
  const run = { files, failures, known, errorOnWarning: request.errorOnWarning === true };
  // Only the formats for people have room for these, and JSON has its own keys.
  const remarks = format.file ? output : process.stderr;
  if (request.coverage && request.format !== 'json') print(coverageText(files), remarks);
  if (request.fix || request.diff) print(fixesText(files, request.diff === true), remarks);
  if (!request.diff) print(format.end(run));
  const status = exitStatus(run);
  return request.diff && status !== 2 ? Number(files.some(file => file.fixed)) : status;
}
