import { readFileSync } from 'node:fs';
import { ALLOWANCES } from '../../src/diagnostics/allowances';

test('"What is checked" lists the allowances as the table has them', () => {
  const page = readFileSync(`${__dirname}/../../docs/checking.md`, 'utf8');
  const section = page.split(/^## /m).find(part => part.startsWith('Allowances'))!;
  const listed = section
    .split(/\r?\n/)
    .filter(line => line.startsWith('| `'))
    .map(line =>
      line
        .split('|')
        .slice(1, -1)
        .map(cell => cell.trim())
    );
  expect(listed).toEqual(
    Object.entries(ALLOWANCES).map(([name, { example, reason, notebook, file, strict }]) => [
      `\`${name}\``,
      example,
      reason,
      ...[notebook, file, strict].map(holds => (holds ? 'yes' : 'no'))
    ])
  );
});
