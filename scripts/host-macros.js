// Writes src/printer/cpp/hosts/macro-names.ts anew from the installed headers of Qt, Xlib and Windows.
import fs from 'node:fs';
import path from 'node:path';
import { hosts, macrosOf, preprocess } from '../test/hosts/hosts.js';
import { requirePackages } from './packages.js';
import { buildGenerator, root } from './project.js';

requirePackages(Object.values(hosts).flatMap(({ needs }) => needs));
buildGenerator();
const { distinctIdentifiers } = await import('../dist/plan/identifiers.js');

/** Whether the generator would print this word as it is. */
const isPrinted = (word) => distinctIdentifiers([word])[0] === word;

/** What each object-like macro comes to in the end. */
function expansionsOf(host, names) {
  const text = `${host.text}\n${names.map((name) => `@"${name}" ${name}`).join('\n')}\n@`;
  const output = preprocess({ ...host, text }, '-w');
  return [...output.matchAll(/@"(\w+)"(.*?)(?=\n@)/gs)].map(([, name, expansion]) => [name, expansion.trim()]);
}

const runtime = fs.readFileSync(path.join(root, 'include/ts2cpp/json/detail/base/host_macros.hpp'), 'utf8');
const knownStarts = new Set([...runtime.matchAll(/^#define TS2CPP_HOST_(\w*) /gm)].map(([, token]) => token));

/** Whether TS2CPP_CLASHES can take this expansion, and finds it harmful. */
function isTestable(expansion) {
  const isNonzero = /^(0x0*[1-9a-f][\da-f]*|0*[1-9]\d*)[ul]*$/i.test(expansion);
  return isNonzero || expansion.startsWith('(') || knownStarts.has(/^\w+\b(?![".'])|^$/.exec(expansion)?.[0]);
}

// libstdc++ keeps MinGW from defining min and max. Microsoft's headers have them.
const [testable, untestable, calls] = [new Set(), new Set(), new Set(['min', 'max'])];
const renames = new Map();
for (const host of Object.values(hosts)) {
  const macros = macrosOf(host);
  const names = [...macros.keys()].filter((name) => isPrinted(name) && !/^_[A-Z_]/.test(name));
  for (const name of names) if (macros.get(name).takesArguments) calls.add(name);
  const objects = names.filter((name) => !macros.get(name).takesArguments);
  for (const [name, expansion] of expansionsOf(host, objects)) {
    if (expansion === name) continue;
    if (isTestable(expansion)) testable.add(name);
    else if (/^[a-z_]\w*$/i.test(expansion) && isPrinted(expansion)) {
      renames.set(name, new Set([...(renames.get(name) ?? []), expansion]));
      if (macros.get(expansion)?.takesArguments) calls.add(name);
    } else untestable.add(name);
  }
}
for (const name of untestable) testable.delete(name);
for (const name of renames.keys()) if (testable.delete(name)) untestable.add(name);
for (const name of untestable) renames.delete(name);

/** Puts `WM_MDI_*` for all that start so. That is a fraction of the text, and covers other versions of the headers. */
function abridged(names, stronger = new Set()) {
  const stemOf = (name) => name.replace(/^([^_]+_[^_]+_).+/, '$1*');
  const counts = new Map();
  for (const name of names) counts.set(stemOf(name), (counts.get(stemOf(name)) ?? 0) + 1);
  const kept = [...names].filter((name) => !stronger.has(stemOf(name)));
  return new Set(kept.map((name) => (counts.get(stemOf(name)) > 1 ? stemOf(name) : name)));
}

/** Sorted words in lines. Those that share their first part stand behind it: `WM_{ CLOSE QUIT }`. */
function packed(words) {
  const families = new Map();
  for (const word of [...words].sort()) {
    const prefix = /^[^_=]+_(?=.)/.exec(word)?.[0] ?? word;
    families.set(prefix, [...(families.get(prefix) ?? []), word]);
  }
  const text = [...families].flatMap(([prefix, family]) =>
    family.length < 3 ? family : [`${prefix}{`, ...family.map((word) => word.slice(prefix.length)), '}'],
  );
  return `${text.join(' ')} `.replace(/(.{1,120}) /g, '$1\n').trimEnd();
}

const spelled = ([name, targets]) =>
  targets.size === 2 && targets.has(`${name}A`) && targets.has(`${name}W`) ? name : [name, ...targets].join('=');
const list = (doc, name, words) => `/** ${doc} */\nexport const ${name}: string = \`\n${packed(words)}\`;\n`;
fs.writeFileSync(
  path.join(root, 'src/printer/cpp/hosts/macro-names.ts'),
  [
    '// Written by scripts/host-macros.js. Do not edit. `WM_{ CLOSE QUIT }` stands for WM_CLOSE and WM_QUIT.\n',
    list('Macros for another name: `name=other`, or else the name with A or W.', 'RENAMES', [...renames].map(spelled)),
    list('Macros that take arguments.', 'CALLS', abridged(calls)),
    list('Macros that TS2CPP_CLASHES cannot be asked about, such as strings.', 'UNTESTABLE', abridged(untestable)),
    list('All the others.', 'TESTABLE', abridged(testable, abridged(untestable))),
  ].join('\n'),
);
