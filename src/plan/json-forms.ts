/** Which declarations have no JSON form: those of methods alone, and those with no finite value. */
import type { Diagnostic } from '../model/api.js';
import { diagnosticAt } from '../model/position.js';
import { type Body, type Declaration, findTag, type Member, partsOf, type Type } from '../model/schema.js';
import { ownerOf } from '../model/words.js';
import { cycles, leastFixedPoint } from './graph.js';

type Declarations = ReadonlySet<Declaration>;

const isNothing = ({ kind }: Type): boolean => kind === 'null' || kind === 'undefined' || kind === 'never';

/** Whether an object has no data of its own but a `toJSON()`, as decimals and dates of libraries do. */
export function writesItself(body: Body): boolean {
  if (body.kind !== 'object' || body.index) return false;
  return (
    body.members.some(({ key }) => key === 'toJSON') && body.members.every(({ type }) => type.kind === 'behaviour')
  );
}

/** The types that a declaration's JSON is made of. */
export function contentsOf({ body, comment }: Declaration): readonly Type[] {
  if (findTag(comment, 'cppType') || writesItself(body)) return [];
  if (body.kind === 'alias') return [body.type];
  return body.kind === 'object'
    ? [...body.members.map((member) => member.type), ...(body.index ? [body.index] : [])]
    : [];
}

/** Whether a type is code rather than data, given the declarations for which that holds. */
export function isBehaviour(type: Type, behaviours: Pick<Declarations, 'has'>): boolean {
  if (type.kind === 'behaviour') return true;
  if (type.kind === 'reference') return behaviours.has(type.target);
  if (type.kind === 'map') return isBehaviour(type.value, behaviours);
  const parts = partsOf(type);
  const holds = (part: Type): boolean => isBehaviour(part, behaviours);
  return parts.some(holds) && (type.kind !== 'union' || parts.every((part) => isNothing(part) || holds(part)));
}

/** The declarations that lead to code and to no data. */
function findBehaviours(declarations: readonly Declaration[]): Set<Declaration> {
  const withData = leastFixedPoint(declarations, (declaration, found) => {
    const contents = contentsOf(declaration);
    return contents.length === 0 || contents.some((type) => !isBehaviour(type, { has: (each) => !found.has(each) }));
  });
  const leadsToCode = (type: Type, found: Declarations): boolean =>
    type.kind === 'reference'
      ? found.has(type.target)
      : type.kind === 'behaviour' || partsOf(type).some((part) => leadsToCode(part, found));
  return leastFixedPoint(
    declarations.filter((declaration) => !withData.has(declaration)),
    (declaration, found) => contentsOf(declaration).some((type) => leadsToCode(type, found)),
  );
}

/** The declarations of which a value of this type must hold one, or none if it can do without. */
function obstaclesIn(type: Type, hasValue: (declaration: Declaration) => boolean): Declaration[] {
  if (type.kind === 'reference') return hasValue(type.target) ? [] : [type.target];
  if (type.kind === 'tuple')
    return type.elements.flatMap((element) => (element.use === 'required' ? obstaclesIn(element.type, hasValue) : []));
  const options = type.kind === 'union' ? type.alternatives.map((each) => obstaclesIn(each, hasValue)) : [];
  return options.some((each) => each.length === 0) ? [] : options.flat();
}

function requiredParts(declaration: Declaration): readonly (Member | { type: Type })[] {
  const { body } = declaration;
  if (contentsOf(declaration).length === 0) return [];
  return body.kind === 'object'
    ? body.members.filter((member) => !member.optional)
    : body.kind === 'alias'
      ? [body]
      : [];
}

/**
 * The declarations to leave out as code. A type that must contain itself is an error, unless it has methods: then it
 * describes live objects that point at each other, and is left out too.
 */
export function findFormless(declarations: readonly Declaration[], diagnostics: Diagnostic[]): Declarations {
  const behaviours = findBehaviours(declarations);
  const isFiniteGiven =
    (found: Declarations) =>
    (each: Declaration): boolean =>
      found.has(each) || behaviours.has(each);
  const obstaclesOf = (declaration: Declaration, found: Declarations): Declaration[] =>
    requiredParts(declaration).flatMap(({ type }) => obstaclesIn(type, isFiniteGiven(found)));
  const finite = leastFixedPoint(
    declarations,
    (each, found) => behaviours.has(each) || obstaclesOf(each, found).length === 0,
  );
  const endless = declarations.filter((each) => !finite.has(each));
  for (const cycle of cycles(endless, (each) => obstaclesOf(each, finite))) {
    const first = endless.find((each) => cycle.includes(each)) as Declaration;
    const isOnCycle = ({ type }: { type: Type }): boolean =>
      obstaclesIn(type, isFiniteGiven(finite)).some((each) => cycle.includes(each));
    const through = requiredParts(first).find(isOnCycle);
    const member = through && 'key' in through ? through : undefined;
    const name = first.site ? ownerOf(first.site).name : first.name;
    const cause = `'${name}' has no finite JSON value: it must contain itself${member ? `, through '${member.key}'` : ''}`;
    const { position } = member ?? first;
    if (cycle.some((each) => contentsOf(each).some((type) => isBehaviour(type, behaviours)))) {
      for (const each of cycle) behaviours.add(each);
      diagnostics.push(diagnosticAt('warning', position, `${cause}; it is left out, like its methods`));
    } else
      diagnostics.push(
        diagnosticAt('error', position, cause, 'make a member on the way optional, nullable or an array'),
      );
  }
  // What is no more than another name for something left out goes with it.
  const aliases = declarations.filter(({ body }) => body.kind === 'alias');
  const gone = leastFixedPoint(aliases, (each, found) =>
    contentsOf(each).some((type) => isBehaviour(type, { has: (other) => found.has(other) || behaviours.has(other) })),
  );
  return new Set([...behaviours, ...gone]);
}
