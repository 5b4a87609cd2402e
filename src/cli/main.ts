/** The command `nbtypecheck`. */
import { isMainThread } from 'node:worker_threads';
import { HELP, parseArguments } from './arguments';
import { tuneForLongRun } from './engine';
import { Refusal } from './refusal';
import { runChecks } from './run';
import { openSession } from './session';
import { takeStandardInput } from './standardInput';
import { plain } from './terminal';
import { checkShare } from './threads';

/** Given by the launcher. */
declare const onChecked: () => void;

async function main(argv: readonly string[]): Promise<number> {
  const request = parseArguments(argv);
  if (request.help) return print(HELP);
  if (request.version) return print(`nbtypecheck ${BUILD_VERSION}\n`);
  if (request.explain !== undefined) {
    return print((await import('./explain')).explain(request.explain));
  }
  const session = await openSession(request);
  if (request.lsp || request.watch) tuneForLongRun();
  if (request.lsp) return (await import('./lsp/server')).serve(session);
  if (request.watch) return (await import('./watch')).watch(session);
  const piped = request.paths[0] === '-' && (await takeStandardInput(session));
  const returnsText = piped && request.fix === true && !request.diff;
  const status = await runChecks(
    session,
    returnsText || request.diff ? process.stderr : process.stdout
  );
  if (returnsText) process.stdout.write(session.disk.bytesOrRefuse(piped));
  onChecked();
  return status;
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

function fail(error: unknown): number {
  const message =
    error instanceof Refusal
      ? plain(error.message)
      : `internal error; please report it\n${error instanceof Error ? error.stack : String(error)}`;
  process.stderr.write(`nbtypecheck: error: ${message}\n`);
  return 2;
}

/** Leaves once the output is written, without waiting for V8 to finish optimising. */
function exit(status: number): void {
  process.exitCode = status;
  process.stderr.write('', () => process.stdout.write('', error => error || process.exit()));
}

// A reader such as `head` may close the pipe early; any other failure has lost the report.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = fail(new Refusal(error.message));
  process.exit();
});
if (isMainThread) void main(process.argv.slice(2)).catch(fail).then(exit);
else void checkShare();
