/** Codes that rest on the data files beside a notebook. */
import type { Entries } from './entry';

export const FILE_ENTRIES = {
  'file-format': {
    title: 'A file cannot be read in this way',
    explanation:
      'The file is there, but the reader would raise on it with these arguments. It may be in ' +
      'another encoding, have a title above its header, or hold JSON Lines. The message names ' +
      'the argument that is likely to help.',
    shared: `\
import json

# events.jsonl has an object on each line.`,
    wrong: 'events = json.load(open("events.jsonl"))',
    right: 'events = [json.loads(line) for line in open("events.jsonl")]'
  },
  'file-not-found': {
    title: 'A file is not there',
    explanation:
      'The code reads a file that does not exist, and nothing above it seems to make that file. ' +
      'It is a warning, since the file may be there by the time of the run.',
    shared: '# The notebook lies beside events.jsonl.',
    wrong: 'print(open("event.jsonl").read())',
    right: 'print(open("events.jsonl").read())'
  }
} satisfies Entries;
