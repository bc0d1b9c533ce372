// What a generated client makes of values, held to the text on the wire. hosts.long.js has the real C++ at the other end.
import { readText } from '../support/index.js';
import { show } from './samples.js';
import { fakeSocket, here, importClients } from './support.js';

let forms;
beforeAll(async () => {
  [forms] = await importClients({ 'forms.ts': readText(here('fixtures/forms.ts')) }, ['forms']);
});

const at = new Date(86_400_001);
const time = '"1970-01-02T00:00:00.001Z"';
const bytes = (...items) => new Uint8Array(items);

function written(method, ...args) {
  const socket = fakeSocket();
  const call = forms.createFormsClient(socket)[method](...args);
  return socket.sent.length > 0 ? /"params":(.*)}$/s.exec(socket.sent[0])?.[1] : call;
}

function read(method, json) {
  const socket = fakeSocket();
  const call = forms.createFormsClient(socket)[method]();
  socket.emit('message', { data: `{"jsonrpc":"2.0","id":1,"result":${json}}` });
  return call;
}

const mapOf = (...parts) => new Map(parts.flatMap((key, index) => (index % 2 ? [] : [[key, parts[index + 1]]])));

test.each([
  ['buffer', Buffer.from([0, 1, 255]), '"AAH/"'],
  ['clamped', new Uint8ClampedArray([1, 255]), '[1,255]'],
  ['branded', -(2n ** 63n), '"-9223372036854775808"'],
  ['boxes', [{ value: new Set([at]) }, { value: [at] }], `[{"value":[${time}]},{"value":[${time}]}]`],
  ['frozen', { m: mapOf('a', new Set([1n]), 1, new Set()) }, '{"m":{"a":["1"],"1":[]}}'],
  ['scores', mapOf(10, at, 2, at, -0.5, at), `{"10":${time},"2":${time},"-0.5":${time}}`],
  ['nested', [at, [[at]]], `[${time},[[${time}]]]`],
  [
    'stock',
    { at, byId: mapOf(1, 2n), byName: { 1: 2n }, tags: new Set(['a']) },
    `{"at":${time},"byId":{"1":"2"},"byName":{"1":"2"},"tags":["a"]}`,
  ],
  ['custom', { at }, `{"at":${time}}`],
  ['signatures', { 7: bytes(1), id: 1n, at_noon: at }, `{"7":"AQ==","id":"1","at_noon":${time}}`],
  ['ends', [at, 1n, 2n, bytes()], `[${time},"1","2",""]`],
  ['byBounds', { n: 255, v: at }, `{"n":255,"v":${time}}`],
  ['byBounds', { n: 256, v: at.toJSON() }, `{"n":256,"v":${time}}`],
  ['byTemplate', { id: 'user-1', v: 1234n }, '{"id":"user-1","v":"1234"}'],
  ['byTemplate', { id: 'file-1', v: bytes(215, 109, 248) }, '{"id":"file-1","v":"1234"}'],
  ['byKeys', { v: at.toJSON() }, `{"v":${time}}`],
  ['byKeys', { v: at, precise: true }, `{"v":${time},"precise":true}`],
  ['mood', 'unheard of', '"unheard of"'],
  ['anything', { '#1': [-0, 1e21], a: ',"1":' }, '{"#1":[-0.0,1e+21],"a":",\\"1\\":"}'],
])('%s is written and read: case %#', async (method, value, json) => {
  expect(written(method, value)).toBe(`[${json}]`);
  expect(show(await read(method, json))).toBe(show(value));
});

test.each([
  ['buffer', '"AAH_"', Buffer.from([0, 1, 255])],
  ['buffer', '[1]', Buffer.from([1])],
  ['branded', '7', 7n],
  ['query', '{}', { tags: [], after: 9007199254740993n }],
  ['custom', '{"at":"1970-01-02","other":1}', { at: new Date(86_400_000) }],
  ['custom', '{"at":"1970-01-02t01:00:00.001999+01:00"}', { at }],
  ['custom', '{"at":"1970-01-01T23:59:60.001Z"}', { at }],
  ['point', '{"x":1,"label":null}', { x: 1 }],
])('%s is also read from %s', async (method, json, value) => {
  expect(show(await read(method, json))).toBe(show(value));
});

test('a SharedArrayBuffer arrives as one', async () => {
  const shared = await read('shared', '"AQI="');
  expect([shared.constructor.name, ...new Uint8Array(shared)]).toEqual(['SharedArrayBuffer', 1, 2]);
  expect(written('shared', shared)).toBe('["AQI="]');
});

