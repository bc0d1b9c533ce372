/** The alternatives of a schema, and which alternatives of its inferred type each describes. */
import type * as ast from 'typescript/ast';
import type { Declaration, Reference, Site, Type } from '../../model/schema.js';
import { ownerOf } from '../../model/words.js';
import { type Reader, report } from '../program/context.js';
import { aliasOf } from './aliases.js';
import { fits, isAmong, isVague, leafFits, optionsOf, resembles } from './fit.js';
import type { Side } from './inferences.js';
import { noteAll, noteOmissions } from './omissions.js';
import { passedOn } from './passed-on.js';
import { type Form, resolved, type Schema, type Source } from './schema.js';

/** One walk, from a declaration or a member. */
export interface Walk {
  reader: Reader;
  /** Where the type that is being read is written. */
  node: ast.Node;
  side?: Side;
  isWhole: boolean;
  /** Set where a helper may have changed the objects on the way, which must then fit at every depth. */
  isGuarded?: boolean;
  /** The objects, and the types that contain themselves, by their schema and what they were copied from. */
  copies: Map<Form, Map<Declaration | undefined, Reference>>;
}

export interface Step {
  walk: Walk;
  site: Site;
  /** The declaration that this is the whole of. */
  whole?: Declaration;
  /** The schemas on the way here from the nearest object. */
  enclosing: readonly Form[];
}

/** An alternative of a schema, and the alias that stands for it. */
export interface Option {
  schema: Schema;
  alias?: Reference;
}

export function warnOfForms(reader: Reader, source: Source, site: Site): void {
  const name = site.member ?? (site.parent.site?.member || ownerOf(site).name);
  const message = `the input and output of '${name}' differ in JSON form, and C++ reads and writes the output`;
  report(reader, 'warning', source.node, message, 'for the documents that the schema reads, export its input type');
}

/** Of a schema that converts its value, the side that the type describes. */
export function sideOf(schema: Schema, leaves: readonly Type[], isAlone: boolean, { walk, site }: Step): Schema {
  const { form } = schema;
  if (form.kind !== 'conversion') return schema;
  const { reader, side } = walk;
  const { input, output, source } = form;
  const type: Type = { kind: 'union', alternatives: leaves, site };
  const isText =
    optionsOf(input).every(
      ({ form: { kind } }) => kind === 'string' || (kind === 'null' && leaves.some((leaf) => leaf.kind === kind)),
    ) && leaves.every(isWrittenAsText);
  const isAlike = side === 'input' || isText || (isAlone ? fits(reader, input, type) : isAmong(reader, input, leaves));
  if (isAlike) noteOmissions(reader, [source]);
  else warnOfForms(reader, source, site);
  const isStated = side === 'output' && (output.form.kind !== 'any' || output.checks.length > 0);
  const kept = side === 'input' ? input : isStated || !isAlike ? output : passedOn(reader, input, leaves);
  if (isAlike) noteAll(reader, kept === output ? input : output);
  // A default of one side says of the other only that the key may be absent.
  const ofOutput = schema.default?.isChecked ? undefined : schema.default;
  const ofInput = schema.default?.isChecked ? schema.default : isAlike ? input.default : undefined;
  const unknown = (given: Schema['default']): Schema['default'] => given && { ...given, json: undefined };
  return {
    ...kept,
    base: kept,
    omissions: [...kept.omissions, ...schema.omissions],
    description: schema.description,
    default: side === 'input' ? (unknown(ofOutput) ?? ofInput) : (ofOutput ?? unknown(ofInput)),
  };
}

const isWrittenAsText = (leaf: Type): boolean =>
  ['string', 'date', 'null', 'undefined'].includes(leaf.kind) ||
  (leaf.kind === 'literal' && typeof leaf.value === 'string') ||
  (leaf.kind === 'number' && leaf.wire !== undefined);

/** The alternatives of a schema, as far down as they have no alias. */
export function optionsIn(
  schema: Schema,
  leaves: readonly Type[],
  step: Step,
  isAlone = true,
  seen = new Set<Schema>(),
): Option[] {
  const { reader, side, node } = step.walk;
  if (seen.has(schema)) return [];
  seen.add(schema);
  const found = aliasOf(reader, schema, side, node.getSourceFile(), step.whole);
  const alias =
    found && isAmong(reader, schema, leaves) && (isAlone || !optionsOf(schema).some(isVague)) ? found : undefined;
  const plain = resolved(schema);
  noteOmissions(reader, plain.omissions);
  if (alias) return [{ schema: plain, alias }];
  if (plain.form.kind === 'conversion')
    return optionsIn(sideOf(plain, leaves, isAlone, step), leaves, step, isAlone, seen);
  if (plain.form.kind !== 'union') return [{ schema: plain }];
  noteOmissions(reader, plain.checks);
  const { options } = plain.form;
  const valued = options.filter(({ form }) => form.kind !== 'null');
  const own = valued.length < options.length ? leaves.filter(({ kind }) => kind !== 'null') : leaves;
  return options.flatMap((each) =>
    optionsIn(each, valued.includes(each) ? own : leaves, step, isAlone && valued.length === 1, seen),
  );
}

/** The options that describe each leaf. */
export function pair(
  { reader, isGuarded }: Walk,
  options: readonly Option[],
  leaves: readonly Type[],
): (leaf: Type) => Option[] {
  const forms = ({ schema }: Option): Form[] =>
    optionsOf(schema)
      .filter((each) => !isVague(each))
      .map(({ form }) => form);
  const exact = (leaf: Type): Option[] =>
    options.filter((option) => forms(option).some((form) => leafFits(reader, form, leaf)));
  const vague = options.filter(({ schema }) => optionsOf(schema).some(isVague));
  return (leaf) => {
    if (leaf.kind === 'undefined') return [];
    const all = exact(leaf);
    const listing =
      leaf.kind === 'literal' ? all.filter((option) => forms(option).some(({ kind }) => kind === 'literal')) : [];
    const fitting = listing.length > 0 ? listing : all;
    // Code may take the very values that the other alternatives refuse.
    const isCode = ({ form, omissions }: Schema): boolean => form.kind !== 'other' || omissions.length > 0;
    const isShared = leaf.kind !== 'reference' && vague.some(({ schema, alias }) => !alias && isCode(schema));
    if (fitting.length > 0) return isShared ? [] : fitting;
    const alike = options.filter(
      (option) => !option.alias && forms(option).some((form) => resembles(reader, form, leaf)),
    );
    const [only] = alike;
    const isOnlyPair =
      only && alike.length === 1 && leaves.filter((each) => resembles(reader, only.schema.form, each)).length === 1;
    if (isOnlyPair) return isGuarded && leaf.kind === 'reference' ? [] : alike;
    return vague.length === 1 && (leaf.kind !== 'null' || vague[0]?.alias) ? vague : [];
  };
}
