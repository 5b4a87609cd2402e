import type { Refinement, Signature, Type } from './model';

/** A text that two types share exactly when nothing that the checker does can tell them apart. */
export function typeKey(type: Type): string {
  return (type.key ??= computeKey(type));
}

function keys(types: readonly Type[]): string {
  return types.length === 1 ? typeKey(types[0]) : types.map(typeKey).join(',');
}

function computeKey(type: Type): string {
  switch (type.kind) {
    case 'dynamic':
      return `?${type.reason}`;
    case 'never':
      return '!never';
    case 'none':
      return type.fromLibrary ? '!library none' : '!none';
    case 'instance': {
      let key = type.cls.id;
      if (type.tuple) {
        const { prefix, variadic, suffix } = type.tuple;
        key += `(${keys(prefix)};${variadic ? typeKey(variadic) : ''};${keys(suffix)})`;
      } else if (type.args.length) key += `[${keys(type.args)}]`;
      if (type.literal !== undefined) {
        const text = String(type.literal);
        key += `${type.fresh ? '~' : '='}${text.length}:${text}`;
      }
      return type.refinement ? key + refinementKey(type.refinement) : key;
    }
    case 'class':
      return `${type.form}<${typeKey(type.of)}>`;
    case 'function':
      return `${type.binds} ${type.fullName}{${type.signatures.map(signatureKey).join(';')}}`;
    case 'parameters':
      return `*{${signatureKey(type.signature)}}`;
    case 'union':
      return `(${type.members.map((m, i) => (type.guessed?.[i] ? '~' : '') + typeKey(m)).join('|')})`;
    case 'intersection':
      return `&(${keys(type.parts)})`;
    case 'variable':
      return `$${type.id}${type.component ?? ''}`;
    case 'module':
      return `@${type.module.id}`;
    case 'alias':
      return `=${type.alias.id}[${keys(type.args)}]`;
  }
}

function refinementKey({
  literalString,
  accepts,
  denotes,
  accessors,
  call,
  columns,
  indexNames
}: Refinement): string {
  const functions = accessors && [accessors.getter, accessors.setter, accessors.deleter];
  return `{${[
    literalString,
    accepts,
    denotes && typeKey(denotes),
    call && typeKey(call),
    functions?.map(accessor => accessor && typeKey(accessor)),
    columns && JSON.stringify([columns, indexNames])
  ].join('/')}}`;
}

function signatureKey({
  params,
  paramSpec,
  gradual,
  returns,
  typeParams,
  facts
}: Signature): string {
  const parts = params.map(
    p =>
      `${p.category} ${p.name}${p.optional ? '?' : ''}${p.unpacked ? '*' : ':'}${typeKey(p.type)}`
  );
  const traits = [
    gradual,
    facts.deprecated,
    facts.untyped,
    facts.inferredResult,
    facts.implicitSelf,
    facts.procedure
  ];
  const tail = paramSpec ? typeKey(paramSpec) : '';
  return `<${keys(typeParams)}>(${parts.join(',')})${tail}${traits.join()}${typeKey(returns)}`;
}
