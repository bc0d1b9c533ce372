// Texts with the verdict of an independent judge, for text.cpp.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';

const line = (verdict, bytes, expected = '') =>
  `${verdict} x${bytes.toString('hex')} x${Buffer.from(expected).toString('hex')}\n`;

function judge(bytes) {
  let value;
  try {
    value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return line('no', bytes);
  }
  // JavaScript rounds long integers, has infinities and keeps lone surrogates.
  const expected = JSON.stringify(value);
  return /\d{15}|\de\+?\d{2}/i.test(bytes) || /\\ud[89a-f]/.test(expected)
    ? line('either', bytes)
    : line('same', bytes, expected);
}

const table = {
  rows: [
    { name: 'plain' },
    { name: 'é😀\n"\u0001', n: -120 },
    { name: 'a name of more than sixteen bytes', n: 123456789 },
  ],
  byName: { k: { name: '', n: 0 } },
  note: null,
  level: 'high',
  other: [true, false, 0.5, -12.25e-7, [], {}, 65.613617],
};
const pieces = [...'{}[],:"\\/ \n\t0019.eE+-tfnu', '\0', '\x1F', 'null', '""', 'é', '"n":1,', '"name":2,'].map(
  (piece) => Buffer.from(piece),
);
const edit = fc.record({
  at: fc.nat(),
  removed: fc.nat(2),
  added: fc.constantFrom(Buffer.of(), Buffer.of(0xc3), Buffer.of(0x80), ...pieces),
});

/** Every beginning of one document, and seeded small edits of it, judged by JSON.parse. */
export function editedTexts() {
  const texts = [0, 1].map((indent) => Buffer.from(JSON.stringify(table, null, indent)));
  const beginnings = Array.from(texts[0], (_, size) => texts[0].subarray(0, size));
  const apply = (text, { at, removed, added }) =>
    Buffer.concat([text.subarray(0, at % text.length), added, text.subarray((at % text.length) + removed)]);
  const edited = fc
    .sample(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 2 })), { seed: 1, numRuns: 3000 })
    .map((edits, index) => edits.reduce(apply, texts[index % 2]));
  return [...beginnings, ...edited].map(judge).join('');
}

/** The files of JSONTestSuite, whose names hold their verdicts. */
export function suiteTexts(folder) {
  const verdicts = { y_: 'yes', n_: 'no', i_: 'either' };
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => path.basename(name).slice(0, 2) in verdicts)
    .map((name) => line(verdicts[path.basename(name).slice(0, 2)], fs.readFileSync(path.join(folder, name))));
}
