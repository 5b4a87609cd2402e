// The long run of the seeded tests: `npm run fuzz -- [seeds] [first seed]`.
// Each seed has a process and a deadline of its own, because jest cannot interrupt a hang.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import process from 'node:process';

const TESTS = [
  'data/',
  'syntax/fuzz',
  'syntax/verdicts',
  'program/fuzz',
  'program/randomEdits',
  'program/typing',
  'program/randomFactEdits',
  'program/classEdits'
];
const ROUNDS = 50_000;
const DEADLINE_MS = 10 * 60_000;

const [count = 20, first = 2] = process.argv.slice(2).map(Number);
if (!(Number.isInteger(count) && count > 0 && Number.isInteger(first))) {
  process.stderr.write('Usage: npm run fuzz -- [number of seeds] [first seed]\n');
  process.exit(2);
}

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
for (let seed = first; seed < first + count; seed++) {
  const { status, error } = spawnSync(process.execPath, [jest, '-i', ...TESTS], {
    env: { ...process.env, FUZZ_SEED: String(seed), FUZZ_SEEDS: '1', FUZZ_ROUNDS: String(ROUNDS) },
    stdio: 'inherit',
    timeout: DEADLINE_MS
  });
  if (status !== 0) {
    process.stderr.write(`Seed ${seed} ${error ? `did not finish: ${error.message}` : 'failed'}\n`);
    process.exit(1);
  }
}
