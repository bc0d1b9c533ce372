// Random dates, bytes and ids, and what Node.js says that they are. Each case is a document and the line due for it.
const FARTHEST = 8.64e15;

const expected = (key, held, text) => `${held} ${JSON.stringify({ [key]: text })}`;
const pad = (number, digits) => String(number).padStart(digits, '0');

/** A text with one character changed, added or removed. */
function mutated(dice, text, letters) {
  const at = dice.below(text.length + 1);
  return text.slice(0, at) + (dice.below(3) > 0 ? dice.pick([...letters]) : '') + text.slice(at + dice.below(2));
}

const DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[Tt ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.(\d+))?([Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d))?$/;

/** The grammar is that of RFC 3339, and the calendar that of Date. */
function readDate(text) {
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone = 'Z'] =
    DATE.exec(text) ?? [];
  // The calendar repeats every 400 years, and Date would take 30 February for a day in March.
  const similar = new Date(`${2000 + (((Number(year) % 400) + 400) % 400)}-${month}-${day}`);
  if (similar.getUTCDate() !== Number(day) || year === '-000000') return 'refused';
  const isLeap = second === '60';
  const whole = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${isLeap ? 59 : second}${zone.toUpperCase()}`);
  const seconds = whole + (isLeap ? 1000 : 0);
  const micros = Number(fraction.padEnd(6, '0').slice(0, 6));
  if (Number.isNaN(whole) || (isLeap && seconds % 86_400_000 !== 0) || (seconds >= FARTHEST && micros > 0))
    return 'refused';
  const finer = pad(micros % 1000, 3).replace(/0+$/, '');
  const written = new Date(seconds + Math.floor(micros / 1000)).toISOString().replace('Z', `${finer}Z`);
  return expected('at', BigInt(seconds) * 1000n + BigInt(micros), written);
}

function randomDate(dice) {
  const reach = dice.pick([1e5, 4e12, 3e14, FARTHEST]);
  const instant = Math.trunc((dice.below(2 ** 30) / 2 ** 29 - 1) * reach) + dice.below(1000);
  const [day, time] = new Date(Math.min(instant, FARTHEST)).toISOString().slice(0, -5).split('T');
  const fraction = Array.from({ length: dice.below(11) }, () => dice.below(10)).join('');
  const offset = `${dice.pick(['+', '-'])}${pad(dice.below(24), 2)}:${pad(dice.below(60), 2)}`;
  const rest = `${dice.pick([...'TTTt '])}${time}${fraction && `.${fraction}`}${dice.pick(['Z', 'Z', 'z', offset])}`;
  const text = dice.below(8) > 0 ? day + rest : day;
  return dice.below(3) > 0 ? text : mutated(dice, text, '0123456789-+:.TZ ');
}

const EDGE_DATES = [
  '+275760-09-13T00:00:00Z',
  '+275760-09-13T00:00:00.000001Z',
  '-271821-04-20T00:00:00Z',
  '-271821-04-19T23:59:59.999999Z',
  '+999999-12-31',
  '-000000-01-01',
  '0000-01-01',
  '-000001-12-31T23:59:59Z',
  '9999-12-31T23:59:59-01:00',
  '1900-02-29',
  '2000-02-29',
  '1990-12-31T23:59:60Z',
  '1990-12-31T15:59:60-08:00',
  '1990-12-31T12:00:60Z',
  '2026-01-02T24:00:00Z',
  '2026-01-02T03:04Z',
  '2026-01-02T03:04:05.Z',
  '2026-01',
  '',
];

/** atob() is strict about padding and letters, but for white space, and Buffer is not. */
function readBytes(text) {
  try {
    atob(text.replace(/\s/g, '!').replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    return 'refused';
  }
  const bytes = Buffer.from(text, 'base64');
  return expected('data', [...bytes, ''].join(), bytes.toString('base64'));
}

function randomBytes(dice) {
  const bytes = Buffer.from(Array.from({ length: dice.below(dice.pick([5, 70])) }, () => dice.below(256)));
  const text = bytes.toString(dice.pick(['base64', 'base64url']));
  return dice.below(3) > 0 ? text : mutated(dice, text, 'Az9+/-_== \n!é');
}

function readId(text) {
  const number = /^-?\d+$/.test(text) ? BigInt(text) : undefined;
  const isExact = number !== undefined && String(BigInt.asIntN(64, number)) === text;
  return isExact ? expected('id', text, text) : 'refused';
}

function randomId(dice) {
  const size = 2n ** BigInt(dice.pick([dice.below(66), 63, 64]));
  const text = String((size + BigInt(dice.below(5) - 2)) * dice.pick([1n, -1n]));
  return dice.below(3) > 0 ? text : mutated(dice, text, '0123456789-+.e ');
}

export function randomCases(dice, count) {
  const many = (make) => Array.from({ length: count }, () => make(dice));
  const cases = (key, texts, read) => texts.map((text) => [JSON.stringify({ [key]: text }), read(text)]);
  return [
    ...cases('at', [...EDGE_DATES, ...many(randomDate)], readDate),
    ...cases('data', many(randomBytes), readBytes),
    ...cases('id', many(randomId), readId),
  ];
}
