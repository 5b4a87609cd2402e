/** The models that have been loaded. In the browser, one is downloaded when it is first needed. */
import type { Model } from '../models/model';
import { MODEL_ROOT, NotLoaded } from '../modules/fileSystem';
import { LIBRARIES } from './index';
import { model as python } from './python';

const NAMES = new Set(Object.keys(LIBRARIES));
const loaded = new Map<string, Model>();

function packageOf(fullName: string): string {
  const dot = fullName.indexOf('.');
  return dot < 0 ? fullName : fullName.slice(0, dot);
}

export function hasModel(fullName: string): boolean {
  return NAMES.has(packageOf(fullName));
}

/** The model of the package that a full name belongs to. Python's own answers for those with none. */
export function modelOf(fullName: string): Model {
  const name = packageOf(fullName);
  if (!NAMES.has(name)) return python;
  const model = loaded.get(name);
  if (!model) throw new NotLoaded('read', `${MODEL_ROOT}/${name}`);
  return model;
}

export async function loadModel(name: string): Promise<void> {
  loaded.set(name, (await LIBRARIES[name]()).model);
}

/** For a host that has them all at hand. */
export async function loadAllModels(): Promise<void> {
  await Promise.all([...NAMES].map(loadModel));
}
