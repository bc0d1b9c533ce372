// What must hold in any program. The tests here, and test/platforms, run these for their hosts and compilers.
import path from 'node:path';
import { distinctIdentifiers } from '../../dist/plan/identifiers.js';
import { harmOf, takesArguments, targetsOf } from '../../dist/printer/cpp/hosts/known-macros.js';
import { compile, generateHeaders, includeDir, listFiles, readText, root } from '../support/index.js';
import { macrosOf, preprocess } from './hosts.js';

/** What the runtime has for Windows alone may use its macros. */
const FOR_WINDOWS = /^#ifdef _WIN32\b.*?^#(else|endif)/gms;
const NO_CODE = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|^ *# *(?!define)(?:.*\\\n)*.*/gm;
const isUsersName = (name) => distinctIdentifiers([name])[0] === name && !/^_[A-Z_]/.test(name);

/** The macros that a host adds to those of the standard library and the system. */
function ownMacrosOf(host) {
  const including = (names) => names.map((name) => `#include <${name}>\n`).join('');
  const common = ['bits/stdc++.h', process.arch === 'x64' ? 'emmintrin.h' : 'arm_neon.h'];
  const posix = including([...common, 'unistd.h', 'fcntl.h', 'poll.h', 'sys/socket.h', 'sys/stat.h']);
  const standard = new Map([
    ...macrosOf({ compiler: 'g++', flags: [], text: posix }),
    ...(host.toolchain === 'mingw' ? macrosOf({ ...host, text: including(common) }) : []),
  ]);
  return new Map([...macrosOf(host)].filter(([name]) => !standard.has(name)));
}

/** No word of the runtime is a macro of the host, and the generator knows every one that may be a user's name. */
export function checkNames(host) {
  const macros = ownMacrosOf(host);
  const clashesIn = (file) =>
    [
      ...readText(includeDir, file)
        .replace(FOR_WINDOWS, '')
        .replace(NO_CODE, '')
        .matchAll(/(\w+)(\s*\()?/g),
    ]
      .filter(([, word, call]) => macros.has(word) && (call || !macros.get(word).takesArguments))
      .map(([, word]) => `${file}: ${word}`);
  expect([...new Set(listFiles(includeDir).flatMap(clashesIn))]).toEqual([]);

  const names = [...macros.keys()].filter(isUsersName);
  const unknown = names.filter((name) => !harmOf(name) && !takesArguments(name) && targetsOf(name).length === 0);
  // A macro may come to its own name.
  const functions = unknown.filter((name) => macros.get(name).takesArguments);
  const expanded = preprocess({ ...host, text: `${host.text}@ ${unknown.join(' ')}` })
    .split('@')
    .at(-1);
  expect([functions, expanded.trim()]).toEqual([[], unknown.join(' ')]);
  const testable = names.filter((name) => harmOf(name) === 'testable' && !macros.get(name).takesArguments);
  const tests = testable.map((name) => `#if !TS2CPP_CLASHES(${name})\n@"${name}"\n#endif\n`);
  const text = `${host.text}#include "${includeDir}/ts2cpp/json/detail/base/host_macros.hpp"\n${tests.join('')}`;
  const harmless = [...preprocess({ ...host, text }).matchAll(/@"(\w+)"/g)].map(([, name]) => name);
  expect(testable.length).toBeGreaterThan(100);
  expect(harmless).toEqual([]);
}

/** Each name as every kind of identifier, also in a header that only refers to it. */
function schemaOf(names) {
  const each = (spell) => names.map(spell).join('\n');
  return {
    'declared.ts': `
      export interface Members { ${each((name) => `${name}?: number;`)} }
      export interface Tags { ${each((name) => `${name}: 'tag';`)} }
      export enum Enumerators { ${names} }
      export type Open = ${each((name) => `| '${name}'`)} | (string & {});
      export namespace types { ${each((name) => `export interface ${name} { all: ${name}[]; next?: ${names[0]} }`)} }
      export namespace enums { ${each((name) => `export enum ${name} { a }`)} }
      export namespace aliases { ${each((name) => `export type ${name} = string[];`)} }
      export namespace constants { ${each((name) => `export const ${name} = 1;`)} }
      export namespace spaces { ${each((name) => `export namespace ${name} { export interface Inner { n: 1 } }`)} }
      /** @service */
      export interface Methods { ${each((name) => `${name}(${name}: number): void;`)} }`,
    'referring.ts': `import type { Enumerators, spaces, types } from './declared';
      export interface Referring {
        ${each((_, index) => `/** @default ${index} */ e${index}?: Enumerators;`)}
        ${each((name, index) => `t${index}: types.${name}; s${index}: spaces.${name}.Inner;`)}
      }`,
    'compiled.ts': `export interface ${names[0]} {}`,
  };
}

/** Generates headers and sources that are full of these names, and gives a text that includes them. */
export async function includeNames(names) {
  const folder = await generateHeaders(schemaOf(names), ['--namespace', 'api', '--compiled']);
  return `#include "${folder}/referring.hpp"\n#include "${folder}/compiled.cpp"\n`;
}

/** Generated code and the `runtime` headers compile after the host, and leave every one of its macros as it was. */
export async function checkAfter(host, generated, options = {}) {
  const { toolchain, flags } = host;
  const runtime = (options.runtime ?? []).map((name) => `#include <ts2cpp/${name}.hpp>\n`).join('');
  await compile({ text: host.text + runtime + generated }, { toolchain, flags, syntaxOnly: true, ...options });
  const before = `${host.text}#include <ts2cpp/json.hpp>\n`;
  const [without, kept] = ['', generated].map((text) =>
    macrosOf({ ...host, flags: [...flags, `-I${includeDir}`], text: before + text }),
  );
  const changed = [...ownMacrosOf(host).keys()].filter(
    (name) => kept.get(name)?.definition !== without.get(name)?.definition,
  );
  expect(changed).toEqual([]);
}

const STRICT = ['-Wshadow', '-Wconversion', '-Wsign-conversion', '-Wdouble-promotion', '-Wold-style-cast', '-Wundef'];

/** Generated code, and initialisers that leave members out, draw no warning. */
export async function checkQuiet({ flags = [], ...options }) {
  const fixture = (name) => path.join(root, 'test/hosts/fixtures', name);
  const includes = [await generateHeaders([fixture('quiet.ts')], ['--compiled'])];
  await compile(fixture('quiet-main.cpp'), { ...options, includes, flags: [...STRICT, ...flags], syntaxOnly: true });
}
