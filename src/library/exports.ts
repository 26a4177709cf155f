// What the Node and browser entries both export. Every name here is kept for good: see docs/reference/library.md.

export type { Analysis } from '../algebra/analyze.js';
export { BackendError, DiscpackError, InputError } from '../errors.js';
export type { FitOptions } from '../fit/fit.js';
export type { FitResult } from '../fit/fit-result.js';
export type { Verification } from '../formats/verify.js';
export type { Format } from '../formats/write.js';
export type { Result, SolveResult } from '../result/result.js';
export type { Devices } from '../search/devices.js';
export type { Progress } from '../search/options.js';
export type { SolveOptions } from '../solve/solve.js';
export type { ProveOptions, ProveResult } from './proving.js';
export { check } from './reading.js';
