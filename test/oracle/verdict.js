import { Reading } from './readings.js';

/**
 * Holds an answer of roundTrip() to the checker's. `verdict` is 'accepted' or 'refused' as the checker has it, or
 * 'departing' where one of the intended departures decides. `fault` says what is wrong, if anything is.
 */
export function judge({ shape, value }, checkerRefusal, { refusal, written }) {
  const reading = new Reading();
  const fits = reading.loss(shape, value) !== undefined;
  const departs = fits !== (checkerRefusal === undefined);
  const verdict = departs ? 'departing' : fits ? 'accepted' : 'refused';
  if (departs && reading.departures.size === 0)
    return { verdict, fault: `the test misreads the type; the checker says: ${checkerRefusal ?? 'fine'}` };
  if (!fits) return { verdict, fault: refusal === undefined ? `accepted, but: ${checkerRefusal}` : undefined };
  return { verdict, fault: refusal === undefined ? reading.difference(shape, value, written) : `refused: ${refusal}` };
}
