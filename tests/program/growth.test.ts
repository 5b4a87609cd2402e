/** Ten times the code is about ten times the work. Work is counted, as the blocks of our code that V8 runs. */
import { Session } from 'node:inspector/promises';
import { createProgram } from '../../src/program/program';
import { cellsOf, checkFresh, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

const each = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i));
const lines = (count: number, line: (i: number) => string) => each(count, line).join('\n');

const LINEAR: Record<string, (n: number) => string[]> = {
  'a class with no annotation': n => [
    `class A:\n    def __init__(self):\n${lines(n, i => `        self.a${i} = ${i}`)}\n${lines(n, i => `    def m${i}(self): return self.a${i}`)}`
  ],
  'misspelt names': n => [
    lines(4 * n, i => `total_${i} = ${i}`),
    ...each(4 * n, i => `print(total_${i}x)`)
  ],
  'a name that every cell binds again': n => [
    'x = 1',
    ...each(n, i => `x = x + ${i}\ndef f(a):\n    return a + x\nprint(f(x))`)
  ],
  'one long try': n => [
    `try:\n${lines(n, i => `    v${i} = int(input())`)}\nexcept ValueError:\n    pass`
  ],
  'many loops': n => [
    `v0 = [1]\n${lines(n, i => `v${i + 1} = []\nfor k in v${i}:\n    v${i + 1}.append(k)`)}`
  ]
};

/** Each class has a list of all its ancestors, and each case leaves a union of the remaining members. */
const QUADRATIC: typeof LINEAR = {
  'a deep chain of classes': n => [
    `class C0: ...\n${lines(n, i => `class C${i + 1}(C${i}):\n    def m(self) -> int: return ${i}`)}`
  ],
  'a match over a long enum': n => [
    `from enum import Enum\nclass E(Enum):\n${lines(n, i => `    M${i} = ${i}`)}\ndef f(e: E):\n    match e:\n${lines(n, i => `        case E.M${i}: return ${i}`)}`
  ]
};

const session = new Session();
let program: ReturnType<typeof createProgram>;

beforeAll(async () => {
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  await loadParser();
  program = createProgram(testFiles());
});
afterAll(() => session.disconnect());

async function workOf(texts: string[]): Promise<number> {
  await session.post('Profiler.takePreciseCoverage');
  checkFresh(program, setupOf(), cellsOf(texts));
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const ranges = result
    .filter(({ url }) => /\/src\/.*\.ts$/.test(url))
    .flatMap(({ functions }) => functions.flatMap(own => own.ranges));
  return ranges.reduce((sum, { count }) => sum + count, 0);
}

test.each([
  ...Object.entries(LINEAR).map(([name, make]) => [name, 14, make] as const),
  ...Object.entries(QUADRATIC).map(([name, make]) => [name, 100, make] as const)
])(
  '%s takes at most %i times the work',
  async (_, factor, make) => {
    // The libraries are read once.
    await workOf(make(2));
    const [small, large] = [await workOf(make(60)), await workOf(make(600))];
    expect(small).toBeGreaterThan(1000);
    expect(large / small).toBeLessThanOrEqual(factor);
  },
  120_000
);
