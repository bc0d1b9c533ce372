// @duration 15
// What the schemas say, in the file and in a program. test/property holds random ones to the reader.
import path from 'node:path';
import { strictAjv, validatorsOf } from '../oracle/json-schema.js';
import { roundTrip } from '../oracle/round-trip.js';
import { describeWith, generateHeaders, readText, root, tempFolder, tryCompile } from '../support/index.js';

const fixture = (name) => path.join(root, 'test/json-schema/fixtures', name);
const schemaIn = (folder, stem) => JSON.parse(readText(folder, `${stem}.schema.json`));
const withSchemas = ['--edition', '2', '--json-schema'];

/** For each member of `Kinds`: values that fit, and values that do not. */
const members = {
  port: [
    [1, 1000],
    [0, 1001, 1.5, null],
  ],
  other: [[65535], [65536]],
  small: [[-128, 127], [128]],
  wide: [[-5], [1e19]],
  single: [[3e38], [4e38]],
  level: [
    [0, 1],
    [2, 'Loud'],
  ],
  action: [['fix', 'other'], [1]],
  tree: [[{ name: 'a', children: [{ name: 'b' }] }], [{ name: 'a', children: [{}] }]],
  owner: [[{ name: 'a' }], [{}]],
  size: [[{ é: 1 }], [{ é: '' }]],
  exact: [[{ a: 1, 'x-1': '' }], [{ b: 1 }, { gone: 1 }, { 'x-1': 1 }]],
  shape: [
    [{ w: 1 }, { kind: 'dot', r: 1, w: '' }],
    [
      { kind: 'dot', w: 1 },
      { kind: 'x', w: 1 },
      { w: 1, r: '' },
    ],
  ],
  axis: [[{ column: 'a', unknown: 1 }, {}], [{ column: 'a', reduce: 'maen' }]],
  nested: [[{ reduce: 1 }], [{ reduce: true }]],
  huge: [[{ c: 1e21, d: '' }], [{ c: 1, d: '' }]],
  flag: [[{ on: 'x', n: 1 }], [{ on: 'z', n: 1 }]],
  deep: [[{ p: { a: 1, b: 2 } }], [{ p: { a: 1, b: '' } }]],
  lists: [[[{ a: 1, b: 2 }]], [[{ a: 1, b: '' }]]],
  loose: [[{ a: 1, z: '' }], [{ a: 1, z: 2 }]],
  pair: [
    [['a'], ['a', 1]],
    [[], ['a', 'b'], ['a', 1, 2]],
  ],
  row: [
    [['a'], ['a', 1, 2]],
    [[], [1], ['a', 1, 'b']],
  ],
  version: [
    ['1.5', ' 1e3.0x1F'],
    ['1.5.2', '1.05', '.5'],
  ],
  path: [
    ['a/1', '/-2.5'],
    ['a/b/1', 'a/'],
  ],
  ids: [[{ 1: true, '01': 5, x: 5 }], [{ 1: 5 }, { '-1.5': 5 }, { '1e+21': 5 }]],
  vars: [[{ a: '', max_a: 1 }], [{ max_a: '' }, { a: true }]],
  any: [
    [2, 'a', [], null],
    [1, 'ab'],
  ],
  at: [
    ['2026-01-02', '2026-01-02 03:04:05.6+01:00', '+010000-01-01'],
    ['2026-13-01', '2026-01-02T03:04:05', 5],
  ],
  data: [
    ['AA==', 'AA', '-_8', [255]],
    ['', 'AAAA', 'A', 'AA=', [256], [1, 2, 3]],
  ],
  big: [
    ['-9223372036854775808', '0', 5],
    ['-0', '01', '+1', '1'.repeat(20), 1.5],
  ],
  bounded: [
    ['-15', '-9', '0', '999', '1199', '1202', 1202],
    ['-16', '1203', '1210', '2000', 1203],
  ],
  id: [['18446744073709551615'], ['-1', 1]],
  own: [['a'], [1]],
};

/** Types that no table describes. */
const standard = {
  Trees: ['std::vector<Tree>', [[{ name: '' }]], [[{}]]],
  Table: ['std::map<std::string, std::optional<std::uint8_t>>', [{ a: null, b: 255 }], [{ a: 256 }]],
  Mixed: [
    'std::tuple<Level, std::optional<bool>, std::array<float, 1>, std::optional<Owner>>',
    [
      [0, null, [1]],
      [0, true, [1], { name: '' }],
    ],
    [[0], [0, null, []], [0, null, [1], null]],
  ],
  Row: ['std::tuple<std::string, json::rest_t<Action>>', [['a'], ['a', 'b']], [[], ['a', 1]]],
  Either: ['std::variant<json::true_t, json::null_t, std::set<int>>', [true, null, [1]], [false, ['']]],
  Anything: ['json::value', [1], []],
  When: ['json::date_t', ['2026-01-02'], ['soon']],
  Bytes: ['json::bytes_t', ['AA==', [1]], ['A']],
  Twins: ['std::pair<Owner, twin::Owner>', [[{ name: '' }, { id: 1 }]], [[{ name: '' }, { name: '' }]]],
};

