// Two plugins of one process, with default visibility, whose types have the same names and nothing else in common.
import path from 'node:path';
import { compile, generateHeaders, root, run } from '../support/index.js';

const fixture = (name) => path.join(root, 'test/plugins/fixtures', name);

/** The plugins do together what each does alone. `args` are for the generator. */
export async function checkNamesakes({ toolchain, flags = [], args = [] }) {
  const plugins = [];
  for (const name of ['first', 'second']) {
    const folder = await generateHeaders([fixture(`${name}/api.ts`)], args);
    const codecs = args.includes('--compiled') ? [path.join(folder, 'api.cpp')] : [];
    const options = { toolchain, includes: [folder], flags: [...flags, '-fPIC', '-shared'] };
    plugins.push(await compile([fixture('plugin.cpp'), ...codecs], options));
  }
  const host = await compile(fixture('host.cpp'), { toolchain, libs: ['dl'] });
  const report = async (...loaded) => (await run(host, loaded)).stdout.trim();
  const alone = [await report(plugins[0]), await report(plugins[1])];
  expect(alone[1]).toContain('second/put');
  expect(await report(...plugins)).toBe(alone.join('\n'));

  // This finds a new table that lacks TS2CPP_LOCAL, even if the two plugins would agree on its content.
  const { stdout } = await run('nm', ['--dynamic', '--demangle', plugins[0]], { maxBuffer: 2 ** 28 });
  const merged = stdout.split('\n').filter((line) => /^\w+ u /.test(line) && !line.includes('::type_id<'));
  const ownNames = /\b(VERSION|SAMPLE|Mode|Tone\w*|Dot|Box|Tree\w*|Config|Store)\b/;
  expect(merged.filter((line) => ownNames.test(line))).toEqual([]);
}
