// @duration 190
// Published declarations, unedited and in full, with documents from the programs that speak them.
import path from 'node:path';
import { refusalsOf } from '../oracle/checker.js';
import { judgeSchema, schemaBeside, validatorsOf } from '../oracle/json-schema.js';
import { roundTrip } from '../oracle/round-trip.js';
import { shapesOf } from '../oracle/shapes.js';
import { judge } from '../oracle/verdict.js';
import { seeded } from '../property/dice.js';
import { fittingDocument } from '../property/documents.js';
import { compile, describeWith, generateHeaders, readText, root, sharedData, toolchains } from '../support/index.js';
import { inspectorReplies, modelContextTraffic, syntaxTrees } from './live.js';
import { clangdSession, debugSession } from './recordings.js';

function canada() {
  const folder = sharedData('bench');
  return folder ? [{ type: 'GeoJSON', value: JSON.parse(readText(folder, 'canada.json')) }] : [];
}

/**
 * `real` makes real documents, and the types in `invented` get random ones. For the types in `disagreeing`, the real
 * program does not keep to the declarations: the checker refuses its documents too.
 */
const packages = [
  { entry: 'vscode-languageserver-protocol/lib/common/api.d.ts', real: clangdSession },
  {
    entry: 'devtools-protocol/types/protocol.d.ts',
    real: inspectorReplies,
    disagreeing: ['Protocol.Debugger.ScriptParsedEvent'],
  },
  {
    entry: '@vscode/debugprotocol/lib/debugProtocol.d.ts',
    real: debugSession,
    disagreeing: ['DebugProtocol.ErrorResponse'],
  },
  { entry: '@modelcontextprotocol/sdk/dist/esm/spec.types.d.ts', real: modelContextTraffic },
  { entry: '@types/estree/index.d.ts', real: syntaxTrees },
  { entry: '@types/geojson/index.d.ts', real: canada, invented: ['GeoJSON'] },
  { entry: '@types/har-format/index.d.ts', invented: ['Har'] },
  { entry: 'openapi-types/dist/index.d.ts', invented: ['OpenAPI.Document'] },
];

const INVENTED_PER_TYPE = 30;

/** The checker needs long for a document of this many characters, so it sees one only if that is refused. */
const LARGE = 100_000;

async function casesFor({ real = () => [], invented = [] }, prelude) {
  const documents = (await real()).map((each) => ({ ...each, isReal: true }));
  const types = [...new Set([...documents.map(({ type }) => type), ...invented])];
  const shapes = shapesOf(
    prelude,
    types.map((type) => `Api.${type}`),
    ['x-note'],
  );
  const shapeOf = (type) => shapes[types.indexOf(type)];
  const invent = (dice, type) =>
    Array.from({ length: INVENTED_PER_TYPE }, () => ({ type, value: fittingDocument(dice, shapeOf(type)) }));
  return [...documents, ...seeded(1, (dice) => invented.flatMap((type) => invent(dice, type)))].map((each) => ({
    ...each,
    shape: shapeOf(each.type),
  }));
}

for (const { entry, disagreeing = [], ...sources } of packages) {
  describeWith([...toolchains.gcc.needs, ...toolchains.clang.needs], entry, () => {
    const file = path.join(root, 'node_modules', entry);
    const prelude = `import type * as Api from ${JSON.stringify(file.replace(/\.d\.ts$/, '.js'))};`;
    const headerOf = async (edition, ...options) =>
      path.join(
        await generateHeaders([file], ['--edition', edition, ...options]),
        `${path.basename(file, '.d.ts')}.hpp`,
      );

    test('compiles alone in edition 1, with GCC', async () => {
      await compile({ text: `#include "${await headerOf('1')}"\n` }, { syntaxOnly: true });
    });

    test('reads the documents that the checker accepts, and writes back all that is declared', async () => {
      const cases = await casesFor(sources, prelude);
      const header = await headerOf('2', '--json-schema');
      const answers = await roundTrip(header, cases, { toolchain: 'clang' });
      const asked = cases.filter(({ value }, index) => answers[index].refusal || JSON.stringify(value).length < LARGE);
      const refusals = refusalsOf(
        prelude,
        asked.map(({ type, value }) => ({ type: `Api.${type}`, value })),
      );
      const results = cases.map((each, index) => ({
        type: each.type,
        ...judge(each, refusals[asked.indexOf(each)], answers[index]),
        refusal: answers[index].refusal,
      }));
      expect(results.filter(({ fault }) => fault)).toEqual([]);
      const acceptedTypes = new Set(results.filter(({ refusal }) => !refusal).map(({ type }) => type));
      expect([...acceptedTypes]).toEqual(expect.arrayContaining(sources.invented ?? []));
      const surprises = results.filter(
        ({ type, refusal }, index) => refusal && cases[index].isReal && !disagreeing.includes(type),
      );
      expect(surprises).toEqual([]);
      const validatorOf = validatorsOf(schemaBeside(header));
      const judged = cases.map((each, index) => judgeSchema(validatorOf(each.type), each, answers[index]));
      expect(judged.filter(({ outcome }) => !outcome?.startsWith('same'))).toEqual([]);
      expect(results.length).toBeGreaterThan(10);
    });
  });
}
