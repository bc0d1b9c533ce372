/** A method as a tool of the Model Context Protocol, whose arguments and structured result are always objects. */
import type { CppMethod, CppParameter } from '../../model/methods.js';
import { annotated, annotationsOf, tagTexts } from './comments.js';
import type { Schema } from './json.js';
import { objectSchema, schemaOfObject, schemaOfType } from './types.js';

export interface Tool {
  /** `name`, and what the comment says. */
  head: Schema;
  input: Schema;
  output?: Schema;
  /** The key under which params that are no object stand in the arguments. */
  paramsKey?: string;
  /** Whether the result stands under the key `result`. */
  wrapsResult: boolean;
}

const described = (schema: Schema, description?: string): Schema =>
  description ? annotated(schema, { description }) : schema;

function parameterSchema({ doc }: CppMethod, parameter: CppParameter): Schema {
  const tagged = tagTexts(doc, 'param').map((text) => /^(?:\{.*?\}\s*)?\[?([^\s\]=]+)\S*\s*(?:- )?(.*)/s.exec(text));
  const own = annotated(schemaOfType(parameter.type), annotationsOf(parameter.doc));
  return described(own, tagged.find((match) => match?.[1] === parameter.key)?.[2]);
}

export function toolOf(method: CppMethod): Tool {
  const { wireName, passing, parameters, result, doc } = method;
  const whole = passing === 'whole' ? parameters[0] : undefined;
  const ownInput = whole && schemaOfObject(whole.type);
  const ownOutput = result?.use === 'required' ? schemaOfObject(result.type) : undefined;
  const returns = [...tagTexts(doc, 'returns'), ...tagTexts(doc, 'return')][0];
  const wrapped = result && objectSchema([['result', schemaOfType(result.type), result.use === 'required']]);
  const output = ownOutput ?? wrapped;
  const { title, description } = annotationsOf(doc, ['returns', 'return', ...(ownInput ? [] : ['param'])]);
  return {
    head: { name: wireName, title, description },
    input:
      ownInput ??
      objectSchema(parameters.map((each) => [each.key, parameterSchema(method, each), each.use === 'required'])),
    output: output && described(output, returns),
    paramsKey: ownInput ? undefined : whole?.key,
    wrapsResult: !ownOutput,
  };
}
