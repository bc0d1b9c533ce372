import { classOf, host, messageOf } from './host.js';

/** The codes of `ts2cpp::rpc::errc`. */
export const errc = {
  parseError: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internalError: -32603,
  cancelled: -32800,
  requestFailed: -32803,
  closed: -32050,
  invalidReply: -32054,
} as const;

const errorMark = Symbol.for('ts2cpp.v1.error');

/** Why a call failed. A handler throws one to give its caller that code, message and data. */
export class RpcError extends Error {
  readonly code: number;
  /** Any JSON value, or undefined. */
  readonly data: unknown;

  constructor(code: number, message: string, data?: unknown) {
    super(message);
    this.name = 'RpcError';
    this.code = code;
    this.data = data;
    Object.defineProperty(this, errorMark, { value: 'own', writable: true });
  }
}

// Each generated file has a class of its own, and `instanceof` any of them holds for the errors of all.
Object.defineProperty(RpcError, Symbol.hasInstance, {
  value(this: unknown, value: unknown): boolean {
    return this === RpcError ? errorMark in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
  },
});

/** The error with which a call of ours ends. */
export function callError(code: number, message: string, data?: unknown): RpcError {
  return Object.assign(new RpcError(code, message, data), { [errorMark]: 'call' });
}

/** What a handler's caller gets for what the handler threw. */
export function errorToSend(thrown: unknown): { code: number; message: string; data?: unknown } {
  const { code, data, [errorMark]: origin } = Object(thrown);
  const message = messageOf(thrown);
  if (!Number.isInteger(code) || classOf(thrown) === 'DOMException') return { code: errc.internalError, message };
  // That a call of the handler's own found no method, say, would seem to be about its caller's call.
  const isReserved = code === errc.cancelled || (code >= -32768 && code <= -32000 && code !== errc.internalError);
  if (origin !== 'call' || !isReserved) return { code, message, data };
  const cause = { code, message, data };
  return { code: errc.internalError, message: `A nested call failed: ${message}`, data: { cause } };
}

/** Tells of a failure that no caller can be given. */
export function reportFailure(subject: string, cause: unknown): void {
  host.console.error(`ts2cpp: ${subject}:`, cause);
}
