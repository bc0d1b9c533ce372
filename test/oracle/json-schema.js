// Ajv as the judge of generated schemas, and the places where docs/json-schema.md lets it accept more than the reader.
import Ajv from 'ajv/dist/2020.js';
import { readText } from '../support/index.js';
import { Reading } from './readings.js';
import { unionOf } from './shapes.js';

/** With every strict check but `strictTuples`, which objects to any tuple that has a rest element. */
export const strictAjv = () =>
  new Ajv({ strict: true, strictTuples: false, ownProperties: true, inlineRefs: false, code: { optimize: false } });

export const schemaBeside = (header) => JSON.parse(readText(header.replace(/\.hpp$/, '.schema.json')));

/** Gives a function from the dotted name of a type in a `.schema.json` to its validator. */
export function validatorsOf({ $schema, $defs }) {
  const ajv = strictAjv().addSchema({ $schema, $defs }, 'file');
  return (type) => ajv.getSchema(`file#/$defs/${encodeURIComponent(type)}`);
}

function withoutTail(shape) {
  const at = shape.elements?.findIndex(({ rest }) => rest) ?? -1;
  if (at < 0 || at === shape.elements.length - 1) return shape;
  const further = unionOf(shape.elements.slice(at).map((element) => element.shape));
  const loosened = shape.elements.slice(at).map((element) => ({ ...element, shape: further }));
  return { ...shape, elements: [...shape.elements.slice(0, at), ...loosened] };
}

const isHuge = (value) => typeof value === 'number' && Math.abs(value) >= 2 ** 63;

/** Each gives the shape that the schema holds a value to. */
const LOOSENINGS = {
  'beyond 64 bits': (shape, value) => (shape.kind === 'number' && isHuge(value) ? { kind: 'number' } : shape),
  'after a rest element': withoutTail,
};

function fitsWith(loosen, shape, value) {
  const reading = new Reading();
  const loss = reading.loss.bind(reading);
  reading.loss = (part, item) => loss(loosen(part, item), item);
  return reading.fits(shape, value);
}

/** Why a schema may accept a document that the reader refuses; undefined if it may not. */
export function excuseFor(shape, value) {
  if (new Reading().fits(shape, value)) return 'keys of a union';
  const all = Object.entries(LOOSENINGS);
  const inTurn = (part, item) => all.reduce((each, [, loosen]) => loosen(each, item), part);
  return [...all, [all[0][0], inTurn]].find(([, loosen]) => fitsWith(loosen, shape, value))?.[0];
}

/**
 * Holds a validator to an answer of roundTrip(). Gives the `outcome` to count, or else a `fault`. A schema never has an
 * excuse to refuse what the reader accepts.
 */
export function judgeSchema(validate, { shape, refined = shape, value }, { refusal }) {
  const isValid = validate(value);
  if (!isValid && refusal === undefined)
    return { fault: `only the schema refuses: ${JSON.stringify(validate.errors)}` };
  if (isValid === (refusal === undefined))
    return { outcome: !isValid && new Reading().fits(refined, value) ? 'same by the rule for unions' : 'same' };
  const excuse = excuseFor(refined, value);
  return excuse ? { outcome: `excused: ${excuse}` } : { fault: `only the reader refuses: ${refusal}` };
}
