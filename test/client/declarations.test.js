// @duration 15
// Clients of the random declarations of test/property. A valid document with no unknown key must come through whole.
// TS2CPP_CLIENT_BATCHES says how many batches of 60 types to try.
import { possibleTurns, sureTurns } from '../oracle/alternatives.js';
import { Reading } from '../oracle/readings.js';
import { seeded } from '../property/dice.js';
import { randomDocuments } from '../property/documents.js';
import { chooseGroups } from '../property/groups.js';
import { filesOf } from '../property/modules.js';
import { filesIn, sourceText } from '../property/views.js';
import { fakeSocket, importClients } from './support.js';

const seeds = Array.from({ length: Number(process.env.TS2CPP_CLIENT_BATCHES ?? 1) }, (_, index) => index + 1);

/** The same for each way to spell one date or bigint. */
const meaningOf = (json) =>
  JSON.parse(JSON.stringify(json), (_, part) => {
    if (typeof part === 'number') return String(part);
    return typeof part === 'string' && /^\d{4}-\d\d-\d\d/.test(part) ? Date.parse(part) : part;
  });

const isWhole = (shape, value) =>
  [sureTurns, possibleTurns].every((turns) => new Reading(turns).loss(shape, value)?.most === 0);

test.each(seeds)('batch %i', async (seed) => {
  const { groups, roots } = seeded(seed, (dice) => {
    const { groups } = chooseGroups(dice, 60, 2);
    const rootsOf = ({ types, refined }) =>
      types.map((type, at) => ({
        type,
        values: randomDocuments(dice, refined[at], 30).filter((value) => isWhole(refined[at], value)),
      }));
    return { groups, roots: groups.flatMap(rootsOf) };
  });
  const methods = roots.map(({ type }, index) => `m${index}(value: Api.${type}): void;`).join('\n');
  const api = `import type * as Api from './types.js';\n/** @service */\nexport interface All {\n${methods}\n}`;
  const [client] = await importClients({ ...filesIn(sourceText, filesOf(groups, 2)), 'api.ts': api }, ['api'], []);

  const [incoming, outgoing] = [fakeSocket(), fakeSocket()];
  const onward = client.createAllClient(outgoing);
  client.serveAll(incoming, onward);
  const cases = roots.flatMap(({ type, values }, index) =>
    values.map((value) => ({ type, value, method: `m${index}` })),
  );
  for (const { type, value, method } of cases) {
    incoming.receive({ id: 1, method, params: [value] });
    await new Promise(setImmediate);
    const passed = outgoing.sent.splice(0).map((text) => meaningOf(JSON.parse(text).params[0] ?? null));
    expect({ type, passed, errors: incoming.sent }).toEqual({ type, passed: [meaningOf(value)], errors: [] });
  }
  expect(cases.length).toBeGreaterThan(200);
});
