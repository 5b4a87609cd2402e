import { withShortOpening } from '../../src/diagnostics/opening';

const ARRAY = 'ndarray[tuple[Any, ...], dtype[float64]]';

test('a short message stays as it is', () => {
  const message = 'Invalid index type "str" for "list[int]"; expected "int"';
  expect(withShortOpening(message)).toBe(message);
});

test('the detail of a long one follows its first sentence', () => {
  const expected = `"${Array(3).fill(ARRAY).join(' | ')}"`;
  expect(withShortOpening(`Invalid index type "float" for "list[int]"; expected ${expected}`)).toBe(
    `Invalid index type "float" for "list[int]". Expected ${expected}`
  );
});

test('types are shortened where there is no detail to move', () => {
  const message = withShortOpening(
    `Unsupported operand types for @ ("list[${ARRAY}]" and "dict[str, ${ARRAY}]")`
  );
  expect(message.length).toBeLessThanOrEqual(120);
  expect(message).toContain('"list[ndarray[');
});
