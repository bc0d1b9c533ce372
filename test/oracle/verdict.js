import { possibleTurns, sureTurns } from './alternatives.js';
import { Reading } from './readings.js';

/**
 * Holds an answer of roundTrip() to the checker's. `verdict` is 'accepted' or 'refused' as the checker has it,
 * 'departing' where one of the intended departures decides, or 'open' where the rule for unions allows either answer.
 * `fault` says what is wrong, if anything is. `refined` is the shape with the limits that TypeScript does not know.
 */
export function judge({ shape, refined = shape, value }, checkerRefusal, { refusal, written, unwritable }) {
  const plain = new Reading();
  if ((plain.loss(shape, value) === undefined) === (checkerRefusal === undefined) && plain.departures.size === 0)
    return { verdict: 'departing', fault: `the test misreads the type; the checker says: ${checkerRefusal ?? 'fine'}` };

  const readings = [new Reading(sureTurns), new Reading(possibleTurns)];
  const fitting = readings.filter((reading) => reading.loss(refined, value));
  const agreed = checkerRefusal === undefined ? ['departing', 'open', 'accepted'] : ['refused', 'open', 'departing'];
  const verdict = agreed[fitting.length];
  if (refusal !== undefined) return { verdict, fault: fitting.length === 2 ? `refused: ${refusal}` : undefined };
  if (fitting.length === 0) {
    const broken = plain.loss(refined, value) ? 'the rule for unions' : 'a refinement';
    const reason = plain.loss(shape, value) ? `it breaks ${broken}` : (checkerRefusal ?? [...plain.departures]);
    return { verdict, fault: `accepted, but: ${reason}` };
  }
  const differences = fitting.map((reading) => unwritable ?? reading.difference(refined, value, written));
  return { verdict, fault: differences.includes(undefined) ? undefined : differences[0], isAboutWriting: true };
}