test.each([
  ['buffer', '"A"', '/result: expected base64'],
  ['branded', '9007199254740993', '/result: expected an integer in a string'],
  ['custom', '{"at":"2026-02-30"}', '/result/at: expected a date'],
  ['custom', '{}', '/result/at: missing required key'],
  ['scores', '{"1":5}', '/result/1: expected a date, found 5'],
  ['ends', `[${time}]`, '/result: too few items'],
  ['nested', '[[true]]', '/result/0/0: expected an alternative'],
  ['exact', '{"x":1,"a/b":2}', '/result/a~1b: unknown key'],
  ['mood', '1', '/result: expected "calm" or "cross"'],
])('%s is not read from %s', async (method, json, message) => {
  await expect(read(method, json)).rejects.toMatchObject({ code: -32054, message: expect.stringContaining(message) });
});

test('a value without a JSON form is refused, and nothing is sent', async () => {
  const cycle = [];
  cycle.push(cycle);
  for (const [method, value, message] of [
    ['point', { x: Number.NaN }, '/params/0/x: NaN has no JSON form'],
    ['nested', [new Date(Number.NaN)], '/params/0/0: an invalid Date'],
    ['nested', cycle, 'cannot be written'],
    ['anything', mapOf(1, 1, '1', 2), '/params/0/1: two keys'],
    ['anything', mapOf({}, 1), 'a key of the class Object'],
    ['anything', [/a/], '/params/0/0: the class RegExp'],
    ['anything', Promise.resolve(), 'the class Promise'],
    ['anything', Symbol(), 'a symbol'],
  ])
    await expect(written(method, value)).rejects.toMatchObject({
      code: -32602,
      message: expect.stringContaining(message),
    });
});

test('an object is written by its declared members, unless its type refuses others', () => {
  class Moving {
    secret = this;
    get x() {
      return 3;
    }
  }
  expect(written('point', new Moving())).toBe('[{"x":3}]');
  expect(written('point', { toJSON: () => ({ x: 4 }) })).toBe('[{"x":4}]');
  expect(written('exact', { x: 1, y: 2 })).toBe('[{"x":1,"y":2}]');
});

test('unions within unions are not tried again and again', async () => {
  const json = `${'{"next":'.repeat(200)}null${`,"b":${time}}`.repeat(200)}`;
  expect((await read('chain', json)).next.next.b).toEqual(at);
});

test('params have the shape that an endpoint takes', () => {
  const { signal } = new AbortController();
  expect(written('whole', { at }, { signal })).toBe(`{"at":${time}}`);
  expect(written('whole', undefined, { signal })).toBeUndefined();
  expect(written('whole', { signal })).toBeUndefined();
  expect(written('anything', { signal: undefined })).toBe('[{}]');
  expect(written('optional', { signal })).toBeUndefined();
  expect(written('rest', { signal })).toBe('[]');
  expect(written('rest', 1n, { x: 1 }, { onProgress() {} })).toBe('["1",{"x":1}]');
  expect(written('rest', undefined, { x: 1 })).toBe('{"others":[{"x":1}]}');
});

test.each([
  ['rest', ['1', { x: 1 }], [1n, { x: 1 }]],
  ['rest', [null, { x: 1 }], [undefined, { x: 1 }]],
  ['rest', { others: [{ x: 1 }] }, [undefined, { x: 1 }]],
  ['rest', [], []],
  ['branded', { value: '1' }, [1n]],
  ['whole', { at }, [{ at }]],
  ['whole', undefined, [undefined]],
  ['optional', {}, []],
  ['branded', [], '/params/0'],
  ['branded', undefined, '/params/value'],
  ['branded', ['1', '2'], '/params/1'],
  ['whole', { at: 1 }, '/params/at'],
])('a server takes the params of %s as %j', async (method, params, expected) => {
  const socket = fakeSocket();
  let seen;
  forms.serveForms(socket, {
    [method](...args) {
      seen = args;
    },
  });
  socket.receive({ id: 'a', method, params });
  await new Promise(setImmediate);
  const { error } = JSON.parse(socket.sent[0]);
  if (typeof expected === 'string') expect(error).toMatchObject({ code: -32602, data: [{ path: expected }] });
  else expect(show(seen)).toBe(show(expected));
});
