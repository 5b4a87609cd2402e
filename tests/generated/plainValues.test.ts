/** Lists and dictionaries through aliases, containers, branches and loops: the core's own handling of objects. */
import { constantOf } from '../../src/models/constant';
import { ENTRIES, isExact, ITEMS } from '../../src/models/contents';
import { factOf } from '../../src/types/facts';
import type { Type } from '../../src/types/model';
import { expectAgreement, type Claims } from '../support/generated';
import { lines, programsOf } from '../support/grammar';
import { loadParser } from '../support/parser';

beforeAll(loadParser);

const SETUP = `
import json
yes, no = json.loads("true"), json.loads("false")
unread = eval("lambda value: value.clear() or value")`;

const DESCRIBER = `
def describe(value, depth=0):
    if depth > 3:
        return {}
    if isinstance(value, list):
        return {"length": len(value), "items": [describe(item, depth + 1) for item in value]}
    if isinstance(value, dict):
        return {"keys": list(value), "values": [describe(item, depth + 1) for item in value.values()]}
    return {"constant": value} if isinstance(value, (int, str)) else {}`;

function claimsOf(value: Type, refreshed: (part: Type) => Type, depth = 0): Claims {
  if (depth > 3) return {};
  const inner = (part: Type) => claimsOf(refreshed(part), refreshed, depth + 1);
  const [items, entries] = [factOf(value, ITEMS), factOf(value, ENTRIES)];
  if (items) return { length: items.length, items: items.all?.map(inner) };
  if (!entries || !isExact(entries)) return { constant: constantOf(value) ?? undefined };
  return {
    keys: [...entries.known.keys()],
    values: [...entries.known.values()].map(entry => inner(entry.value))
  };
}

// Each capital letter stands for a choice: L a list, D a dictionary of lists, K a key, T a test, S a statement.
const CHOICES: Record<string, readonly string[]> = {
  L: ['a', 'b', 'c'],
  D: ['d', 'e'],
  K: ['"x"', '"y"', '"z"', 'k'],
  N: ['0', '1', '2', '-1', 'n'],
  T: ['yes', 'no', 'L', 'len(L) > N', 'K in D', 'n == N', 'not L', 'yes and L', 'no or K in D'],
  E: [
    'L',
    'L',
    '[N, N]',
    '[]',
    'L + L',
    'L[N:]',
    'list(L)',
    'L.copy()',
    'D[K]',
    'D.get(K, L)',
    'L if T else L',
    'L or L',
    '[i + 1 for i in L]',
    '[i for i in L if i != N]',
    'sorted(L)',
    'L * 2',
    'unread(L)',
    '(L, L)[0]',
    'max(L, L, key=len)'
  ],
  S: [
    'L = E',
    'L = E',
    'L, L = E, E',
    'L.append(N)',
    'L.extend(E)',
    'L += E',
    'L.pop()',
    'L.insert(N, N)',
    'L[N] = N',
    'L.reverse()',
    'del L[N]',
    'D[K] = E',
    'D[K].append(N)',
    'D = D',
    'D = {K: E, K: E}',
    'D = {**D, K: E}',
    'D = dict(D)',
    'D.update(D)',
    'D.pop(K)',
    'D.setdefault(K, E).append(N)',
    'del D[K]',
    'D = {q: E for q in ["x", "z"]}',
    'n = len(E)',
    'n += 1',
    'k = K',
    'n = L[N]',
    'unread(D)',
    '[q.append(N) for q in (L, L)]',
    '(lambda: L.append(N))()',
    'list(map(lambda q: q.append(N), [L]))'
  ]
};
const HELPERS = `
def grow(items, by=1):
    items.append(by)
    return items
def pick(table, key):
    if key in table:
        return table[key]
    return []
def both(first, *rest, **named):
    for each in rest:
        each.append(len(first))
    return named.get("other", first)
def spoil():
    a.pop()
def careful(items):
    try:
        return items[2]
    except IndexError:
        items.append(0)
        return 0
class Shelf:
    def __init__(self, items):
        self.items = items
    def put(self, item):
        self.items.append(item)
        return self`;
const CALLS = lines(`
  L = grow(E)
  grow(L, by=N)
  L = pick(D, K)
  L = both(L, L, other=E)
  spoil()
  n = careful(L)
  L = Shelf(L).put(N).items
  unread(grow(L))
  L = list(map(careful, [L, L]))
  sorted([L, L], key=grow)`);
const BLOCKS = [
  'if T:\n S',
  'if T:\n S\nelse:\n S',
  'for _ in range(N):\n S\n S',
  'for v in [L, L]:\n v.append(N)\n S',
  'for k in list(D):\n S',
  'for k, v in list(D.items()):\n v.append(N)',
  'for _ in json.loads("[1, 2, 3]"):\n S\n S\n S',
  'for _ in (1, 2):\n S\n if T: break\n S',
  'try:\n S\n S\nexcept Exception:\n pass',
  'class Box:\n held = L\nBox.held.append(N)'
];

const GRAMMAR = { ...CHOICES, S: [...CHOICES.S, ...CALLS], B: BLOCKS, X: ['S', 'S', 'B'] };

test('what we state of lists and dictionaries is so', () => {
  const start =
    'a, b, c = [1, 2, 3], [4], [5, 6]\nd, e = {"x": a, "y": [7]}, {"x": [8], "z": b}\nn, k = 1, "x"';
  const programs = programsOf(GRAMMAR, start, 8, 150, 'X');
  expectAgreement(
    { setup: SETUP + HELPERS, programs, describer: DESCRIBER, claimsOf },
    { claims: 30, crashes: 0.1 }
  );
});
