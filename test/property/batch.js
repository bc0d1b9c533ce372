// One batch of the differential test: one source file, one C++ program, and the documents for its types.
import path from 'node:path';
import { complaintsAbout, refusalsOf } from '../oracle/checker.js';
import { roundTrip } from '../oracle/round-trip.js';
import { innerShapes, shapesOf } from '../oracle/shapes.js';
import { judge } from '../oracle/verdict.js';
import { generateHeaders } from '../support/index.js';
import { PRELUDE, randomGroup } from './declarations.js';
import { KEYS, STRINGS, seeded } from './dice.js';
import { randomDocuments, SPARE_KEYS } from './documents.js';
import { oracleText, sourceText } from './expressions.js';

const DOCUMENTS_PER_TYPE = 30;

/** What a template may be matched with: values, keys, and the keys that mapped types rename. */
const KNOWN_STRINGS = [...new Set([...STRINGS, ...SPARE_KEYS, ...KEYS.map((key) => `x-${key}`)])];

const moduleOf = (groups) => [PRELUDE, ...groups.map(({ text }) => text)].join('\n');

/** The groups in which the checker finds no mistake, in either of their two readings. */
function withoutMistakes(groups) {
  const [inSource, inOracle] = [sourceText, oracleText].map((view) =>
    complaintsAbout(
      view(PRELUDE),
      groups.map(({ text }) => view(text)),
    ),
  );
  return groups.filter((_, index) => !inSource[index] && !inOracle[index]);
}

function reachedFrom(roots, isEntered = () => true) {
  const reached = new Set(roots);
  for (const shape of reached) for (const inner of isEntered(shape) ? innerShapes(shape) : []) reached.add(inner);
  return reached;
}

/** Whether every shape that these reach is resolved and has a finite value. Any other is an error for ts2cpp. */
function areFinite(roots) {
  const left = reachedFrom(roots);
  const isDone = (shape) => !left.has(shape);
  const hasValue = ({ kind, parts = [], members = [], elements = [] }) =>
    kind === 'union'
      ? parts.some(isDone)
      : kind !== 'unresolved' &&
        parts.every(isDone) &&
        [...members, ...elements].every(({ optional, shape }) => optional || isDone(shape));
  for (let size = 0; size !== left.size; ) {
    size = left.size;
    for (const shape of left) if (hasValue(shape)) left.delete(shape);
  }
  return left.size === 0;
}

/** What ts2cpp warns that it does not check in full: index signatures of several types, and `[A] & B[]`. */
function isOnlyPartlyEnforced({ kind, parts, indexes = [] }) {
  const isArray = ({ elements }) => elements?.length === 1 && elements[0].rest;
  if (kind === 'all')
    return parts.length > 1 && parts.every((part) => part.kind === parts[0].kind) && !parts.every(isArray);
  return new Set(indexes.map(({ shape }) => shape)).size > 1;
}

/** `a: unknown | undefined` may be absent for ts2cpp, but the checker keeps no trace of the `undefined`. */
function hidesUndefined({ text, shapes }) {
  const isHiding = ({ key, shape, optional }) =>
    !optional && shape.kind === 'any' && text.includes(`readonly ${JSON.stringify(key)}:`);
  return [...reachedFrom(shapes)].some(({ members = [] }) => members.some(isHiding));
}

function withShapes(groups) {
  const types = groups.flatMap((group) => group.types);
  const shapes = shapesOf(oracleText(moduleOf(groups)), types, KNOWN_STRINGS);
  return groups.map((group) => ({ ...group, shapes: shapes.splice(0, group.types.length) }));
}

/** Well-formed groups, until there are `typeCount` types. */
function chooseGroups(dice, typeCount) {
  const candidates = withoutMistakes(dice.times(typeCount, typeCount, (index) => randomGroup(dice, `G${index}`)));
  let count = 0;
  return withShapes(candidates.slice(0, typeCount / 2))
    .filter((group) => areFinite(group.shapes) && ![...reachedFrom(group.shapes)].some(isOnlyPartlyEnforced))
    .filter((group) => !hidesUndefined(group))
    .filter((group) => {
      count += group.types.length;
      return count - group.types.length < typeCount;
    });
}

/** A C++ alias cannot carry the pattern of a string or a key, so such a type is tried as a member of a struct. */
function needsHolder(shape) {
  const hasPattern = ({ kind, indexes = [] }) =>
    kind === 'template' || indexes.some(({ keys }) => keys.kind !== 'string');
  return [...reachedFrom([shape], ({ members = [] }) => members.length === 0)].some(hasPattern);
}

function casesFor(dice, group) {
  return group.types.flatMap((type, index) => {
    const shape = group.shapes[index];
    const cases = randomDocuments(dice, shape, DOCUMENTS_PER_TYPE).map((value) => ({ group, type, shape, value }));
    if (!needsHolder(shape)) return cases;
    const [scope, name] = type.split('.');
    group.text += `\nexport namespace ${scope} { export interface ${name}Holder { a: ${name} } }`;
    const holder = { kind: 'object', members: [{ key: 'a', shape, optional: false }], indexes: [] };
    return cases.map(({ value }) => ({ group, type: `${type}Holder`, shape: holder, value: { a: value } }));
  });
}

/** Resolves with the counts of types and verdicts, or rejects with the first disagreement in each group. */
async function compare(seed, makeGroups, options) {
  const { groups, cases } = seeded(seed, (dice) => {
    const made = makeGroups(dice);
    return { groups: made, cases: made.flatMap((group) => casesFor(dice, group)) };
  });
  const folder = await generateHeaders({ 'types.ts': sourceText(moduleOf(groups)) });
  const answers = await roundTrip(path.join(folder, 'types.hpp'), cases, options);
  const refusals = refusalsOf(
    oracleText(moduleOf(groups)),
    cases.map((each) => ({ ...each, spell: each.group.spell })),
  );

  const counts = { types: groups.flatMap(({ types }) => types).length, accepted: 0, refused: 0, departing: 0, open: 0 };
  const disagreements = new Map();
  for (const [index, each] of cases.entries()) {
    const { verdict, fault } = judge(each, refusals[index], answers[index]);
    counts[verdict]++;
    const { group, type, value } = each;
    if (fault && !disagreements.has(group))
      disagreements.set(group, `${sourceText(group.text)}\n${type}: ${JSON.stringify(value)}\n${fault}`);
  }
  if (disagreements.size > 0) throw new Error([...disagreements.values()].join('\n\n'));
  return counts;
}

export const compareRandom = (seed, typeCount, toolchain) =>
  compare(seed, (dice) => chooseGroups(dice, typeCount), { toolchain });

/** Each of the `sources` declares a type `T`. Only the documents are random. */
export function compareGiven(sources, toolchain) {
  const groups = sources.map((source, index) => ({
    text: `export declare namespace G${index} { ${source} }`,
    types: [`G${index}.T`],
  }));
  return compare(1, () => withShapes(groups), { toolchain, flags: ['-DCHECK_COPIES'] });
}
