// The oracle for refinements. TypeScript says what a type is, and the evaluator which limits its leaves have.
import { toShape } from './conversions.js';
import { Evaluator } from './evaluator.js';
import { areAlike } from './likeness.js';
import { Unsure, unsure } from './terms.js';

export { STAND_INS } from './evaluator.js';

/**
 * For type nodes of an `inQuery()`: `{ refined }`, their shapes with limits, or `{ doubt }`, why there are none. The
 * evaluator is believed only where it comes to the same `shapes` as the checker.
 */
export function refine(query, nodes, shapes) {
  const evaluator = new Evaluator(query);
  try {
    const refined = nodes.map((node) => toShape(evaluator.type(node)));
    if (!refined.every((each, index) => areAlike(each, shapes[index]))) unsure('the checker comes to another type');
    return { refined };
  } catch (error) {
    if (error instanceof Unsure) return { doubt: error.message };
    throw error;
  }
}
