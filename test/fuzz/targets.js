// The fuzz targets, each with the texts that it starts from.
const documents = [
  '{"a":[1,-2.5e3,true,null,{"b":"c"}],"":{},"a":[[],0.1]}',
  '[0,-0,9007199254740993,18446744073709551615,-9223372036854775808,1.7976931348623157e308,5e-324,2.2250738585072011e-308]',
  '["\\u00e9\\ud83d\\ude00\\n\\"\\\\\\/","é€😀 and then enough plain text to fill two vector registers"]',
  '\ufeff {\r\n\t"a" : [ 1 , 2 ] }\n',
  '// one\n[1, /* two */ {"a":2,},]',
  '{"a":1}\n[2]\r\n\n"three"',
  JSON.stringify(Object.fromEntries([...'abcdefghijklmnopqrst'].map((key, index) => [key, index]))),
  Buffer.from('\ufeff["é😀",1]\n', 'utf16le'),
  Buffer.from('{"a":[1]}', 'utf16le').swap16(),
];

const roots = [
  { shape: { kind: 'dot', r: 1.5 }, partly: [{ w: 2, kind: 'square' }, { note: 'n' }, { kind: 'blank' }, 's'] },
  { two: { value: { two: { ok: false, why: 'w', code: 2 } }, ok: true }, level: 4, action: 'fix' },
  { untagged: { a: 1, b: [{ a: 'x', c: { d: [1] } }, null, { b: { a: 2 }, a: 3 }] }, unknown: [{}] },
  { tagged: { of: { kind: 'right', of: { of: null, kind: 'left' } }, kind: 'left' }, tree: { a: [true, { b: [] }] } },
  { lists: [[1, 2], ['a'], ['a', 1], ['a', true, false, 1], ['a', 'b'], []], scalars: ['on', 7, '1e3px', 12, false] },
  { strict: { port: 8, cc: 'é' }, open: { id: 0.1, more: [null] }, headers: { 'x-a': 1, b: 2 }, level: null },
  { 'a "long" key, which/needs~escapes': { strict: {}, action: 'other', open: { id: 1, secret: 1 } } },
  { partly: [1, 2, 3].map((w) => ({ w, kind: 'box' })), two: { value: { level: 1, partly: [] }, ok: true } },
];

const sheet = { a: [1, { b: null }, [2]], 'c/~': { d: 'e' }, '': 0 };
const patches = [
  [
    sheet,
    [
      { op: 'add', path: '/a/1', value: { f: 1 } },
      { op: 'remove', path: '/c~1~0/d' },
    ],
    '/a/2/0',
  ],
  [
    sheet,
    [
      { op: 'move', from: '/a/0', path: '/a/-' },
      { op: 'copy', from: '/a', path: '/a/0/b' },
    ],
    '/a/-',
  ],
  [
    sheet,
    [
      { op: 'test', path: '/', value: 0 },
      { op: 'replace', path: '', value: [sheet.a] },
    ],
    '/c~1~0/d',
  ],
  [sheet, { a: null, 'c/~': { d: { g: null }, h: 1 } }, '/a/*/b'],
  [
    { list: [{ id: 1, tags: ['a'] }], next: { list: [] } },
    [{ op: 'copy', from: '/list/0', path: '/next/list/0' }],
    '/list/0/tags/-',
  ],
  [{ list: [{ id: 1, pair: ['a', 2] }], map: { a: 'b', c: [1] } }, { id: 2 }, '/list/0'],
  [{ list: [{ id: 1, pair: ['a'] }], map: { c: [1] } }, 3, '/list/0/pair/1'],
];

const call = (method, params, id) => ({ jsonrpc: '2.0', method, params, id });
const messages = [
  call('subtract', [3, 1], 1),
  call('subtract', { subtrahend: 1, minuend: 0.5 }, 'a'),
  [
    call('shapes/area', { kind: 'circle', radius: 1 }, null),
    call('log', ['a', 'info']),
    7,
    call('scale', [2, 1, 3], 2),
  ],
  call('echo', { a: [1, 'é'] }, 1.5),
  call('$/cancelRequest', { id: 1 }),
  call('subtrct', undefined, 3),
  { jsonrpc: '2.0', id: 1, error: { code: 1, message: 'm', data: [] } },
  { seq: 1, type: 'request', command: 'subtract', arguments: { minuend: 2, subtrahend: 1 } },
  { seq: 2, type: 'event', event: 'log', body: { message: 'a' } },
  { seq: 3, type: 'response', request_seq: 1, success: false, body: { error: { id: 1, format: 'f' } } },
  { version: 1, command: 'echo', params: { a: 1 }, id: 'a' },
];

const frames = [
  'Content-Length: 2\r\n\r\n{}Content-Length: 0\r\n\r\n',
  'content-type: a; charset=utf-8\r\nCONTENT-LENGTH:7 \r\nContent-Length: 7\r\n\r\n[1,2,3]\r\n',
  'Content-Length: 18446744073709551616\n\n',
  '{"a":1}\r\n\n  [2] \n3',
];

const texts = (values) => values.map((value) => JSON.stringify(value));

/** `runs` is the number of inputs of the short run. */
export const targets = {
  value: { seeds: documents, runs: 10000 },
  typed: { seeds: texts(roots), runs: 10000 },
  chunked: { seeds: documents, runs: 5000 },
  patch: { seeds: texts(patches), runs: 5000 },
  framing: { seeds: frames, runs: 20000 },
  endpoint: { seeds: texts(messages), runs: 5000 },
};

/** Words that the fuzzer would be slow to find. Those of the seeds are added to them. */
export const words = ['\\u0000', '\\ud800', '\\udc00', 'e-', 'E+', '/*', '*/', '//', '~0', '~1', '~2', '/-', '\r\n'];
