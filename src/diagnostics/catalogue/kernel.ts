/** Codes that rest on what a running kernel holds, so that the command line never reports them. */
import type { Entries } from './entry';

export const KERNEL_ENTRIES = {
  'hidden-state': {
    title: 'A name exists only in the running kernel',
    explanation:
      'The kernel holds the name, but no cell defines it, as happens when a cell is deleted or ' +
      'changed after it ran. The code works now and fails after a restart. Define the name in a ' +
      'cell. Without a kernel, the same use is a `name-defined` error.',
    wrong: `\
# The cell that set the rate has run, and was then deleted.
print(100 * rate)`,
    right: `\
rate = 0.2
print(100 * rate)`
  },
  'runtime-type': {
    title: 'A value contradicts its annotation',
    explanation:
      'After the cell ran, the variable held something that its annotation rules out. The ' +
      'message names the first such place in a sample of the value. Correct the annotation, or ' +
      'convert the data. This needs a running kernel.',
    shared: 'import json',
    wrong: `ages: list[int] = json.loads('[31, 58, "7"]')`,
    right: `ages: list[int] = [int(age) for age in json.loads('[31, 58, "7"]')]`
  }
} satisfies Entries;
