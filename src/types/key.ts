/** Each key lists every field of what it describes, so a new field does not compile until it has a place here. */
import { digest } from '../base/digest';
import type {
  Facts,
  Identity,
  Parameter,
  Refinement,
  Signature,
  SignatureTraits,
  Type,
  TupleShape
} from './model';

/** A text that two types share exactly when nothing that the checker does can tell them apart. */
export function typeKey(type: Type): string {
  return (type.key ??= computeKey(type));
}

type Part = string | boolean | undefined;

/** A field that no result depends on, or that another part stands for. */
const LEFT_OUT = undefined;

function keyOfFields<T>(parts: Record<Exclude<keyof T, 'kind' | 'holds' | 'key'>, Part>): string {
  let key = '';
  for (const part of Object.values<Part>(parts)) key += `${part === true ? '+' : part || ''}/`;
  return `{${key}}`;
}

function keys(types: readonly Type[]): string {
  return types.length === 1 ? typeKey(types[0]) : types.map(typeKey).join(',');
}

type OfKind<Kind> = Type & { readonly kind: Kind };

function computeKey(type: Type): string {
  switch (type.kind) {
    case 'dynamic':
      return `?${type.reason}`;
    case 'never':
      return '!never';
    case 'none':
      return keyOfFields<typeof type>({ fromLibrary: type.fromLibrary ? 'library none' : 'none' });
    case 'instance':
      return instanceKey(type);
    case 'class':
      return keyOfFields<typeof type>({ form: type.form, of: typeKey(type.of) });
    case 'function': {
      const { binds, fullName, signatures } = type;
      return keyOfFields<typeof type>({
        binds,
        fullName,
        name: LEFT_OUT,
        signatures: signatures.map(signatureKey).join(';')
      });
    }
    case 'parameters':
      return keyOfFields<typeof type>({ signature: signatureKey(type.signature) });
    case 'union':
      return keyOfFields<typeof type>({
        members: type.members.map(typeKey).join('|'),
        guessed: type.guessed?.map(Number).join('')
      });
    case 'intersection':
      return keyOfFields<typeof type>({ parts: `&${keys(type.parts)}` });
    case 'variable':
      return keyOfFields<typeof type>({
        id: `$${type.id}`,
        component: type.component,
        info: LEFT_OUT
      });
    case 'module':
      return keyOfFields<typeof type>({ module: `@${type.module.id}` });
    case 'alias':
      return keyOfFields<typeof type>({
        alias: `=${type.alias.id}`,
        args: keys(type.args),
        expand: LEFT_OUT
      });
  }
}

/** A plain instance's key is the id of its class. */
function instanceKey(type: OfKind<'instance'>): string {
  const { cls, args, tuple, literal, fresh, refinement, facts, identities } = type;
  const text = literal === undefined ? undefined : String(literal);
  const parts: Record<
    Exclude<keyof typeof type, 'kind' | 'holds' | 'key' | 'plain'>,
    string | undefined
  > = {
    cls: cls.id,
    args: args.length && !tuple ? `[${keys(args)}]` : '',
    tuple: tuple && tupleKey(tuple),
    fresh: fresh ? '~' : '',
    literal: text === undefined ? '' : `=${text.length}:${text}`,
    refinement: refinement && refinementKey(refinement),
    facts: facts && `#${factsKey(facts)}`,
    identities: identities?.map(identityKey).join('')
  };
  return Object.values(parts).join('');
}

function tupleKey({ prefix, variadic, suffix }: TupleShape): string {
  return keyOfFields<TupleShape>({
    prefix: keys(prefix),
    variadic: variadic && typeKey(variadic),
    suffix: keys(suffix)
  });
}

function refinementKey({ literalString, accepts, denotes, accessors, call }: Refinement): string {
  const functions = accessors && [accessors.getter, accessors.setter, accessors.deleter];
  return keyOfFields<Refinement>({
    literalString,
    accepts,
    denotes: denotes && typeKey(denotes),
    call: call && typeKey(call),
    accessors: functions?.map(accessor => accessor && typeKey(accessor)).join()
  });
}

const digests = new WeakMap<Facts, string>();

/** Digested, because `d = {"a": d, "b": d}` doubles the text each time. */
export function factsKey(facts: Facts): string {
  let key = digests.get(facts);
  if (!key) digests.set(facts, (key = digest(spellFacts(facts, typeKey))));
  return key;
}

export function spellFacts(facts: Facts, keyOf: (type: Type) => string): string {
  return [...facts]
    .map(([domain, fact]) => `${domain.name}(${domain.key(fact, keyOf)})`)
    .sort()
    .join();
}

function identityKey({ id, born, many }: Identity): string {
  return keyOfFields<Identity>({ id, born: factsKey(born), many });
}

function parameterKey({
  name,
  category,
  type,
  optional,
  unpacked,
  aliases,
  converts
}: Parameter): string {
  return keyOfFields<Parameter>({
    name,
    category,
    type: typeKey(type),
    optional,
    unpacked,
    aliases: aliases?.join(),
    converts: converts && typeKey(converts),
    defaultValue: LEFT_OUT
  });
}

function signatureKey({
  params,
  paramSpec,
  gradual,
  returns,
  typeParams,
  traits
}: Signature): string {
  const {
    evidence,
    deprecated,
    untyped,
    inferredResult,
    implicitSelf,
    procedure,
    boundByGuess,
    unpacksKeywords
  } = traits;
  return keyOfFields<Signature>({
    typeParams: keys(typeParams),
    params: params.map(parameterKey).join(),
    paramSpec: paramSpec && typeKey(paramSpec),
    gradual,
    returns: typeKey(returns),
    traits: keyOfFields<SignatureTraits>({
      evidence,
      untyped,
      inferredResult,
      implicitSelf,
      procedure,
      boundByGuess,
      unpacksKeywords,
      deprecated: JSON.stringify(deprecated),
      code: traits.code?.key,
      location: LEFT_OUT
    })
  });
}
