// @duration 10
// Random tables of types that often repeat each other. Two places must be one C++ type exactly if they unfold alike, and
// the headers of runs that reach different parts must compile together. TS2CPP_NAMES_TABLES tries more tables.
import fc from 'fast-check';
import { generateFrom } from '../generator/support.js';
import { describeWith, tempFolder, toolchains, tryCompile, writeFiles } from '../support/index.js';

const KEYS = 12;
const TABLES = Number(process.env.TS2CPP_NAMES_TABLES ?? 1);

const { object } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'type' },
    fc.constantFrom({ values: "'x' | 'y'" }, { values: "'y' | 'x'" }, { plain: 'number' }),
    fc.record({ key: fc.nat(KEYS - 1) }),
    tie('object'),
    fc.record({ item: tie('object') }),
    fc.record({ tagged: tie('object') }),
  ),
  member: fc.record({ type: tie('type'), tag: fc.constantFrom('', '', '', '@default 1', '@maximum 1') }),
  object: fc.record({ members: fc.array(tie('member'), { maxLength: 2 }) }),
}));

/** The TypeScript of a type, with `lookUp` for the entries of the table that it names. */
function spell(type, lookUp) {
  const member = ({ type: inner, tag }, at) =>
    `${inner.plain && tag ? `/** ${tag} */` : ''} ${'ab'[at]}?: ${spell(inner, lookUp)};`;
  if (type.members) return `{\n${type.members.map(member).join('\n')}\n}`;
  if (type.item) return `${spell(type.item, lookUp)}[]`;
  if (type.tagged) return `{ kind: 'p'; v: ${spell(type.tagged, lookUp)} } | { kind: 'q' }`;
  return type.values ?? type.plain ?? lookUp(type.key);
}

/** The enums and objects in a type, each with its full name. */
function placesIn(type, name) {
  if (type.members)
    return [{ type, name }, ...type.members.flatMap((each, at) => placesIn(each.type, name + 'AB'[at]))];
  if (type.item) return placesIn(type.item, name);
  return type.tagged ? placesIn(type.tagged, `${name}PV`) : type.values ? [{ type, name }] : [];
}

/** A number for each type that is equal for those which unfold alike, to a depth that no difference can lie beyond. */
function unfoldings(table, places) {
  const numbers = new Map();
  const known = new Map();
  const unfold = (type, depth) => {
    if (depth === 0) return 0;
    if (!known.has(type)) known.set(type, []);
    const shallow = (inner) => (inner.members ? { plain: `#${unfold(inner, depth - 1)}` } : inner);
    const cut = (inner) => {
      if (inner.key !== undefined) return { values: shallow(table[inner.key]).plain };
      if (inner.members) return { values: shallow(inner).plain };
      return inner.item ? { item: cut(inner.item) } : inner.tagged ? { tagged: cut(inner.tagged) } : inner;
    };
    known.get(type)[depth] ??= (() => {
      const text = spell(
        type.members ? { members: type.members.map((each) => ({ ...each, type: cut(each.type) })) } : type,
      );
      return numbers.get(text) ?? numbers.set(text, numbers.size + 1).size;
    })();
    return known.get(type)[depth];
  };
  return places.map(({ type }) => unfold(type, places.length));
}

describeWith(toolchains.clang.needs, 'random tables', () => {
  test.each(Array.from({ length: TABLES }, (_, at) => at + 1))('of seed %i', async (seed) => {
    const table = fc.sample(object, { seed, numRuns: KEYS });
    const lookUp = (key) => `api['t']['K${key}']`;
    const source = [
      `interface api { t: { ${table.map((each, key) => `K${key}: ${spell(each, lookUp)};`).join('\n')} } }`,
      `export type Named = ${lookUp(seed % KEYS)};`,
      'export interface All { all: api }',
      ...table.map((_, key) => `export interface R${key} { v: ${lookUp(key)} }`),
    ].join('\n');
    const folder = tempFolder();
    const choices = [['R11', 'R10'], ['R5', 'R7', 'R2'], ['All']];
    for (const [at, types] of choices.entries()) {
      const { files, problems } = generateFrom(source, { edition: 2, types });
      expect(problems).toEqual([]);
      writeFiles(folder, { [`${at}.hpp`]: files[0].text });
    }
    const places = table.flatMap((each, key) => placesIn(each, `apiTK${key}`));
    const numbers = unfoldings(table, places);
    expect(new Set(numbers).size).toBeLessThan(places.length);
    const checks = places.flatMap((a, at) =>
      places
        .slice(0, at)
        .map((b, other) => `static_assert(std::is_same_v<${a.name}, ${b.name}> == ${numbers[at] === numbers[other]});`),
    );
    const text = [...choices.map((_, at) => `#include "${at}.hpp"`), ...checks].join('\n');
    const { stderr } = await tryCompile({ text }, { toolchain: 'clang', includes: [folder], syntaxOnly: true });
    expect(stderr && `${stderr}\n${source}`).toBe('');
  });
});
