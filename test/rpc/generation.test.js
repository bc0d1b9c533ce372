// @duration 30
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { generate } from '../../dist/index.js';
import { compileAndRun, describeWith, generateHeaders, readText, root, run, tempFolder } from '../support/index.js';
import { inRpcTests } from './peers.js';

const inPackages = (name) => path.join(root, 'node_modules', name);

async function generateFrom(text, name = 'a.ts', others = {}) {
  const cwd = tempFolder({ [name]: text, ...others });
  fs.symlinkSync(inPackages(''), path.join(cwd, 'node_modules'));
  return generate({ files: [name], cwd });
}

/** The wire name of each descriptor in a header, by the name of its struct. */
function descriptorsIn(header) {
  const found = header.matchAll(
    /struct (\w+)\n\s*\{\n(?:.*(?:using|auto) .*\n)*\s*TS2CPP_LOCAL static constexpr std::string_view method = "(.*)";\n\s*using params/g,
  );
  return Object.fromEntries([...found].map(([, name, method]) => [name, method]));
}

describe('published protocols', () => {
  test('every request and notification of vscode-languageserver-protocol has its descriptor', async () => {
    const folder = await generateHeaders(
      [inPackages('vscode-languageserver-protocol/lib/common/api.d.ts')],
      ['--werror'],
    );
    const lsp = createRequire(import.meta.url)('vscode-languageserver-protocol');
    const declared = Object.entries(lsp).filter(
      ([, value]) => value?.type?.method && value.type.numberOfParams !== undefined,
    );
    expect(declared.length).toBeGreaterThan(80);
    const header = readText(folder, 'api.hpp');
    expect(descriptorsIn(header)).toEqual(Object.fromEntries(declared.map(([name, { type }]) => [name, type.method])));
    const notifications = declared
      .filter(([, { type }]) => /Notification/.test(type.constructor.name))
      .map(([name]) => name);
    expect([...header.matchAll(/notification_table<::(\w+)/g)].map(([, name]) => name).sort()).toEqual(
      notifications.sort(),
    );
    expect(header.match(/#include .*/g)).toEqual([
      '#include <ts2cpp/json.hpp>',
      '#include <ts2cpp/rpc/descriptor.hpp>',
    ]);
  });

  test('every request and event of the Debug Adapter Protocol has its descriptor, with or without comments', async () => {
    const source = readText(inPackages('@vscode/debugprotocol/lib'), 'debugProtocol.d.ts');
    const documented = source.matchAll(
      /(?:command field is|Event message for) '(\w+)'[\s\S]*?interface (\w+) extends/g,
    );
    const expected = Object.fromEntries([...documented].map(([, method, name]) => [`${name}Method`, method]));
    expect(Object.keys(expected).length).toBeGreaterThan(55);
    for (const text of [source, source.replace(/^\s*\/\/.*/gm, '')])
      expect(descriptorsIn((await generateFrom(text)).files[0].text)).toEqual(expected);
  });
});

test('what a declaration file does not say of a method is read from the script beside it', async () => {
  const declarations = `import { RequestType } from 'vscode-jsonrpc';
    type Made = RequestType<{ a: 1 }, void, void>;
    export declare namespace Literal { const type: Made }
    export declare namespace Named { const method: string; const type: Made }
    export declare namespace Placed { const method: 'placed'; const type: Made }
    export declare namespace Computed { const type: Made }
    export declare const Lone: Made;`;
  const script = `Literal.type = new rpc.RequestType('$/literal'); // Literal.type = new rpc.RequestType('comment');
    Named.method = 'named';
    Named.type = new rpc.RequestType(Named.method);
    Placed.type = new rpc.RequestType(Placed.method, rpc.ParameterStructures.byPosition);
    Computed.type = new rpc.RequestType(prefix + 'computed');
    exports.Lone = void 0;
    exports.Lone = new rpc.RequestType('lone');`;
  const { files, dependencies } = await generateFrom(declarations, 'a.d.cts', { 'a.cjs': script });
  expect(descriptorsIn(files[0].text)).toEqual({
    Literal: '$/literal',
    Named: 'named',
    Placed: 'placed',
    Lone: 'lone',
  });
  expect(files[0].text.match(/\w+(?=, params_form::list)/)[0]).toBe('Placed');
  expect(dependencies.map((file) => path.basename(file))).toContain('a.cjs');
});

test('each misuse is reported at its line, in one run', async () => {
  const { diagnostics, files } = await generateFrom(readText(inRpcTests('fixtures'), 'misuse.ts'));
  const marked = readText(inRpcTests('fixtures'), 'misuse.ts')
    .split('\n')
    .flatMap((line, index) => (line.includes('// => ') ? [`${index + 1} ${line.split('// => ')[1]}`] : []));
  const reported = diagnostics
    .filter(({ severity }) => severity !== 'note')
    .sort((a, b) => a.location.line - b.location.line)
    .map(({ severity, location, message }) => `${location.line} ${severity}: ${message}`);
  expect(reported).toEqual(marked);
  expect(files).toEqual([]);
});

describeWith(['gcc'], 'generated methods', () => {
  test('have the declared types and wire forms, whatever their names', async () => {
    const forms = inRpcTests('fixtures/forms.ts');
    // A second run's header defines the same things again.
    const again = await generateHeaders(
      [forms],
      ['--namespace', 'api', '--type', 'Store', '--type', 'Debug.PauseRequest'],
    );
    fs.renameSync(path.join(again, 'forms.hpp'), path.join(again, 'again.hpp'));
    const includes = [await generateHeaders([forms], ['--namespace', 'api', '--werror']), again];
    expect((await compileAndRun(inRpcTests('cpp/forms.cpp'), { includes })).split('\n')).toEqual([
      'method [1]',
      'quote"d/é ["a",2]',
      'get ["k"]',
      'text/length ["abc"]',
      'text/join [["a","b"]]',
      'text/pair [1,2]',
      'text/pad ["a",null]',
      'text/find {"pattern":"x"}',
      'text/placed [{"id":4}]',
      'text/tick ',
      'batch [[1]]',
      'pause {"threadId":3}',
      'halted ',
      '',
    ]);
  });

  test('cost a program that uses only JSON none of the RPC runtime', async () => {
    const folder = await generateHeaders([inRpcTests('calculator.ts')]);
    const { stdout } = await run('g++', [
      '-std=c++17',
      '-M',
      `-I${path.join(root, 'include')}`,
      path.join(folder, 'calculator.hpp'),
    ]);
    expect(stdout.match(/ts2cpp\/(rpc|net)\S*|\/(thread|mutex|future|condition_variable)\s/g)).toEqual([
      'ts2cpp/rpc/descriptor.hpp',
    ]);
  });
});
