/** Python's own values: constants, lists and dictionaries. It also answers for packages with no model. */
import { ENTRIES, ITEMS } from '../../models/contents';
import type { CallUse, Model, Touch } from '../../models/model';
import { Value } from '../../models/value';
import type { Type } from '../../types/model';
import { ONLY_LOOKING } from '../conventions';
import { operateOnSizes } from '../shared/arrays/sizes';
import { callBuiltin, callFunctionsGiven, LOOKING_FUNCTIONS, PASSING_FUNCTIONS } from './builtins';
import { callTextMethod, operateOnConstants } from './constants';
import { callDictMethod, operateOnDict, readEntry, storeEntry } from './dicts';
import { callOnFiles, noteWrites, operateOnPaths, readParent, runMagic } from './files';
import { callListMethod, operateOnSequence, readItem, storeItem } from './lists';
import { checkCall, checkDivisor } from './refusals';

/** Methods of built-in collections that leave the collection and their arguments as they are. */
const READING_METHODS = /^(builtins|typing)\.\w+\.(copy|count|get|index|items|keys|values)$/;

function call(use: CallUse): Type | undefined {
  const { receiver } = use;
  if (use.open) return undefined;
  checkCall(use);
  callFunctionsGiven(use);
  const onFiles = callOnFiles(use);
  if (onFiles) return onFiles;
  if (!receiver) return callBuiltin(use);

  return (
    callTextMethod(use, receiver) ?? callListMethod(use, receiver) ?? callDictMethod(use, receiver)
  );
}

/** Methods whose arguments the rules for lists and dictionaries put into the collection. */
const STORING_METHODS = /^(append|extend|insert|remove|pop|setdefault|update)$/;

function touches(
  { path, name, receiver, positional, open }: CallUse,
  operand: Value
): Touch | undefined {
  const looks =
    LOOKING_FUNCTIONS.has(path) ||
    path.startsWith('builtins.str.') ||
    ONLY_LOOKING.has(path.split('.')[0]);
  const isFollowed = !open && (receiver?.fact(ITEMS) ?? receiver?.fact(ENTRIES)) !== undefined;
  if (looks || (isFollowed && operand !== receiver && STORING_METHODS.test(name))) return 'nothing';
  if (READING_METHODS.test(path))
    return operand !== receiver
      ? 'itself'
      : isFollowed && /^builtins\.(list|dict)\./.test(path)
        ? 'nothing'
        : 'items';
  if (!PASSING_FUNCTIONS.has(path)) return undefined;
  const chooses = /^(max|min|sum)$/.test(name) && positional.length > 1;
  return positional.includes(operand) && !chooses ? 'items' : 'itself';
}

export const model: Model = {
  call,
  touches,
  attribute: readParent,
  callOnDisk: noteWrites,
  magicOnDisk: runMagic,
  subscript: use => readItem(use) ?? readEntry(use),
  store: use => storeItem(use) || storeEntry(use),
  operator: use =>
    checkDivisor(use) ??
    operateOnConstants(use) ??
    operateOnSizes(use) ??
    operateOnPaths(use) ??
    operateOnSequence(use) ??
    operateOnDict(use)
};
