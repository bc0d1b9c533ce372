import fs from 'node:fs';
import { createRequire } from 'node:module';

const { default: Sequencer } = createRequire(import.meta.url)('@jest/test-sequencer');

const statedSeconds = (suite) => Number(/^\/\/ @duration (\d+)/m.exec(fs.readFileSync(suite.path, 'utf8'))?.[1] ?? 10);

/** Starts the long suites first, so that no core idles at the end. Each states its seconds: `// @duration 90`. */
export default class LongestFirst extends Sequencer {
  sort(suites) {
    return suites.toSorted((a, b) => statedSeconds(b) - statedSeconds(a));
  }
}
