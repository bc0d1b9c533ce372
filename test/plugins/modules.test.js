// @duration 20
import { describeWith, readText, root } from '../support/index.js';
import { compileModules, scenarios, sealedLibrary } from './modules.js';

describeWith(['gcc', 'asio'], 'RPC across shared libraries', () => {
  let link;
  beforeAll(async () => {
    link = await compileModules({ libs: ['dl'] });
  });

  // GCC's unique symbols keep a library loaded, unless a version script hides them.
  const { unload: _, ...whileLoaded } = scenarios;

  describe.each([
    ['with hidden visibility', () => ({ program: ['-rdynamic'] }), whileLoaded],
    ['with a version script and -Bsymbolic', () => ({ library: sealedLibrary() }), scenarios],
  ])('%s', (_name, flags, expected) => {
    let play;
    beforeAll(async () => {
      play = await link(flags());
    });

    test.each(Object.keys(expected))('%s', async (name) => expect(await play(name)).toBe(expected[name]));
  });
});

test('only modules of one version share their state', () => {
  const { version } = JSON.parse(readText(root, 'package.json'));
  expect(readText(root, 'include/ts2cpp/rpc/detail/base/process_slot.hpp')).toContain(`"ts2cpp-${version}-"`);
});
