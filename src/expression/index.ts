export { add, call, divide, multiply, power, substitute, subtract } from './algebra.js';
export { compile, compileSystem, pointFunction, statePointFunction } from './compile.js';
export { derivative } from './derivative.js';
export { parse } from './parse.js';
export { print } from './print.js';
export { sampler, stateSampler } from './sampler.js';
export { AXES, constant, variable, type Expression } from './tree.js';
