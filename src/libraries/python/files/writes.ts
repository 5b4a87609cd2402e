/** What a call may do to files. Most libraries have no model, so this goes by the customary names. */
import { pathIn, PATH, type Disk } from '../../../models/disk';
import type { CallUse } from '../../../models/model';
import type { Value } from '../../../models/value';
import { membersOf } from '../../../types/unions';
import { FILE_CALLS } from '../../conventions';
import { isPathObject } from './paths';
import { copyTargets, runShell } from './shell';

const RUNS_COMMAND =
  /^(?:os\.(?:system|popen|spawn\w+)|subprocess\.\w+)$|\.(?:system|getoutput|run_line_magic|run_cell_magic)$/;
const COPIES = /^(?:shutil\.(?:copy\w*(?<!obj)|move)|os\.(?:renames?|replace|link|symlink))$/;
const REMOVES = /^(?:shutil\.rmtree|os\.(?:remove|unlink))$/;
const TESTS = /^(?:exists|lexists|isfile|is_file|isdir|is_dir|access)$/;
const CHANGES_OWN_PATH =
  /^(?:write_text|write_bytes|touch|unlink|rename|replace|symlink_to|hardlink_to)$/;
/** Their other functions leave a file alone whose name they are given. */
const ONLY_NAMING =
  /^(?:builtins|os|pathlib|glob|re|json|logging|IPython|_ipython|numpy|pandas|polars|matplotlib)\./;
const ONLY_READING = /^(?:im)?read|^load|^scan|^parse|^open|^from_|^print|^append|^format/i;

function isWriting(mode: Value | undefined): boolean {
  return mode !== undefined && (mode.text === undefined || /[wax+]/.test(mode.text));
}

/** Whether the value may name a file, unlike a file that is open already or a buffer. */
function mayBePath(value: Value): boolean {
  return membersOf(value.type).some(
    type =>
      type.kind === 'dynamic' ||
      value.part(type).isA('builtins.str') ||
      isPathObject(value.part(type))
  );
}

function namedFiles(call: CallUse): string[] {
  return call.args.flatMap(({ value }) => {
    const path = pathIn(value);
    return path !== undefined &&
      (value.fact(PATH) !== undefined || /^[^\n]*\w\.[a-z]\w{0,7}$/i.test(path))
      ? path
      : [];
  });
}

export function noteWrites(call: CallUse, disk: Disk, name: string): void {
  const { path, receiver, positional } = call;
  const own = receiver && isPathObject(receiver) ? receiver : undefined;
  const first = call.args[0]?.value;
  const changed = (file: string | undefined): void => disk.note(file, 'changed');
  if (name === 'chdir') disk.changeFolder(path === 'os.chdir' ? pathIn(first) : undefined);
  else if (TESTS.test(name)) disk.note(pathIn(own ?? first ?? receiver), 'expected');
  else if (own && CHANGES_OWN_PATH.test(name))
    [own, ...(/^re/.test(name) ? positional : [])].map(pathIn).forEach(changed);
  else if (FILE_CALLS.opens.test(name)) {
    if (isWriting(call.argument('mode', own ? 0 : 1)) || call.open) changed(pathIn(own ?? first));
    else if (!own && receiver?.type.kind === 'dynamic' && /^[wax][bt+]*$/.test(first?.text ?? ''))
      changed(undefined);
  } else if (RUNS_COMMAND.test(path)) {
    if (first?.text === undefined || call.argument('cwd') || name.endsWith('magic'))
      changed(undefined);
    else runShell(disk, first.text);
  } else if (COPIES.test(path)) {
    const isInOrder = positional.length > 0;
    copyTargets(
      [pathIn(first)],
      isInOrder ? pathIn(call.args[1]?.value) : undefined,
      /move|re/.test(name)
    ).forEach(changed);
  } else if (REMOVES.test(path)) changed(pathIn(first));
  else if (FILE_CALLS.unpacks.test(name) || /^(?:zip|tar)file\..*\.extract$/.test(path))
    changed(undefined);
  else noteOtherCall(call, disk, name);
}

function noteOtherCall(call: CallUse, disk: Disk, name: string): void {
  const { path, args, positional } = call;
  const writesData = FILE_CALLS.writesData.test(name);
  if (writesData || FILE_CALLS.makes.test(name)) {
    const given = [
      ...positional,
      ...args
        .filter(({ keyword }) => /path|file|name|dir|dest|out|root|writer/.test(keyword?.id ?? ''))
        .map(({ value }) => value)
    ];
    const places = given.filter(mayBePath).map(pathIn);
    // A writer may add its format's ending.
    for (const place of places)
      if (place !== undefined && !place.includes('://'))
        for (const ending of endingsFor(place, name)) disk.note(place + ending, 'changed');
    const isUnknown =
      call.open || (given.length > 0 && mayBePath(given[0]) && places[0] === undefined);
    if (writesData && isUnknown) disk.mayHave('changed');
    else if (!writesData && (places.includes(undefined) || FILE_CALLS.fetches.test(name)))
      disk.mayHave('made');
  } else if (!ONLY_NAMING.test(path) && !ONLY_READING.test(name)) {
    for (const file of namedFiles(call)) if (!file.includes('://')) disk.note(file, 'changed');
  }
  if (call.argument('download')) disk.mayHave('made');
}

function endingsFor(path: string, writer: string): string[] {
  return /\.(?:np[yz]|csv|json|txt|png)$/.test(path) || !writer.startsWith('save')
    ? ['']
    : ['', '.npy', '.npz', '.png'];
}
