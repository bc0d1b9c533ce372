// Puts declarations in files. A group is `{ name, files, types, spell }`, and the names of its files begin with its own.
import { STAND_INS } from '../oracle/refinements/index.js';
import { NUMBER_NAMES } from './refinements.js';
import { forked } from './views.js';

const NUMBER_ALIASES = NUMBER_NAMES.map((name) => `type ${name} = number;`);

/** The JSON forms of `Date` and `bigint` in each edition. Their tags are rules of the oracle. */
const FORMS = {
  1: 'type DateForm = string; /** @integer */ type BigForm = number;',
  2: `/** @date */ type DateForm = string; type BigForm = BigNumber | BigText;
      /** @integer @quoted */ type BigNumber = number; /** @digits */ type BigText = string;`.replace(/\n */, ' '),
};

/** What all groups may use. */
const sharedFiles = (edition) => ({
  'numbers.ts': `${NUMBER_ALIASES.map((text) => `export ${text}`).join('\n')}
${forked('', `declare global { ${STAND_INS.map((name) => `type ${name}<Form> = Form;`).join(' ')} ${FORMS[edition]} }`)}\n`,
});

/** The names that declarations.js gives. */
const DECLARED = /\b(?:T|E|R|Of|f|allE|valueT)\d\b/g;

const wordFor = (name) => new RegExp(`(?<!@)\\b${name}\\b`, 'g');

/** One file, in which `text` is the body of a namespace. */
export function inNamespace(name, text, roots, hasOwnNumbers = false) {
  const [imports, aliases] = hasOwnNumbers
    ? ['', NUMBER_ALIASES.join(' ')]
    : [`import type { ${NUMBER_NAMES.join(', ')} } from './numbers.js';`, ''];
  return {
    name,
    files: { [`${name}.ts`]: `${imports}\nexport namespace ${name} { ${aliases}\n${text}}\n` },
    types: roots.map((root) => `${name}.${root}`),
  };
}

/** A way to get at `name` of the module `home`: the import, the name to use, and what the module `hub` must export. */
function randomImport(dice, name, home, hub) {
  const from = (module) => `from './${module}.js';`;
  const ways = [
    { line: `import { ${name} } ${from(home)}` },
    { line: `import type { ${name} as Its${name} } ${from(home)}`, use: `Its${name}` },
    { line: `import * as ${home} ${from(home)}`, use: `${home}.${name}` },
    { use: `import('./${home}.js').${name}` },
    { line: `import { ${name} } ${from(hub)}`, relay: `export * ${from(home)}` },
    {
      line: `import { Via${name} } ${from(hub)}`,
      use: `Via${name}`,
      relay: `export { ${name} as Via${name} } ${from(home)}`,
    },
    {
      line: `import { all${home} } ${from(hub)}`,
      use: `all${home}.${name}`,
      relay: `export * as all${home} ${from(home)}`,
    },
  ];
  return { use: name, ...dice.pick(ways) };
}

/** Two or three files that import each other, perhaps in a circle. The names gain the group's, to keep them apart. */
function overFiles(dice, group, declarations, roots) {
  const modules = ['a', 'b', 'c'].slice(0, dice.between(2, 3)).map((letter) => group + letter);
  const homes = new Map(declarations.map(({ name }) => [group + name, dice.pick(modules)]));
  for (const name of NUMBER_NAMES) homes.set(name, 'numbers');
  const relays = new Set();
  const textOf = (module) => {
    const own = declarations.filter(({ name }) => homes.get(group + name) === module);
    let text = own.map((each) => each.text.replace(DECLARED, `${group}$&`)).join('');
    const imports = new Set();
    for (const [name, home] of homes) {
      if (home === module || !wordFor(name).test(text)) continue;
      let way = randomImport(dice, name, home, `${group}hub`);
      // An interface cannot extend an `import()`.
      while (!way.line && /interface \w+ extends/.test(text)) way = randomImport(dice, name, home, `${group}hub`);
      text = text.replace(wordFor(name), way.use);
      if (way.line) imports.add(way.line);
      if (way.relay) relays.add(way.relay);
    }
    return `${[...imports].join('\n')}\n${text}export {};\n`;
  };
  const files = Object.fromEntries(modules.map((module) => [`${module}.ts`, textOf(module)]));
  if (relays.size > 0) files[`${group}hub.ts`] = `${[...relays].join('\n')}\n`;
  files[`${group}.ts`] = modules.map((module) => `export * from './${module}.js';\n`).join('');
  return { name: group, files, types: roots.map((root) => group + root) };
}

/** The file that has the group's name exports all its `types`. `spell` is for refusalsOf(). */
export function randomGroup(dice, name, { declarations, roots, enumerators, isRefined }) {
  const isSpread = dice.chance(50);
  const group = isSpread
    ? overFiles(dice, name, declarations, roots)
    : inNamespace(name, declarations.map(({ text }) => text).join(''), roots, dice.chance(50));
  const spell = (value) => enumerators.get(value)?.replace(/^/, `Api.${name}${isSpread ? '' : '.'}`);
  return { ...group, isRefined, spell };
}

/** All that the groups need, with a `types.ts` that exports their types. */
export const filesOf = (groups, edition) =>
  Object.assign(
    { ...sharedFiles(edition), 'types.ts': groups.map(({ name }) => `export * from './${name}.js';\n`).join('') },
    ...groups.map(({ files }) => files),
  );

/** How the oracle's queries get at those types. */
export const PRELUDE = `import type * as Api from './types.js';`;