describeWith(['clang'], 'the schema of each kind of type', () => {
  const casesOf = (type, fitting, others, wrap = (value) => value) =>
    [...fitting, ...others].map((value, at) => ({ type, value: wrap(value), fits: at < fitting.length }));
  const cases = [
    ...Object.entries(members).flatMap(([key, lists]) => casesOf('Kinds', ...lists, (value) => ({ [key]: value }))),
    ...Object.entries(standard).flatMap(([type, [, ...lists]]) => casesOf(type, ...lists)),
    ...casesOf('Shape', ...members.shape),
    ...casesOf('Tree', ...members.tree),
  ];
  const long = 'é'.repeat(40_000);
  let file;
  let answers;
  const schemas = {};

  beforeAll(async () => {
    const sources = [fixture('kinds.ts'), fixture('owner.ts')];
    const [generated, plain, twin] = await Promise.all([
      generateHeaders(sources, withSchemas),
      generateHeaders([sources[1]], ['--edition', '2']),
      generateHeaders(
        { 'twin.ts': `export interface Owner { /** ${long} */ id: number; /** @default [1,\n 2] */ n?: number[] }` },
        ['--json-schema', '--namespace', 'twin'],
      ),
    ]);
    file = schemaIn(generated, 'kinds');
    // A header without schemas defines `Owner` first.
    const headers = [`${plain}/owner.hpp`, `${generated}/kinds.hpp`, `${twin}/twin.hpp`];
    const lines = [
      ...['<map>', '<set>', ...headers.map((each) => `"${each}"`)].map((name) => `#include ${name}`),
      ...Object.entries(standard).map(([name, [type]]) => `using ${name} = ${type};`),
    ];
    const asked = [...new Set(cases.map(({ type }) => type)), 'twin.Owner'].map((type) => ({ type, asksSchema: true }));
    const flags = ['-Wshadow', '-Wconversion', '-Wsign-conversion', '-Wold-style-cast', '-Woverlength-strings'];
    const header = path.join(tempFolder({ 'all.hpp': `${lines.join('\n')}\n` }), 'all.hpp');
    answers = await roundTrip(header, [...cases, ...asked], { toolchain: 'clang', flags });
    for (const [at, { type }] of asked.entries()) schemas[type] = answers[cases.length + at].written;
  });

  test('gives the verdicts of the reader', () => {
    const [inFile, ajv] = [validatorsOf(file), strictAjv()];
    const wrong = cases.flatMap(({ type, value, fits }, at) => {
      const verdicts = {
        reader: answers[at].refusal === undefined,
        program: ajv.validate(schemas[type], value),
        file: type in standard ? fits : inFile(type)(value),
      };
      return Object.values(verdicts).includes(!fits) ? [{ type, value, ...verdicts }] : [];
    });
    expect(wrong).toEqual([]);
  });

  test('has the comments and defaults', () => {
    const { properties, ...kinds } = file.$defs.Kinds;
    expect(kinds).toMatchObject({ title: 'Kinds', description: 'All kinds, in "one" \\ place ??/' });
    expect(properties.port).toEqual({
      description: 'Where to listen.',
      type: 'integer',
      minimum: 1,
      maximum: 1000,
      default: 80,
    });
    expect(properties.other.description).toBe('A port.');
    expect(properties.small).toMatchObject({ deprecated: true, description: '@deprecated Use `level`.' });
    expect(properties.extra.default).toEqual({ $ref: '\u0001 0' });
    expect(file.$defs.Level.anyOf[0]).toEqual({ title: 'Quiet', description: 'Says nothing.', const: 0 });
    expect(schemas.Shape.description).toBe('A shape.');
    expect(schemas['twin.Owner'].properties).toMatchObject({ id: { description: long }, n: { default: [1, 2] } });
  });

  test('is the same in a program as in the file', () => {
    const { $schema, $defs, ...kinds } = schemas.Kinds;
    expect(kinds).toEqual(file.$defs.Kinds);
    expect(file).toMatchObject({ $schema, $defs });
    expect(schemas.Tree.properties.children.items).toEqual({ $ref: '#' });
    expect(schemas.When).toEqual({ $schema, ...kinds.properties.at });
    expect(schemas.Bytes.anyOf[0].pattern).toBe(kinds.properties.data.anyOf[0].pattern);
  });
});

describeWith(['gcc'], 'json::schema() of a type that has none', () => {
  test('is an error that names the option, with or without another header that has schemas', async () => {
    const includes = [await generateHeaders([fixture('owner.ts')])];
    const text = `#include "owner.hpp"
      auto first = json::schema<Owner>();
      #include <ts2cpp/json/schema.hpp>
      auto second = json::schema<std::vector<Owner>>();`;
    const errorsOf = async (code) =>
      (await tryCompile({ text: code }, { includes, syntaxOnly: true })).stderr.match(/error:.*/g);
    const named = [expect.stringMatching(/ts2cpp: .* --json-schema/)];
    expect(await errorsOf(text.split('\n').slice(0, 2).join('\n'))).toEqual(named);
    expect(await errorsOf(text.replace(/auto first.*/, ''))).toEqual(named);
  });
});
