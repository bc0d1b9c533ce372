/** Tells the guide of a computed member which key that member has, so that `T[K]` leads to one declaration. */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { cached } from '../model/cached.js';
import { annotationOf, declarationsOf, type Reader, typeOfSymbol } from './context.js';
import { symbolDeclaredBy } from './declarations.js';
import { type Guide, keysIn, knownTypeOf, namedBy } from './guide.js';
import { looksUp, operandNodeOf, type Step, syntaxOf } from './mapped-types.js';
import { surveyOf } from './survey.js';
import { isClosed, typeArgumentsOf } from './syntax-types.js';
import { constituentsOf } from './unions.js';

const keyTypes = new WeakMap<ts.Type, Map<string, ts.Type>>();

/** A member is guided by the mapped type that gave it its type, such as a `Record` in a `Partial`, if one did. */
export function guideOfKey(reader: Reader, key: string, whole: Guide, own: Guide): Guide {
  for (const { node, bindings } of surveyOf(reader, whole).mapped) {
    const { constraint } = node.typeParameter;
    if (!constraint || !node.type || ast.isIndexedAccessTypeNode(node.type)) continue;
    const keys = knownTypeOf(reader, constraint, bindings);
    if (keys && keysIn(keys).includes(key))
      return { nodes: [node.type, ...own.nodes], bindings: new Map([...own.bindings, ...bindings]) };
  }
  return own;
}

/** Gives the `K` and `T` of a step the types that they have for one member. */
function bindStep(reader: Reader, step: Step, key: Guide, bindings: Map<ts.Symbol, Guide>): void {
  bindings.set(symbolDeclaredBy(reader, syntaxOf(step).typeParameter), key);
  const node = operandNodeOf(reader, step.template);
  const parameter = node && !isClosed(reader, node) ? namedBy(reader, node) : undefined;
  if (!node || !parameter || !step.operand) return;
  // The guide keeps one binding for each parameter, which may be that of another instance.
  const written = knownTypeOf(reader, node, bindings);
  const guide = written && written !== step.operand ? undefined : bindings.get(parameter);
  bindings.set(parameter, { nodes: [], bindings: new Map(), ...guide, known: step.operand });
}

/** The type of one of the keys that a mapped type ranges over. */
function keyTypeOf(type: ts.MappedType, key: string): ts.Type | undefined {
  const byKey = (): Map<string, ts.Type> =>
    new Map(constituentsOf(type.getConstraintType()).flatMap((each) => keysIn(each).map((name) => [name, each])));
  return cached(keyTypes, type, byKey).get(key);
}

/** The guide of the member `key`, knowing the mapped types that it came through. */
export function withSteps(
  reader: Reader,
  guide: Guide,
  steps: readonly Step[],
  key: string,
  isAnnotated: boolean,
): Guide {
  const open = steps.filter(({ template }) => !isClosed(reader, template));
  if (open.length === 0) return guide;
  const bindings = new Map(guide.bindings);
  for (const step of open.toReversed())
    bindStep(reader, step, { nodes: [], bindings: new Map(), known: keyTypeOf(step.type, key), isAnnotated }, bindings);
  return { ...guide, bindings };
}

/** In an instance of `{ method: K; result: Results[K] }`, the first member tells what `K` is. */
export function withKeysOf(reader: Reader, guide: Guide, properties: readonly ts.Symbol[]): Guide {
  const open = properties.flatMap((property) => {
    const [node] = declarationsOf(property).flatMap((each) => annotationOf(each) ?? []);
    return node && !isClosed(reader, node) ? [{ property, node }] : [];
  });
  if (!open.some(({ node }) => looksUp(node))) return guide;
  const { bindings } = surveyOf(reader, guide);
  const told = open.flatMap(({ property, node }): [ts.Symbol, Guide][] => {
    const parameter = typeArgumentsOf(node).length === 0 ? namedBy(reader, node) : undefined;
    const known = parameter && typeOfSymbol(reader, property);
    const isNews = parameter && known?.isLiteralType() && knownTypeOf(reader, node, bindings) !== known;
    return isNews ? [[parameter, { nodes: [], bindings: new Map(), known }]] : [];
  });
  // Without nodes, since a walk of them would bind the parameters anew.
  return told.length > 0 ? { nodes: [], bindings: new Map([...bindings, ...told]) } : guide;
}
