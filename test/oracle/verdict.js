import { Reading } from './readings.js';

/**
 * Holds an answer of roundTrip() to the checker's. `verdict` is 'accepted' or 'refused' as the checker has it,
 * 'departing' where one of the intended departures decides, or 'open' where the rule for unions allows either answer.
 * `fault` says what is wrong, if anything is.
 */
export function judge({ shape, value }, checkerRefusal, { refusal, written }) {
  const plain = new Reading();
  if ((plain.loss(shape, value) === undefined) === (checkerRefusal === undefined) && plain.departures.size === 0)
    return { verdict: 'departing', fault: `the test misreads the type; the checker says: ${checkerRefusal ?? 'fine'}` };

  const readings = [new Reading((each) => each.sureTurns()), new Reading((each) => each.possibleTurns())];
  const fitting = readings.filter((reading) => reading.loss(shape, value));
  const agreed = checkerRefusal === undefined ? ['departing', 'open', 'accepted'] : ['refused', 'open', 'departing'];
  const verdict = agreed[fitting.length];
  if (refusal !== undefined) return { verdict, fault: fitting.length === 2 ? `refused: ${refusal}` : undefined };
  if (fitting.length === 0)
    return { verdict, fault: `accepted, but: ${checkerRefusal ?? 'it breaks the rule for unions'}` };
  const differences = fitting.map((reading) => reading.difference(shape, value, written));
  return { verdict, fault: differences.includes(undefined) ? undefined : differences[0] };
}
