// @duration 80
// The types that schema libraries infer, held to the checker on random documents.
import path from 'node:path';
import { refusalsOf } from '../oracle/checker.js';
import { roundTrip } from '../oracle/round-trip.js';
import { shapesOf } from '../oracle/shapes.js';
import { judge } from '../oracle/verdict.js';
import { STRINGS, seeded } from '../property/dice.js';
import { randomDocuments, SPARE_KEYS } from '../property/documents.js';
import { describeWith, generateHeaders, readText, root, run, toolchains } from '../support/index.js';
import { fixture, libraries } from './schemas.js';

const DOCUMENTS_PER_TYPE = 30;

/** The checker takes no plain string for a member of an enum, so a document must name the member. */
function spellingOfEnums(source) {
  const members = [...source.matchAll(/^export enum (\w+) \{(.*?)\}/gms)].flatMap(([, name, body]) =>
    [...body.matchAll(/(\w+) = '(.*?)'/g)].map(([, member, value]) => [value, `Api.${name}.${member}`]),
  );
  const byValue = new Map(members);
  return (value) => byValue.get(value);
}

for (const { name, file } of libraries) {
  describeWith(toolchains.clang.needs, name, () => {
    test('reads the documents that the checker accepts, and writes back all that is declared', async () => {
      const source = readText(file);
      const types = [...source.matchAll(/^export (?:type|interface) (\w+)/gm)].map(([, type]) => type);
      expect(types).toHaveLength(30);
      const header = path.join(await generateHeaders([file], ['--werror']), `${path.basename(file, '.ts')}.hpp`);

      const prelude = `import type * as Api from ${JSON.stringify(file.replace(/\.ts$/, '.js'))};`;
      const shapes = shapesOf(
        prelude,
        types.map((type) => `Api.${type}`),
        [...STRINGS, ...SPARE_KEYS],
      );
      const cases = seeded(1, (dice) =>
        shapes.flatMap((shape, index) =>
          randomDocuments(dice, shape, DOCUMENTS_PER_TYPE).map((value) => ({ type: types[index], shape, value })),
        ),
      );
      const answers = await roundTrip(header, cases, { toolchain: 'clang' });
      const spell = spellingOfEnums(source);
      const refusals = refusalsOf(
        prelude,
        cases.map(({ type, value }) => ({ type: `Api.${type}`, value, spell })),
      );

      const results = cases.map((each, index) => ({
        type: each.type,
        document: JSON.stringify(each.value),
        ...judge(each, refusals[index], answers[index]),
      }));
      const faultOfEachType = new Map(results.filter(({ fault }) => fault).map((each) => [each.type, each]));
      expect([...faultOfEachType.values()]).toEqual([]);
      // Agreement says little of a type whose documents all have one fate.
      const fatesOf = (type) =>
        new Set(answers.filter((_, at) => cases[at].type === type).map((each) => !each.refusal));
      expect(types.filter((type) => fatesOf(type).size < 2)).toEqual([]);
    });
  });
}

test('lending.d.ts is what openapi-typescript makes of lending.yaml', async () => {
  const { stdout } = await run(process.execPath, [
    path.join(root, 'test/libraries/openapi.js'),
    fixture('lending.yaml'),
  ]);
  expect(readText(fixture('lending.d.ts'))).toBe(stdout);
});
