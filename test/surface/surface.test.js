// @duration 20
// What programs may rely on. A line may be added to a list here, but never changed or removed.
// TS2CPP_UPDATE=1 writes the lists anew, for the diff to be reviewed.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { LIBC_GLOBALS } from '../../dist/plan/libc-globals.js';
import { LIBC_MACROS } from '../../dist/plan/libc-macros.js';
import { describeWith, listFiles, readText, root, toolchains, ts2cpp } from '../support/index.js';
import { publicCppNames, publicHeaders } from './cpp-names.js';

function expectPinned(name, lines) {
  const file = path.join(root, 'test/surface/fixtures', name);
  if (process.env.TS2CPP_UPDATE) fs.writeFileSync(file, `${lines.join('\n')}\n`);
  expect(lines).toEqual(fs.readFileSync(file, 'utf8').trimEnd().split('\n'));
}

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

test('the public headers', () => expectPinned('headers.txt', publicHeaders));

describeWith([...toolchains.clang.needs, 'asio', 'nlohmann', 'boost-json', 'pugixml'], 'the runtime', () => {
  test('its public names', async () => expectPinned('cpp.txt', await publicCppNames()));
});

test('the flags', async () => {
  const { stdout } = await ts2cpp(['--help']);
  expectPinned('flags.txt', matches(stdout, /^ +((?:-\w, )?--[\w-]+)/gm).sort());
});

test('the CMake functions and arguments', () => {
  const text = listFiles(path.join(root, 'cmake'))
    .map((file) => readText(root, `cmake/${file}`))
    .join('\n');
  const functions = matches(text, /^(?:function|macro)\(([a-z]\w*)/gim);
  const [keywords] = matches(
    text,
    /function\(add_ts2cpp_headers [^)]*\)\s*cmake_parse_arguments\(PARSE_ARGV 1 arg ([^)]*)/g,
  );
  expectPinned('cmake.txt', [...functions, ...matches(keywords, /(\w+)/g).sort()]);
});

test("the package's exports", async () => {
  const { exports, bin } = JSON.parse(readText(root, 'package.json'));
  const types = matches(readText(root, 'dist/index.d.ts'), /export type \{([^}]*)\}/g).flatMap((list) =>
    list.match(/\w+/g),
  );
  const members = readText(root, 'dist/model/api.d.ts')
    .split('export interface ')
    .slice(1)
    .flatMap((body) => matches(body, /^ {4}(\w+\??):/gm).map((member) => `${/\w+/.exec(body)}.${member}`));
  const values = Object.keys(await import('../../dist/index.js'));
  expectPinned('node.txt', [...Object.keys(exports), ...Object.keys(bin), ...values, ...types, ...members]);
});

// The rules of generated names are pinned by test/generator. Any change to these lists would rename something.
test('the names that generated code avoids', () => {
  const digest = (list) => createHash('sha256').update(list.trim().split(/\s+/).join(' ')).digest('hex');
  expectPinned('reserved.txt', [LIBC_MACROS, LIBC_GLOBALS].map(digest));
});
