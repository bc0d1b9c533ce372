// @duration 100
// Two plugins of one process, with default visibility, whose types have the same names and nothing else in common.
import path from 'node:path';
import { compile, describeWith, generateHeaders, root, run, toolchains } from '../support/index.js';

const fixture = (name) => path.join(root, 'test/plugins/fixtures', name);

describe.each([
  ['gcc', '-O0', []],
  ['gcc', '-O1', ['--compiled']],
  ['clang', '-O0', []],
])('%s %s %j', (toolchain, level, args) => {
  describeWith(toolchains[toolchain].needs, 'plugins with types of one name', () => {
    const plugins = [];

    beforeAll(async () => {
      for (const name of ['first', 'second']) {
        const folder = await generateHeaders([fixture(`${name}/api.ts`)], args);
        const sources = [fixture('plugin.cpp'), ...(args.length > 0 ? [path.join(folder, 'api.cpp')] : [])];
        plugins.push(await compile(sources, { toolchain, includes: [folder], flags: [level, '-fPIC', '-shared'] }));
      }
    });

    test('do together what each does alone', async () => {
      const host = await compile(fixture('host.cpp'), { toolchain, libs: ['dl'] });
      const report = async (...loaded) => (await run(host, loaded)).stdout.trim();
      const alone = [await report(plugins[0]), await report(plugins[1])];
      expect(alone[1]).toContain('second/put');
      expect(await report(...plugins)).toBe(alone.join('\n'));
    });

    // This finds a new table that lacks TS2CPP_LOCAL, even if the two plugins would agree on its content.
    test('have no data of those types that the loader would merge', async () => {
      const { stdout } = await run('nm', ['--dynamic', '--demangle', plugins[0]], { maxBuffer: 2 ** 28 });
      const merged = stdout.split('\n').filter((line) => /^\w+ u /.test(line) && !line.includes('::type_id<'));
      expect(
        merged.filter((line) => /\b(VERSION|SAMPLE|Mode|Tone\w*|Dot|Box|Tree\d?|Config|Store)\b/.test(line)),
      ).toEqual([]);
    });
  });
});
