import { type Block, parseDocstring, parseInline } from '../../src/base/docstring';

function outline(blocks: readonly Block[]): unknown[] {
  return blocks.map(block => {
    if (block.kind === 'fields')
      return block.fields.map(({ name, type, body }) => [name, type, ...outline(body)]);
    if (block.kind === 'list') return { list: block.items.flatMap(outline) };
    if (block.kind === 'aside') return { [block.title]: outline(block.body) };
    return block.kind === 'paragraph' ? block.text : { [block.kind]: block.text };
  });
}

const read = (docstring: string) => outline(parseDocstring(docstring));

test('reads numpydoc', () => {
  const docstring = `Weigh the
    parcels.

    Parameters
    ----------
    a, b : list of float, default: 1
        The parcels.

        .. deprecated:: 2.0
           Use boxes.
    unit
        One of:

        - kilos, which
          are best
        - pounds

    Returns
    -------
    float
        The weight.

    Examples
    --------
    >>> weigh([1],
    ...       [2])
    3
    `;
  expect(read(docstring)).toEqual([
    'Weigh the parcels.',
    { heading: 'Parameters' },
    [
      ['a, b', 'list of float, default: 1', 'The parcels.', { deprecated: ['2.0 Use boxes.'] }],
      ['unit', '', 'One of:', { list: ['kilos, which are best', 'pounds'] }]
    ],
    { heading: 'Returns' },
    [['float', '', 'The weight.']],
    { heading: 'Examples' },
    { code: '>>> weigh([1],\n...       [2])\n3' }
  ]);
});

test('reads Google style, also with tabs and Windows line ends', () => {
  const docstring =
    'Weigh.\n\nArgs:\n    unit (tuple(int, str)): One of: kilos\n        or pounds.\n    **rest: Unused.\nReturns:\n    The weight.\nOn the whole:\n    plain text';
  const expected = [
    'Weigh.',
    { heading: 'Args' },
    [
      ['unit', 'tuple(int, str)', 'One of: kilos or pounds.'],
      ['**rest', '', 'Unused.']
    ],
    { heading: 'Returns' },
    'The weight.',
    'On the whole:',
    { verbatim: 'plain text' }
  ];
  expect(read(docstring)).toEqual(expected);
  expect(read(docstring.replaceAll('\n', '\r\n').replaceAll('    ', '\t'))).toEqual(expected);
});

test('reads Sphinx fields, code blocks and tables', () => {
  expect(read('Get.\n:param url: Where\n  to go.\n:type url: str\n:rtype: bytes')).toEqual([
    'Get.',
    [
      ['url', 'str', 'Where to go.'],
      ['returns', 'bytes']
    ]
  ]);
  expect(read('Use:\n```python\nf()\n\ng()\n```\n\n== ==\na  b\n== ==')).toEqual([
    'Use:',
    { code: 'f()\n\ng()' },
    { verbatim: '== ==\na  b\n== ==' }
  ]);
});

test('finds code and emphasis, keeps only the words of a link, and leaves the rest as text', () => {
  const text = '``a*b`` :func:`~m.f` `site <http://x>`_ **bold** *args, **kwargs <b>';
  expect(parseInline(text).filter(part => part.text !== ' ')).toEqual([
    { style: 'code', text: 'a*b' },
    { style: 'code', text: 'f' },
    { style: 'plain', text: 'site' },
    { style: 'strong', text: 'bold' },
    { style: 'plain', text: ' *args, **kwargs <b>' }
  ]);
});

test('loses no word of any mixture of lines', () => {
  const starts = [
    '',
    '  ',
    '    ',
    '- ',
    '>>> ',
    '.. note:: ',
    ':param x: ',
    'Args:\n  ',
    'Returns\n---\n',
    '\n',
    '1. '
  ];
  let seed = 1;
  const pick = () => starts[(seed = (seed * 48271) % 2147483647) % starts.length];
  for (let round = 0; round < 300; round++) {
    const words = Array.from({ length: 12 }, (_, index) => `w${index}w`);
    const docstring = words.map(word => pick().replace('x', `p${word}`) + word).join('\n');
    const parsed = JSON.stringify(parseDocstring(docstring));
    expect([docstring, words.filter(word => !parsed.includes(word))]).toEqual([docstring, []]);
  }
});

test('survives deep nesting', () => {
  expect(JSON.stringify(parseDocstring(`${'- '.repeat(20_000)}end`))).toContain('end');
});
