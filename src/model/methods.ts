/** Remote methods, as the reader finds them and as the printer writes them. */
import type { CppType, Definition } from './layout.js';
import type { Position } from './position.js';
import type { Comment, Declaration, Site, TupleElement, Type } from './schema.js';

/**
 * How params stand in a message. `whole`: the one parameter is the params. `single`: the same if it is an object, and
 * otherwise it is their one item. `positional` and `named`: a list, which the latter may also give by name.
 */
export type Passing = 'whole' | 'single' | 'positional' | 'named';

/** A type that is sent, and where it is written. */
export interface Payload {
  type: Type;
  site: Site;
  comment: Comment;
  position: Position;
}

export interface Parameter extends Payload {
  name: string;
  /** The type of a rest parameter is its array. */
  use: TupleElement<Type>['use'];
}

export interface Method {
  /** In TypeScript, and on the wire. */
  name: string;
  wireName: string;
  isNotification: boolean;
  /** Whether a service declares it with `?`. */
  isOptional?: boolean;
  passing: Passing;
  parameters: readonly Parameter[];
  result?: Payload;
  comment: Comment;
  position: Position;
}

export type MethodsBody =
  | { kind: 'service'; methods: readonly Method[] }
  /** A method that stands alone. `message` is a type of data that is to stand for it too. */
  | { kind: 'method'; method: Method; message?: Declaration };

export interface CppParameter {
  name: string;
  key: string;
  doc: readonly string[];
  type: CppType;
  use: Parameter['use'];
}

export interface CppMethod extends Pick<Method, 'name' | 'wireName' | 'isNotification' | 'passing'> {
  doc: readonly string[];
  parameters: readonly CppParameter[];
  result?: TupleElement<CppType>;
}

export type MethodsShape =
  /** `nested` is what else the namespace that declared the method exports. */
  | { kind: 'method'; method: CppMethod; message?: Definition; nested: Definition[] }
  | { kind: 'service'; methods: readonly CppMethod[]; nested: Definition[] }
  | { kind: 'handler' | 'clientTemplate'; service: Definition; methods: readonly CppMethod[] }
  | { kind: 'client'; template: Definition };

/** The types that a declaration of methods leads to. */
export function typesInMethods(body: MethodsBody): Type[] {
  const methods = body.kind === 'service' ? body.methods : [body.method];
  return methods.flatMap(({ parameters, result }) =>
    [...parameters, ...(result ? [result] : [])].map(({ type }) => type),
  );
}

/** The types that a definition of methods is made of. */
export function typesOfMethods(shape: MethodsShape): CppType[] {
  const named = (definition?: Definition): CppType[] => (definition ? [{ kind: 'named', definition }] : []);
  const payloads = ({ parameters, result }: CppMethod): CppType[] =>
    [...parameters, ...(result ? [result] : [])].map(({ type }) => type);
  switch (shape.kind) {
    case 'method':
      return [...named(shape.message), ...payloads(shape.method)];
    case 'service':
      return shape.methods.flatMap(payloads);
    case 'client':
      return named(shape.template);
    default:
      return named(shape.service);
  }
}

export function isMethodsShape(shape: Definition['shape']): shape is MethodsShape {
  return ['method', 'service', 'handler', 'clientTemplate', 'client'].includes(shape.kind);
}
