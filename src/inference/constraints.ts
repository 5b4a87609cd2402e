/** A body whose type variables have constraints is checked once for each choice among them. */
import { MAX_CONSTRAINT_CHOICES } from '../base/limits';
import { enclosingClass } from '../binding/scope';
import type { FunctionDeclaration } from '../declarations/home';
import { Holds, type Substitution, type Type } from '../types/model';
import { mapType, substitute } from '../types/transform';

/** Each way to give the function's variables, and its class's, one constraint. None if there is no choice. */
export function choicesFor(
  declaration: FunctionDeclaration,
  around: Substitution = new Map()
): Substitution[] {
  const { evaluator } = declaration.scope.home;
  const cls = enclosingClass(declaration);
  const variables = [
    ...(cls ? evaluator.variablesOf(cls) : []),
    ...evaluator.variablesOf(declaration)
  ];
  let choices = [around];
  for (const { id, info } of variables) {
    if (!info.constraints.length) continue;
    choices = choices.flatMap(made => info.constraints.map(type => new Map([...made, [id, type]])));
    if (choices.length > MAX_CONSTRAINT_CHOICES) return [];
  }
  return choices.filter(choice => choice.size);
}

/** The type as it is under a choice of constraints. */
export function underChoice(type: Type, choice: Substitution | undefined): Type {
  if (!choice) return type;
  return mapType(type, Holds.Variable, part => {
    // A call from within the function itself chooses again.
    if (part.kind === 'function')
      return part.signatures.some(sig => sig.typeParams.some(({ id }) => choice.has(id)))
        ? part
        : undefined;
    if (part.kind !== 'variable') return undefined;
    const { category, bound } = part.info;
    if (category !== 'self' || !bound) return choice.get(part.id) ?? part;
    return { ...part, key: undefined, info: { ...part.info, bound: substitute(bound, choice) } };
  });
}
