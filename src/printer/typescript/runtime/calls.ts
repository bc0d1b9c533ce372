import { callError, errc, type RpcError, reportFailure } from './errors.js';
import { host } from './host.js';

/** What may follow the arguments of a call. */
export interface CallOptions {
  /** An AbortSignal. It rejects the call at once, and tells the peer to stop. */
  signal?: Signal | undefined;
  /** Gets each value that the handler passes to `context::progress()`, as plain JSON. */
  onProgress?: { method(value: unknown): void }['method'] | undefined;
}

interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface PendingCall {
  readonly id: number;
  readonly signal: CallOptions['signal'];
  readonly onProgress: CallOptions['onProgress'];
  /** Names the call in reports of progress. */
  readonly token: unknown;
  /** Gives the declared value of a result, or throws. */
  readonly decode: (json: unknown) => unknown;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** An error with the id null: the peer could not read some message as far as its id. */
interface Stray {
  readonly error: RpcError;
  /** The calls that were pending when it came, and still are. */
  readonly suspects: Set<PendingCall>;
  /** Whether it is about one of those, and not perhaps about a notification or a call that was given up. */
  isOfSuspect: boolean;
  readonly timer: unknown;
}

/** How many milliseconds a call has to show, by its answer, that a stray error was not about it. */
const strayGrace = 5000;

export const abortError = (signal: Signal): RpcError =>
  Object.assign(callError(errc.cancelled, 'The call was cancelled'), { name: 'AbortError', cause: signal.reason });

/** The calls that wait for an answer, and each way in which that wait ends. */
export class CallTable {
  private readonly calls = new Map<unknown, PendingCall>();
  private readonly byToken = new Map<unknown, Set<PendingCall>>();
  /** A signal gets one listener for all its calls, since Node.js takes more than ten for a leak. */
  private readonly bySignal = new Map<Signal, { calls: Set<PendingCall>; abort(): void }>();
  private strays: Stray[] = [];
  private readonly withdraw: (id: number) => void;

  /** `withdraw` is told of each call that is given up while the peer may still work on it. */
  constructor(withdraw: (id: number) => void) {
    this.withdraw = withdraw;
  }

  add(call: PendingCall): void {
    if (call.signal) this.callsOf(call.signal).add(call);
    if (call.onProgress) this.byToken.set(call.token, (this.byToken.get(call.token) ?? new Set()).add(call));
    this.calls.set(call.id, call);
  }

  /** Ends a call with its error, or else with its result. Gives false if there is no such call. */
  answer(id: unknown, result: unknown, error: RpcError | undefined): boolean {
    const call = this.calls.get(id);
    if (!call) return false;
    this.remove(call);
    try {
      if (error) call.reject(error);
      else call.resolve(call.decode(result));
    } catch (thrown) {
      call.reject(thrown);
    }
    if (this.strays.length > 0) this.assignStrays();
    return true;
  }

  /** Ends a call that has had no answer, if it is still pending. */
  fail(id: number, error: RpcError): void {
    const call = this.calls.get(id);
    if (!call) return;
    for (const stray of this.strays) if (stray.suspects.has(call)) stray.isOfSuspect = false;
    this.answer(id, undefined, error);
  }

  failAll(error: () => RpcError): void {
    for (const { id } of [...this.calls.values()]) this.fail(id, error());
  }

  /** Gives false if the report is about no call of ours. */
  reportProgress(token: unknown, value: unknown): boolean {
    const call: PendingCall | undefined = this.byToken.get(token)?.values().next().value;
    try {
      call?.onProgress?.(value);
    } catch (thrown) {
      reportFailure('onProgress failed', thrown);
    }
    return call !== undefined;
  }

  /** Takes an error that names no call. `isOfCall` says that it can be about no other kind of message. */
  addStray(error: RpcError, isOfCall: boolean): void {
    const suspects = new Set(this.calls.values());
    const isOfSuspect = isOfCall && suspects.size > 0;
    if (!isOfSuspect) reportFailure('the peer refused a message', error);
    const { code, message, data } = error;
    const expire = (): void => {
      const text = `The peer refused a message that may have been this call: ${message}`;
      for (const { id } of [...suspects])
        this.giveUp(id, callError(errc.invalidReply, text, { cause: { code, message, data } }));
    };
    this.strays.push({ error, suspects, isOfSuspect, timer: host.setTimeout(expire, strayGrace) });
    this.assignStrays();
  }

  /** Once no more suspects are left than errors, those are their answers, in order. */
  private assignStrays(): void {
    for (const { suspects, timer } of this.strays) if (suspects.size === 0) host.clearTimeout(timer);
    this.strays = this.strays.filter(({ suspects }) => suspects.size > 0);
    const certain = this.strays.filter(({ isOfSuspect }) => isOfSuspect);
    const [first] = certain;
    if (!first || certain.every(({ suspects }, index) => suspects.size > index + 1)) return;
    const [call] = first.suspects;
    this.strays = this.strays.filter((stray) => stray !== first);
    host.clearTimeout(first.timer);
    this.answer(call?.id, undefined, first.error);
  }

  private giveUp(id: number, error: RpcError): void {
    if (!this.calls.has(id)) return;
    this.fail(id, error);
    this.withdraw(id);
  }

  private callsOf(signal: Signal): Set<PendingCall> {
    const known = this.bySignal.get(signal);
    if (known) return known.calls;
    const calls = new Set<PendingCall>();
    const abort = (): void => {
      for (const { id } of [...calls]) this.giveUp(id, abortError(signal));
    };
    signal.addEventListener('abort', abort);
    this.bySignal.set(signal, { calls, abort });
    return calls;
  }

  private remove(call: PendingCall): void {
    const { id, signal, onProgress, token } = call;
    this.calls.delete(id);
    for (const { suspects } of this.strays) suspects.delete(call);
    const sharers = onProgress && this.byToken.get(token);
    if (sharers?.delete(call) && sharers.size === 0) this.byToken.delete(token);
    const watched = signal && this.bySignal.get(signal);
    if (!signal || !watched?.calls.delete(call) || watched.calls.size > 0) return;
    this.bySignal.delete(signal);
    signal.removeEventListener('abort', watched.abort);
  }
}
