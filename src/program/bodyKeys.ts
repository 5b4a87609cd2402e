/**
 * All that a function's body gets from the text around it, apart from classes, which the ledger
 * watches. A body can only use names that it spells, so its words tell which of them count. While
 * the key stays the same, so does the body's result, wherever in the text it has moved.
 */
import { enclosingClass } from '../binding/scope';
import type { Definition } from '../declarations/home';
import { declaredSignature } from '../declarations/signatures';
import { valueOf } from '../declarations/values';
import { historyOf } from '../inference/bodies';
import type { DeferredBody, Flow } from '../inference/flow/flow';
import type { Binding } from '../inference/flow/state';
import { typeKey } from '../types/key';
import { bindingFingerprint, declarationFingerprint, type TextOf } from './fingerprints';

/** Stands for whatever a star import may have bound. */
const ANY_NAME = '*';

/** A function's text, after the headers of the classes around it. */
export function sourceOfBody({ declaration }: DeferredBody, text: string): string {
  const { start, end } = declaration.node;
  return headersAround(declaration, text) + text.slice(start, end);
}

function headersAround(definition: Definition, text: string): string {
  const cls = enclosingClass(definition);
  return cls ? headersAround(cls, text) + text.slice(cls.node.start, cls.node.body[0].start) : '';
}

export function wordsOf(source: string): string[] {
  const words = /[^\0-\x7f]/.test(source)
    ? source.normalize('NFKC').match(/[\p{ID_Continue}]+/gu)
    : source.match(/\w+/g);
  return [...new Set(words), ANY_NAME];
}

/** Makes the keys of the bodies of one run of a top level. */
export class BodyKeys {
  private readonly bindings = new Map<Binding, string>();
  private readonly names = new Map<string, string>();

  constructor(private readonly textOf: TextOf) {}

  keyOf({ declaration, flow, state, since }: DeferredBody, words: readonly string[]): string[] {
    const { locals, result } = declaredSignature(declaration);
    const key = [`${locals.map(typeKey)} ${result && typeKey(result)}`];
    for (const word of words) {
      const declarations = flow.scope.symbols.get(word);
      const history = historyOf(flow, word);
      const inForce = state.bindings.get(word);
      if (!declarations && !history.length && !inForce) continue;
      const place = [
        declarations?.findLastIndex(({ at }) => at < declaration.at),
        history.findLastIndex(({ at }) => at < since)
      ];
      key.push(`${word} ${place}`, this.ofName(flow, word), inForce ? this.ofBinding(inForce) : '');
    }
    return key;
  }

  ofBinding(binding: Binding): string {
    let known = this.bindings.get(binding);
    if (known === undefined)
      this.bindings.set(binding, (known = bindingFingerprint(binding, this.textOf)));
    return known;
  }

  /** A name as the flow binds it, and as annotations and inferred results look it up. */
  private ofName(flow: Flow, name: string): string {
    let known = this.names.get(name);
    if (known !== undefined) return known;
    const declarations = flow.scope.symbols.get(name) ?? [];
    const variable = declarations.findLast(({ kind }) => kind === 'variable');
    known = [
      ...historyOf(flow, name).map(({ binding }) => this.ofBinding(binding)),
      ...declarations.map(each =>
        each.kind === 'import' || each.kind === 'from-import'
          ? each.kind
          : declarationFingerprint(each, this.textOf)
      ),
      variable && typeKey(valueOf(variable))
    ].join('\n');
    this.names.set(name, known);
    return known;
  }
}
