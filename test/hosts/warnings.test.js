// @duration 10
import { describeWith, toolchains } from '../support/index.js';
import { checkQuiet } from './checks.js';

describe.each([
  ['gcc', 17, []],
  ['clang', 20, ['-Wshadow-all', '-Wmissing-designated-field-initializers']],
])('%s as C++%s', (toolchain, std, flags) => {
  describeWith(toolchains[toolchain].needs, 'under strict warnings', () => {
    test("is quiet about a header's names and defaults, and initialisers that leave members out", () =>
      checkQuiet({ toolchain, std, flags }));
  });
});
