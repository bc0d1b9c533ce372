// @duration 70
// The generated code accepts what the TypeScript checker accepts, and writes it back. See docs/contributing.md.
import { describeWith, toolchains } from '../support/index.js';
import { compareRandom } from './batch.js';

const TYPES_PER_BATCH = 60;

const firstSeed = Number(process.env.TS2CPP_PROPERTY_SEED ?? 1);
const typeCount = Number(process.env.TS2CPP_PROPERTY_TYPES ?? 2 * TYPES_PER_BATCH);
const compilers = process.env.TS2CPP_PROPERTY_TOOLCHAIN?.split(',') ?? ['clang', 'gcc'];
const editions = process.env.TS2CPP_PROPERTY_EDITION?.split(',') ?? [1, 2];

const batches = Array.from({ length: Math.ceil(typeCount / TYPES_PER_BATCH) }, (_, index) => ({
  seed: firstSeed + index,
  toolchain: compilers[index % compilers.length],
  edition: editions[index % editions.length],
}));

describeWith(
  compilers.flatMap((name) => toolchains[name].needs),
  'random declarations and documents',
  () => {
    const totals = { disagreeing: 0 };

    test.each(batches)('seed $seed, edition $edition, with $toolchain', async ({ seed, ...options }) => {
      const { counts, disagreements } = await compareRandom(seed, TYPES_PER_BATCH, options);
      for (const [name, count] of Object.entries(counts)) totals[name] = (totals[name] ?? 0) + count;
      totals.disagreeing += disagreements.length;
      if (disagreements.length > 0) throw new Error(disagreements.join('\n\n'));
      // A batch that is small or one-sided would prove little.
      expect(counts.types).toBeGreaterThanOrEqual(TYPES_PER_BATCH);
      expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(4 * counts.types);
    });

    test('few groups have a refinement that cannot be told', () => {
      expect(totals.untold).toBeLessThanOrEqual(Math.ceil(0.02 * totals.types));
    });

    test('the oracle knows the meaning of most groups', () => {
      expect(totals.unsure).toBeLessThan(totals.groups);
    });

    test.each(['schema file', 'json::schema'])('Ajv seldom needs an excuse for %s', (source) => {
      const count = (start) =>
        Object.entries(totals).reduce(
          (sum, [name, each]) => sum + (name.startsWith(`${source}, ${start}`) ? each : 0),
          0,
        );
      expect(count('excused')).toBeLessThan(0.02 * count('same'));
      expect(count('excused: keys of a union')).toBeLessThan(0.005 * count('same'));
    });

    afterAll(() => {
      if (process.env.TS2CPP_PROPERTY_TYPES) console.log(totals);
    });
  },
);
