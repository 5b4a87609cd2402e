import { decodeText } from '../../src/base/decode';

const text = 'café = 1\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text, 'latin1')]
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes, '/a.py')).toBe(text);
});

test('follows a coding line in the first two lines only', () => {
  const decode = (head: string) => decodeText(Buffer.from(`${head}\xe4`, 'latin1'), '/a.py').at(-1);
  expect(decode('#!/usr/bin/env python\r\n# -*- coding: cp1251 -*-\r\n')).toBe('д');
  expect(decode('\n\n# coding: cp1251\n')).toBe('ä');
});
