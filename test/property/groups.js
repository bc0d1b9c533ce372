// Chooses the groups of a batch: those that are good TypeScript, and whose meaning the oracle knows.
import { filesWithMistakes } from '../oracle/checker.js';
import { refine } from '../oracle/refinements/index.js';
import { inQuery, reachedFrom } from '../oracle/shapes.js';
import { randomDeclarations } from './declarations.js';
import { KEYS, STRINGS } from './dice.js';
import { SPARE_KEYS } from './documents.js';
import { filesOf, PRELUDE, randomGroup } from './modules.js';
import { filesIn, oracleText, sourceText } from './views.js';

const GROUPS_PER_DRAW = 30;

/** What a template may be matched with: values, keys, and the keys that mapped types rename. */
const KNOWN_STRINGS = [...new Set([...STRINGS, ...SPARE_KEYS, ...KEYS.map((key) => `x-${key}`)])];

/** The groups in which the checker finds no mistake, in either of their two views. */
function withoutMistakes(groups, edition) {
  const mistaken = [sourceText, oracleText].flatMap((view) =>
    filesWithMistakes(filesIn(view, filesOf(groups, edition))),
  );
  return groups.filter(({ files }) => !mistaken.some((name) => name in files));
}

/** Adds the checker's `shapes` to each group, and either the `refined` ones or a `doubt`. */
export function withShapes(groups, edition) {
  const types = groups.flatMap((group) => group.types).map((type) => `Api.${type}`);
  const files = filesIn(oracleText, filesOf(groups, edition));
  return inQuery({ prelude: PRELUDE, types, knownStrings: KNOWN_STRINGS, files }, (query) =>
    groups.map((group) => {
      const [nodes, shapes] = [query.nodes, query.shapes].map((all) => all.splice(0, group.types.length));
      return { ...group, shapes, ...(group.isRefined ? refine(query, nodes, shapes) : { refined: shapes }) };
    }),
  );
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

/** What ts2cpp warns that it does not check in full: `[A] & B[]`, and two templates. */
function isOnlyPartlyEnforced({ kind, parts }) {
  const isArray = ({ elements }) => elements?.length === 1 && elements[0].rest;
  return (
    kind === 'all' && parts.length > 1 && parts.every((part) => part.kind === parts[0].kind) && !parts.every(isArray)
  );
}

/** A deep mapping leaves a brand as it is for ts2cpp, and makes an object of its methods for the checker. */
const isMappedBrand = ({ members = [] }) => members.some(({ key }) => key === 'valueOf');

/** `a: unknown | undefined` may be absent for ts2cpp, but the checker keeps no trace of the `undefined`. */
function hidesUndefined({ members = [] }, { files }) {
  const isHiding = (key) => Object.values(files).some((text) => text.includes(`readonly ${JSON.stringify(key)}:`));
  return members.some(({ key, shape, optional }) => !optional && shape.kind === 'any' && isHiding(key));
}

const isTestable = (group) =>
  areFinite(group.shapes) &&
  ![...reachedFrom(group.shapes)].some(
    (shape) => isOnlyPartlyEnforced(shape) || isMappedBrand(shape) || hidesUndefined(shape, group),
  );

/** Groups with `typeCount` types or a few more, and how many were passed over because the evaluator was `unsure`. */
export function chooseGroups(dice, typeCount, edition) {
  const chosen = { groups: [], unsure: 0 };
  const isFull = () => chosen.groups.flatMap(({ types }) => types).length >= typeCount;
  for (let first = 0; !isFull(); first += GROUPS_PER_DRAW) {
    const draw = (index) => randomGroup(dice, `G${first + index}`, randomDeclarations(dice));
    const drawn = withoutMistakes(dice.times(GROUPS_PER_DRAW, GROUPS_PER_DRAW, draw), edition);
    for (const group of withShapes(drawn, edition)) {
      if (isFull() || !isTestable(group)) continue;
      if (group.doubt) chosen.unsure++;
      else chosen.groups.push(group);
    }
  }
  return chosen;
}
