/** LP solvers for one shape of problem each, where a call to a backend would cost far more than the pivots. */
export { DenseModel } from './dense/dense-model.ts';
export type { Commodity, FlowProblem, PathFlow } from './path-flows/flow-problem.ts';
export { PathFlowModel } from './path-flows/path-flow-model.ts';
