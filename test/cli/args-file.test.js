import path from 'node:path';
import { parseArguments } from '../../dist/cli/arguments.js';
import { listFiles, readText, tempFolder, ts2cpp } from '../support/index.js';

const fileWith = (content) => path.join(tempFolder({ 'args.json': content }), 'args.json');

describe('--args-file', () => {
  test('adds its words to those of the command line, as text', () => {
    const names = ['a b.ts', '"c\'.ts', 'd;$e.ts', 'f\n\\.ts', '@g/h.ts', 'ü的.ts', '-i.ts'];
    const file = fileWith(JSON.stringify(['--type', 'B', '--check', '-o', 'out', '--', ...names]));
    expect(parseArguments(['--type=A', '--args-file', file, '--check', '--werror', '--', '-j.ts'])).toEqual({
      ...{ 'args-file': file, 'out-dir': 'out', type: ['A', 'B'], check: true, werror: true },
      files: ['-j.ts', ...names],
    });
  });

  test.each(['utf8', 'utf16le'])('may be %s with a byte-order mark', (encoding) => {
    const file = fileWith(Buffer.from('\uFEFF[\r\n"ü.ts"\r\n]', encoding));
    expect(parseArguments(['--args-file', file]).files).toEqual(['ü.ts']);
  });

  test.each([
    ['a.ts', 'args.json is not JSON'],
    ['["a.ts", 1]', 'args.json is not a JSON array of strings'],
    ['["--odd"]', "unknown option '--odd'"],
    ['["--type"]', '--type needs a value'],
    ['["-o", "other"]', '--out-dir is given more than once'],
    ['["--args-file", "other"]', '--args-file is given more than once'],
  ])('with %s is bad usage', (text, message) => {
    expect(() => parseArguments(['--args-file', fileWith(text), 'b.ts', '-o', 'out'])).toThrow(message);
  });

  test('must exist', () => {
    expect(() => parseArguments(['--args-file', 'absent.json'])).toThrow('cannot read absent.json: no such file');
  });

  test('is in the depfile, and a source that starts with @ is still a source', async () => {
    const sources = { '@scope/x.ts': 'export type X = 1;', 'y;\n.ts': 'export type Y = 2;' };
    const cwd = tempFolder({ ...sources, 'args.json': JSON.stringify(['y;\n.ts']) });
    const args = ['@scope/x.ts', '--args-file', 'args.json', '-o', 'out', '--depfile', 'd', '--stamp', 's'];
    expect(await ts2cpp(args, { cwd })).toMatchObject({ exitCode: 0, stderr: '' });
    expect(listFiles(path.join(cwd, 'out'))).toEqual(['@scope/x.hpp', 'y;\n.hpp']);
    expect(readText(cwd, 'd')).toContain(path.join(cwd, 'args.json'));
  });
});
