// Prints what openapi-typescript makes of the OpenAPI document that the argument names.
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';

// It prints with the library of TypeScript 5, which is installed under another name.
const hook = `export const resolve = (name, context, next) => next(name === 'typescript' ? 'typescript-5' : name, context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

const { default: translate, astToString, COMMENT_HEADER } = await import('openapi-typescript');
process.stdout.write(COMMENT_HEADER + astToString(await translate(pathToFileURL(process.argv[2]))));
