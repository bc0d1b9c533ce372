export type Level = 'info' | 'warning';

export type Shape = { kind: 'circle'; radius: number } | { kind: 'box'; width: number; height: number };

/** @minimum 1 @maximum 65535 @integer */
export type Port = number;

export interface Job {
  steps: number;
  label?: string;
  workDoneToken?: string;
}

/** @service */
export interface Calculator {
  subtract(minuend: number, subtrahend: number): number;
  /** @method shapes/area */
  area(params: Shape): Promise<number>;
  reset(): void;
  /** @notification */
  log(message: string, level?: Level): void;
}

/** @service */
export interface Extras {
  scale(factor: number, ...values: number[]): number[];
  pad(text: string, left?: string, right?: string): string;
  nextPort(port: Port): Port;
  run(params: Job): string | null;
}
