// One batch of the differential test: one run of the generator, one C++ program, and the documents for its types.
import { refusalsOf } from '../oracle/checker.js';
import { roundTrip } from '../oracle/round-trip.js';
import { reachedFrom } from '../oracle/shapes.js';
import { judge } from '../oracle/verdict.js';
import { seeded } from './dice.js';
import { randomDocuments } from './documents.js';
import { generateGroups } from './generation.js';
import { chooseGroups, withShapes } from './groups.js';
import { filesOf, inNamespace, PRELUDE } from './modules.js';
import { schemaJudge } from './schemas.js';
import { filesIn, oracleText, sourceText } from './views.js';

const DOCUMENTS_PER_TYPE = 30;

/** A C++ alias cannot carry bounds, or the pattern of a string or a key, so such a type is tried in a struct. */
function needsHolder(shape) {
  const isChecked = ({ kind, limit, indexes = [] }) =>
    limit ||
    kind === 'template' ||
    indexes.length > 1 ||
    indexes.some(({ keys, isBesideAny }) => isBesideAny || keys.kind !== 'string');
  return [...reachedFrom([shape], ({ members = [] }) => members.length === 0)].some(isChecked);
}

function inHolder(group, { type, shape, refined, values }) {
  const name = `${type.replace('.', '')}Holder`;
  const declared = type.includes('.') ? type : `import('./${group.name}.js').${type}`;
  group.files[`${group.name}.ts`] += `export interface ${name} { a: ${declared} }\n`;
  const holding = (inner) => ({ kind: 'object', members: [{ key: 'a', shape: inner, optional: false }], indexes: [] });
  return { type: name, shape: holding(shape), refined: holding(refined), values: values.map((a) => ({ a })) };
}

function casesFor(dice, group) {
  return group.types.flatMap((type, index) => {
    const refined = group.refined[index];
    const root = {
      type,
      shape: group.shapes[index],
      refined,
      values: randomDocuments(dice, refined, DOCUMENTS_PER_TYPE),
    };
    const { values, ...tried } = needsHolder(refined) ? inHolder(group, root) : root;
    return values.map((value) => ({ ...tried, group, value }));
  });
}

function report(group, faults) {
  const files = Object.entries(group.files).map(([name, text]) => `// ${name}\n${sourceText(text).trim()}`);
  return [...files, ...faults].join('\n');
}

/** Resolves with `counts`, and with `disagreements`: for each group that has any, the first of each of its types. */
async function compare(seed, choose, { edition, ...options }) {
  const { groups, unsure, drawn } = seeded(seed, (dice) => {
    const chosen = choose(dice);
    return { ...chosen, drawn: chosen.groups.flatMap((group) => casesFor(dice, group)) };
  });
  const { header, refused, untold, lossy } = await generateGroups(groups, edition);
  const cases = drawn.filter(({ group }) => !refused.has(group));
  const roots = [...new Set(cases.map(({ type }) => type))].map((type) => ({ type, asksSchema: true }));
  const answers = await roundTrip(header, [...cases, ...roots], { ...options, mayBeUnwritable: true });
  const judgeSchemas = schemaJudge(
    header,
    new Map(roots.map(({ type }, at) => [type, answers[cases.length + at].written])),
  );
  const questions = cases.map(({ group, type, value }) => ({ type: `Api.${type}`, value, spell: group.spell }));
  const refusals = refusalsOf(PRELUDE, questions, filesIn(oracleText, filesOf(groups, edition)));

  const types = groups.flatMap((group) => group.types).length;
  const counts = {
    groups: groups.length,
    types,
    accepted: 0,
    refused: 0,
    departing: 0,
    open: 0,
    unsure,
    untold: untold.size,
    lossy: lossy.size,
  };
  const faults = new Map(groups.map((group) => [group, new Map(refused.has(group) ? [['', refused.get(group)]] : [])]));
  for (const [index, { group, type, ...each }] of cases.entries()) {
    const judgeAs = (refined) => judge({ ...each, refined }, refusals[index], answers[index]);
    const { verdict, fault, isAboutWriting } = judgeAs(each.refined);
    counts[verdict]++;
    // Where the reader has lost a refinement, the oracle cannot say what else it objects to.
    const known = untold.has(group) ? { ...each, refined: each.shape } : each;
    for (const { outcome, fault: ofSchema } of judgeSchemas(type, known, answers[index])) {
      if (outcome) counts[outcome] = (counts[outcome] ?? 0) + 1;
      else faults.get(group).set(`schema of ${type}`, `${type}: ${JSON.stringify(each.value)}\n${ofSchema}`);
    }
    if (!fault || faults.get(group).has(type)) continue;
    if ((untold.has(group) && !judgeAs(each.shape).fault) || (lossy.has(group) && isAboutWriting)) continue;
    faults.get(group).set(type, `${type}: ${JSON.stringify(each.value)}\n${fault}`);
  }
  const faulty = groups.filter((group) => faults.get(group).size > 0);
  return { counts, disagreements: faulty.map((group) => report(group, faults.get(group).values())) };
}

export const compareRandom = (seed, typeCount, options) =>
  compare(seed, (dice) => chooseGroups(dice, typeCount, options.edition), options);

/** Each of the `sources` declares a type `T`, and may use `integer`, `uint8` and `int64`. Only the documents are random. */
export function compareGiven(sources, toolchain) {
  const given = sources.map((source, index) => ({
    ...inNamespace(`G${index}`, `${source.replace(/\b(type|interface) T\b/, 'export $&')}\n`, ['T']),
    isRefined: /@|\b(integer|uint8|int64)\b/.test(source),
  }));
  const groups = withShapes(given, 2);
  for (const group of groups) if (group.doubt) throw new Error(report(group, [`the oracle is unsure: ${group.doubt}`]));
  return compare(1, () => ({ groups, unsure: 0 }), { toolchain, edition: 2, flags: ['-DCHECK_COPIES'] });
}
