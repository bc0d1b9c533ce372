/** JavaScript's operators and built-ins, on values that are known. */
import * as ast from 'typescript/ast';
import { constant, type Value } from './values.js';

const { SyntaxKind } = ast;

const ARITHMETIC = new Map<ast.SyntaxKind, (left: number, right: number) => number>([
  [SyntaxKind.PlusToken, (left, right) => left + right],
  [SyntaxKind.MinusToken, (left, right) => left - right],
  [SyntaxKind.AsteriskToken, (left, right) => left * right],
  [SyntaxKind.SlashToken, (left, right) => left / right],
  [SyntaxKind.PercentToken, (left, right) => left % right],
  [SyntaxKind.AsteriskAsteriskToken, (left, right) => left ** right],
  [SyntaxKind.LessThanLessThanToken, (left, right) => left << right],
]);

const asFunction = (call: (args: readonly Value[], node: ast.Node) => Value | undefined): Value => ({
  kind: 'function',
  call: (args, node) => call(args, node) ?? { kind: 'unknown', node },
});

const listing = (itemOf: (key: string, entry: () => Value) => Value): Value =>
  asFunction(([object]) =>
    object?.kind === 'record' && !object.gap
      ? { kind: 'list', items: [...object.entries].map(([key, entry]) => itemOf(key, entry)) }
      : undefined,
  );

/** By their spelling in the source. */
export const BUILTINS: ReadonlyMap<string, Value> = new Map([
  ['Infinity', constant(Infinity)],
  ['Number.POSITIVE_INFINITY', constant(Infinity)],
  ['Number.NEGATIVE_INFINITY', constant(-Infinity)],
  ['Number.MAX_SAFE_INTEGER', constant(Number.MAX_SAFE_INTEGER)],
  ['Number.MIN_SAFE_INTEGER', constant(Number.MIN_SAFE_INTEGER)],
  ['Number.MAX_VALUE', constant(Number.MAX_VALUE)],
  ['Number.EPSILON', constant(Number.EPSILON)],
  ['Math.PI', constant(Math.PI)],
  ['Object.freeze', asFunction(([object]) => object)],
  ['Object.keys', listing(constant)],
  ['Object.values', listing((_, entry) => entry())],
]);

/** Whether a value passes for true, if that is known. */
export function truthOf(value: Value): boolean | undefined {
  return value.kind === 'constant' ? Boolean(value.value) : value.kind === 'unknown' ? undefined : true;
}

export function binary(operator: ast.SyntaxKind, left: Value, right: Value): Value | undefined {
  if (left.kind === 'unknown') return undefined;
  if (operator === SyntaxKind.QuestionQuestionToken)
    return left.kind === 'constant' && (left.value ?? null) === null ? right : left;
  if (operator === SyntaxKind.BarBarToken) return truthOf(left) ? left : right;
  if (operator === SyntaxKind.AmpersandAmpersandToken) return truthOf(left) ? right : left;
  if (left.kind !== 'constant' || right.kind !== 'constant') return undefined;
  const [a, b] = [left.value, right.value];
  if (operator === SyntaxKind.EqualsEqualsEqualsToken) return constant(a === b);
  if (operator === SyntaxKind.ExclamationEqualsEqualsToken) return constant(a !== b);
  if (operator === SyntaxKind.PlusToken && (typeof a === 'string' || typeof b === 'string'))
    return constant(`${a}${b}`);
  const compute = ARITHMETIC.get(operator);
  return compute && typeof a === 'number' && typeof b === 'number' ? constant(compute(a, b)) : undefined;
}

export function unary(operator: ast.SyntaxKind, operand: Value): Value | undefined {
  if (operand.kind !== 'constant') return undefined;
  const { value } = operand;
  if (operator === SyntaxKind.ExclamationToken) return constant(!value);
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  return operator === SyntaxKind.MinusToken
    ? constant(-value)
    : operator === SyntaxKind.PlusToken
      ? operand
      : undefined;
}

/** A property of a list, an object or a string. */
export function propertyOfData(owner: Value, name: string): Value | undefined {
  if (owner.kind === 'record') return owner.entries.get(name)?.() ?? (owner.gap ? undefined : constant(undefined));
  if (owner.kind === 'constant' && typeof owner.value === 'string') {
    const text = owner.value;
    return name === 'length'
      ? constant(text.length)
      : name === 'trim'
        ? asFunction(() => constant(text.trim()))
        : undefined;
  }
  if (owner.kind !== 'list') return undefined;
  const { items } = owner;
  if (name === 'length') return constant(items.length);
  if (name === 'map')
    return asFunction(([change], node) =>
      change?.kind === 'function'
        ? { kind: 'list', items: items.map((item, at) => change.call([item, constant(at)], node)) }
        : undefined,
    );
  if (name === 'join')
    return asFunction(([glue = constant(',')]) => {
      const texts = [glue, ...items].flatMap((each) => (each.kind === 'constant' ? [String(each.value ?? '')] : []));
      return texts.length > items.length ? constant(texts.slice(1).join(texts[0])) : undefined;
    });
  return /^\d+$/.test(name) ? items[Number(name)] : undefined;
}
