/** Completion in an `import` statement, which its text alone settles. */
import { moduleType } from '../../types/create';
import { findModule, importedName, moduleSubject } from '../names/subjects';
import type { View } from '../view';
import { alphabetical, moduleMembers, plainCandidate, type Candidate } from './candidates';

const MODULE_PATH = /^(?:import (?:.*, ?)?|from )(\.*)((?:\p{ID_Continue}+\.)*)$/u;
const MEMBER = /^from (\.*) ?([\p{ID_Continue}.]*) import(?: | ?\( ?)(?:.*, ?)?$/u;

/** `line` is the logical line up to the word being typed. Gives nothing if it is no import. */
export function importCandidates(line: string): ((view: View) => Candidate[]) | undefined {
  const statement = line
    .replace(/#.*/g, '')
    .replace(/[\s\\]+/g, ' ')
    .replace(/^.*[;:]/, '')
    .replace(/^ ?(?:>>> )?(?:lazy (?=import |from ))?/, '');
  if (!/^(import|from) /.test(statement)) return undefined;
  const path = MODULE_PATH.exec(statement);
  const member = MEMBER.exec(statement);
  const [, dots = '', dotted = ''] = path ?? member ?? [];
  const parts = dotted.split('.').filter(Boolean);
  if (path) return view => submodules(view, dots.length, parts);
  if (!member)
    return () => (/^from \S+ $/.test(statement) ? [plainCandidate('import', 'keyword')] : []);
  return view => {
    const module = findModule(view, dots.length, parts);
    const type = module && moduleType(module);
    return type?.kind === 'module'
      ? moduleMembers(view, type)
      : submodules(view, dots.length, parts);
  };
}

function submodules(view: View, level: number, path: readonly string[]): Candidate[] {
  const parent = importedName(view, level, path);
  return alphabetical(
    (parent === undefined ? [] : view.project.resolver.submodules(parent)).map(label => ({
      ...plainCandidate(label, 'module'),
      subject() {
        const module = findModule(view, level, [...path, label]);
        return module && moduleSubject(module);
      }
    }))
  );
}
