/** Ends a run with what was skipped and why, and a line of totals. */
export default class Totals {
  onRunComplete(_contexts, results) {
    const tests = results.testResults.flatMap((suite) => suite.testResults);
    const skipped = tests.filter(({ status, title }) => status === 'pending' && title.includes('(needs '));
    const failed = results.numFailedTests + results.numRuntimeErrorTestSuites;
    const totals = `${results.numPassedTests} passed, ${failed} failed`;
    const lines = skipped.map(({ fullName }) => `Skipped: ${fullName}`);
    lines.push(skipped.length > 0 ? `${totals}, ${skipped.length} skipped` : totals);
    // Jest prints its own summary after that of any other reporter.
    process.once('exit', () => console.log(lines.join('\n')));
  }
}
