// @duration 30
// Random schemas and documents get the same verdict from the generated C++ as from the library's own validator.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { generate } from '../../dist/index.js';
import { roundTrip } from '../oracle/round-trip.js';
import { seeded } from '../property/dice.js';
import { describeWith, tempFolder, toolchains } from '../support/index.js';
import { dialects } from './random/dialects.js';
import { verdictsOf } from './random/judge.js';
import { LIMITS, Schemas } from './random/schemas.js';
import { withPackages } from './support.js';

const SCHEMAS = Number(process.env.TS2CPP_SCHEMAS ?? 6);
const FIRST_SEED = Number(process.env.TS2CPP_SCHEMAS_SEED ?? 1);
const SCHEMAS_PER_BATCH = 24;
const DOCUMENTS_PER_SCHEMA = 60;

/** The schemas of every library go into one program. */
async function tryBatch(seed, count, totals) {
  const groups = seeded(seed, (dice) =>
    dialects.map((dialect) => {
      const prefix = dialect.name.replace(/\W/g, '').replace(/\d$/, '$&x');
      const schemas = new Schemas(dice, dialect, prefix);
      const share = count / dialects.filter(({ library }) => library === dialect.library).length;
      for (let made = 0; made < share; made++) schemas.add();
      const cases = schemas.types.flatMap(({ type, constant, draw }) =>
        Array.from({ length: DOCUMENTS_PER_SCHEMA }, () => ({ type, constant, value: draw() })),
      );
      return { dialect, file: `${prefix}.ts`, source: schemas.source, cases };
    }),
  );
  const cwd = withPackages(
    tempFolder({ 'limits.ts': LIMITS, ...Object.fromEntries(groups.map(({ file, source }) => [file, source])) }),
  );
  const { files, diagnostics } = generate({ files: groups.map(({ file }) => file), cwd, edition: 2 });
  const unexpected = diagnostics.filter(
    ({ severity, message }) => severity !== 'note' || /^not carried over: (?!trim$|the default of a req)/.test(message),
  );
  const faults = unexpected.map(({ message, location }) => `seed ${seed}: ${message}: ${location?.sourceLine}`);
  if (files.length === 0) return faults;
  for (const file of files) fs.writeFileSync(path.join(cwd, file.path), file.text);
  fs.writeFileSync(path.join(cwd, 'all.hpp'), files.map((file) => `#include "${file.path}"\n`).join(''));
  const answers = await roundTrip(
    path.join(cwd, 'all.hpp'),
    groups.flatMap(({ cases }) => cases),
    { toolchain: 'clang' },
  );

  for (const { dialect, file, cases } of groups) {
    const own = answers.splice(0, cases.length);
    const again = cases.map((each, index) => ({ ...each, value: own[index].written ?? null }));
    const verdicts = await verdictsOf(cwd, file, dialect, [...cases, ...again]);
    const total = totals[dialect.library];
    const byType = new Map();
    for (const [index, { type, value }] of cases.entries()) {
      const [verdict, { refusal }] = [verdicts[index], own[index]];
      total[verdict.isAccepted ? 'accepted' : 'refused']++;
      // What C++ writes back means the same to the library.
      const fault = verdict.isAccepted
        ? (refusal ??
          (!isDeepStrictEqual(verdicts[cases.length + index], verdict) &&
            `written as ${JSON.stringify(own[index].written)}`))
        : !refusal && 'accepted';
      if (fault) byType.set(type, `seed ${seed}: ${type} ${JSON.stringify(value)}: ${fault} (${cwd})`);
    }
    total.schemas += cases.length / DOCUMENTS_PER_SCHEMA;
    faults.push(...byType.values());
  }
  return faults;
}

describeWith(toolchains.clang.needs, 'random schemas', () => {
  test(
    'C++ and the library give every document the same verdict',
    async () => {
      const totals = Object.fromEntries(
        dialects.map(({ library }) => [library, { schemas: 0, accepted: 0, refused: 0 }]),
      );
      const faults = [];
      for (let done = 0, seed = FIRST_SEED; done < SCHEMAS; done += SCHEMAS_PER_BATCH, seed++)
        faults.push(...(await tryBatch(seed, Math.min(SCHEMAS_PER_BATCH, SCHEMAS - done), totals)));
      if (process.env.TS2CPP_SCHEMAS) process.stderr.write(`${JSON.stringify(totals)}\n`);
      expect(faults).toEqual([]);
      // Agreement says little if nearly all documents have one fate.
      for (const { accepted, refused } of Object.values(totals))
        expect(Math.min(accepted, refused)).toBeGreaterThan((accepted + refused) / 10);
    },
    600_000 + SCHEMAS * 20_000,
  );
});
