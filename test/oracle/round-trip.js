import { fileURLToPath } from 'node:url';
import { compileAndRun } from '../support/index.js';

/**
 * Parses and writes each `{ type, value }` in one C++ program that includes `header`. A type has its dotted TypeScript
 * name. Resolves with `{ written }` or `{ refusal }` for each case. A value that is read and cannot be written is an error,
 * or with the option `mayBeUnwritable` an `{ unwritable }`. With `isLenient`, a refusal is the errors of parse_lenient().
 * For a case with `asksSchema`, what is written is json::schema() of its type.
 */
export async function roundTrip(header, cases, options) {
  const reading = options.isLenient ? 'read_leniently' : 'round_trip';
  const functionOf = ({ type, asksSchema }) =>
    `&${asksSchema ? 'schema_of' : reading}<::${type.replaceAll('.', '::')}>`;
  const functions = [...new Set(cases.map(functionOf))];
  const text = `#include "${header}"
#include "${fileURLToPath(new URL(`${reading.replace('_', '-')}.hpp`, import.meta.url))}"
int main() { answer_lines({${functions.join(',\n')}}); }
`;
  const input = cases.map((each) => `${functions.indexOf(functionOf(each))} ${JSON.stringify(each.value)}\n`).join('');
  const answers = (await compileAndRun({ text }, { ...options, input })).split('\0').slice(0, -1);
  if (answers.length !== cases.length) throw new Error(`${answers.length} answers to ${cases.length} documents`);
  return answers.map((answer, index) => {
    if (answer[0] === '!' && options.mayBeUnwritable) return { unwritable: answer.slice(1) };
    if (answer[0] === '!') throw new Error(`a parsed ${cases[index].type} cannot be written: ${answer.slice(1)}`);
    return answer[0] === '+' ? { written: JSON.parse(answer.slice(1)) } : { refusal: answer.slice(1) };
  });
}
