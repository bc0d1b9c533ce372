// @duration 30
// test/platforms tries the other edition, Clang, and an optimised build.
import { describeWith } from '../support/index.js';
import { checkNamesakes } from './namesakes.js';

describeWith(['gcc'], 'plugins with types of one name', () => {
  test('keep their types apart', () => checkNamesakes({ toolchain: 'gcc', args: ['--edition', '2'] }));
});
