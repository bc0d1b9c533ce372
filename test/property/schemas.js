// Holds the JSON Schemas of a batch to its reader: those in the file, and those that json::schema<T>() gives.
import { judgeSchema, schemaBeside, strictAjv, validatorsOf } from '../oracle/json-schema.js';

/** Gives a function that judges a case and its answer. `schemas` are those of the program, by type. */
export function schemaJudge(header, schemas) {
  const inFile = validatorsOf(schemaBeside(header));
  const ajv = strictAjv();
  const inProgram = new Map([...schemas].map(([type, schema]) => [type, ajv.compile(schema)]));
  return (type, each, answer) =>
    Object.entries({ 'schema file': inFile(type), 'json::schema': inProgram.get(type) }).map(([source, validate]) => {
      const { outcome, fault } = judgeSchema(validate, each, answer);
      return fault ? { fault: `${source}: ${fault}` } : { outcome: `${source}, ${outcome}` };
    });
}
