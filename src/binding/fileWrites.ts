/** What the text of a function shows that it may do to files. */
import { basename } from '../base/paths';
import { FILE_CALLS } from '../libraries/conventions';
import type { Call, FunctionDef } from '../syntax/ast';
import { walk } from '../syntax/walk';

export interface FileWrites {
  /** The names of the files that it may change; `*` for any. */
  readonly changed: Set<string>;
  makesOthers: boolean;
}

export function fileWritesIn({ body }: FunctionDef): FileWrites {
  const writes: FileWrites = { changed: new Set(), makesOthers: false };
  walk(body, node => {
    if (node.kind === 'Call') noteCall(node, writes);
    else if (
      node.kind === 'Magic'
        ? node.shell
        : node.kind === 'ChangeDirectory' || node.kind === 'RunFile'
    )
      writes.changed.add('*');
    // It gets its own turn.
    return node.kind !== 'FunctionDef';
  });
  return writes;
}

function noteCall({ func, args }: Call, writes: FileWrites): void {
  const name = func.kind === 'Attribute' ? func.attr.id : func.kind === 'Name' ? func.id : '';
  const holder = func.kind === 'Attribute' && func.value.kind === 'Name' ? func.value.id : '';
  const first = args[0]?.value;
  const mode = args.find(({ keyword }, at) => (keyword ? keyword.id === 'mode' : at === 1))?.value;
  const isMode = (text: string): boolean => /^(?:[wax]|r.?\+)[bt+]*$/.test(text);
  const opensToWrite =
    FILE_CALLS.opens.test(name) &&
    (mode
      ? mode.kind !== 'Str' || isMode(mode.value)
      : first?.kind === 'Str' && isMode(first.value));
  if (opensToWrite || (first && FILE_CALLS.writesData.test(name))) {
    const isNamed =
      first?.kind === 'Str' && /\.\w+$/.test(first.value) && !/^write_(?:text|bytes)$/.test(name);
    writes.changed.add(isNamed ? basename(first.value.replaceAll('\\', '/')) : '*');
  } else if (FILE_CALLS.unpacks.test(name) || FILE_CALLS.sweeps.test(`${holder}.${name}`))
    writes.changed.add('*');
  else writes.makesOthers ||= FILE_CALLS.makes.test(name);
}
