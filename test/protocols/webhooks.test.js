// @duration 30
// GitHub's example webhooks, many of which disagree with GitHub's declarations. TS2CPP_WEBHOOKS=all takes every event.
import path from 'node:path';
import { refusalsOf } from '../oracle/checker.js';
import { judgeSchema, schemaBeside, validatorsOf } from '../oracle/json-schema.js';
import { roundTrip } from '../oracle/round-trip.js';
import { shapesOf } from '../oracle/shapes.js';
import { judge } from '../oracle/verdict.js';
import { describeWith, generateHeaders, readText, root, toolchains } from '../support/index.js';

const packages = path.join(root, 'node_modules/@octokit');
const file = path.join(packages, 'webhooks-types/schema.d.ts');
const prelude = `import type * as Api from ${JSON.stringify(file.replace(/\.d\.ts$/, '.js'))};`;
const isChosen = ({ name }) => process.env.TS2CPP_WEBHOOKS === 'all' || ['issues', 'push'].includes(name);

describeWith(toolchains.clang.needs, "GitHub's example webhooks", () => {
  test('are all read leniently, with errors exactly where the checker has one', async () => {
    const payloads = /interface EventPayloadMap \{(.*?)\}/s.exec(readText(file))[1];
    const typeOf = ({ name }) => new RegExp(`\\b${name}: (\\w+)`).exec(payloads)[1];
    const events = JSON.parse(readText(packages, 'webhooks-examples/api.github.com/index.json')).filter(isChosen);
    const shapes = shapesOf(
      prelude,
      events.map((event) => `Api.${typeOf(event)}`),
      [],
    );
    const cases = events.flatMap((event, index) =>
      event.examples.map((value) => ({ type: typeOf(event), shape: shapes[index], value })),
    );
    const header = path.join(await generateHeaders([file], ['--edition', '2', '--json-schema']), 'schema.hpp');
    const answers = await roundTrip(header, cases, { toolchain: 'clang', isLenient: true });
    const refusals = refusalsOf(
      prelude,
      cases.map(({ type, value }) => ({ type: `Api.${type}`, value })),
    );
    const results = cases.map((each, index) => ({ type: each.type, ...judge(each, refusals[index], answers[index]) }));
    expect(results.filter(({ fault, verdict }) => fault || !['accepted', 'refused'].includes(verdict))).toEqual([]);
    const validatorOf = validatorsOf(schemaBeside(header));
    const judged = cases.map((each, index) => judgeSchema(validatorOf(each.type), each, answers[index]));
    expect(judged.filter(({ outcome }) => !outcome?.startsWith('same'))).toEqual([]);
    const drifted = answers.filter(({ refusal }) => refusal).length;
    if (process.env.TS2CPP_WEBHOOKS) console.log({ examples: cases.length, drifted });
    expect(Math.min(drifted, cases.length - drifted)).toBeGreaterThan(0);
  });
});
