// What a leaf may hold. Limits are a list of cases, of which one must hold; a case is a list of `[rule, argument]`.

export const UNLIMITED = [[]];

const codePoints = (text) => [...text].length;

const RULES = {
  integer: { on: 'number', holds: (value) => Number.isInteger(value) && Math.abs(value) < 2 ** 63 },
  minimum: { on: 'number', holds: (value, bound) => value >= bound },
  maximum: { on: 'number', holds: (value, bound) => value <= bound },
  minLength: { on: 'string', holds: (value, bound) => codePoints(value) >= bound },
  maxLength: { on: 'string', holds: (value, bound) => codePoints(value) <= bound },
  minItems: { on: 'list', holds: (value, bound) => value.length >= bound },
  maxItems: { on: 'list', holds: (value, bound) => value.length <= bound },
  // Dates and bigints as they are written. test/wire tries the other spellings.
  date: { on: 'string', holds: (value) => new Date(value).toJSON() === value },
  digits: { on: 'string', holds: (value) => /^(0|-?[1-9]\d*)$/.test(value) },
  quoted: { on: 'number', holds: () => true },
  // A literal or a template that `number` or `string` has absorbed in a union.
  is: { holds: (value, literal) => value === literal },
  matches: { holds: (value, values) => values.includes(value) },
};

const RULES_OF_NAMES = new Map([
  ['integer', '@integer'],
  ['int64', '@integer'],
  ['uint8', '@integer @minimum 0 @maximum 255'],
]);

/** The rules in the text of a doc comment, and those that the name of an alias brings. */
export function rulesIn(comment, name) {
  const tags = `${comment} ${RULES_OF_NAMES.get(name) ?? ''}`.matchAll(/@(\w+)(?: (-?[\d.]+))?/g);
  return [...tags].map(([, rule, bound = 0]) => [rule, Number(bound)]);
}

export const rulesOn = (kind, rules) => rules.filter(([rule]) => RULES[rule].on === kind);
export const isUnlimited = (limits) => limits.some((rules) => rules.length === 0);
export const hasRule = (limits, name) => limits.flat().some(([rule]) => rule === name);
export const isLiteralCase = (rules) => rules.some(([rule]) => rule === 'is');

export const allows = (limits, value) =>
  limits.some((rules) => rules.every(([rule, argument]) => RULES[rule].holds(value, argument)));

/** Equal limits must be spelled alike, or a recursive type would never meet itself. */
const tidy = (items) => [...new Set(items.map((item) => JSON.stringify(item)))].sort().map((text) => JSON.parse(text));

export const either = (several) => tidy(several.flat());
export const both = (left, right) => tidy(left.flatMap((one) => right.map((other) => tidy([...one, ...other]))));
