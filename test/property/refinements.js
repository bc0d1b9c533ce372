// Random refinements: leaves that say more than TypeScript sees, and annotations.
import { forked } from './views.js';

export const NUMBER_NAMES = ['integer', 'uint8', 'int64'];
export const SORTS = ['number', 'number', 'number', 'string', 'string', 'list'];

/** One choice of each row may be made. No lower bound is above an upper one, so any two leave some value. */
const TAGS = {
  number: [
    ['@integer'],
    ['@minimum -1', '@minimum 0', '@minimum 1', '@minimum 1.5', '@minimum 2'],
    ['@maximum 2', '@maximum 2.5', '@maximum 3', '@maximum 255'],
  ],
  string: [
    ['@minLength 1', '@minLength 2'],
    ['@maxLength 2', '@maxLength 3'],
  ],
  list: [['@minItems 1', '@minItems 2'], ['@maxItems 2']],
};

/** Where an annotation for numbers or strings must reach `#`, or must not. */
const SURROUNDINGS = [
  '#[]',
  '#[][]',
  '[#, boolean]',
  '(# | null)',
  '(# | number | string)',
  'Record<string, #>',
  '(# | #[])',
  '(# | { a: # })',
  '(#[] | "" | -1)',
];

/** Types whose JSON form TypeScript does not know. */
function standIn({ dice, scope }) {
  const number = dice.pick(scope.refined.number);
  return dice.pick([
    forked('Date', 'BuiltIn<DateForm>'),
    forked('bigint', 'Big<BigForm>'),
    forked(`Set<${number}>`, `BuiltIn<${number}[]>`),
    forked(`Map<string, ${number} | null>`, `BuiltIn<Record<string, ${number} | null>>`),
    forked('(string & { readonly brand: unique symbol })', 'Branded<string>'),
    forked('(uint8 & { __brand: "Id" })', 'Branded<uint8>'),
  ]);
}

export function refinedLeaf(expressions) {
  const { dice, scope } = expressions;
  return dice.chance(7) ? standIn(expressions) : dice.pick(Object.values(scope.refined).flat());
}

/** `head` and a type, after a doc comment whose annotations mostly apply to that type. */
export function annotated(expressions, head, depth, sort = expressions.dice.pick(SORTS)) {
  const { dice, scope } = expressions;
  const tags = dice.some(TAGS[sort], 1, 2).map((row) => dice.pick(row));
  const plain = () => (sort === 'list' ? `${expressions.type(depth - 1)}[]` : sort);
  const core = scope.refined[sort].length > 0 && dice.chance(30) ? dice.pick(scope.refined[sort]) : plain();
  const type = dice.oneOf(
    [6, () => core],
    [3, () => dice.pick(sort === 'list' ? ['(# | null)', '(# | string)'] : SURROUNDINGS).replaceAll('#', core)],
    [sort !== 'list', () => `(${core} | ${expressions.type(depth)})`],
  );
  return `\n/** ${tags.join(' ')} */\n${head} ${type}`;
}
