export * from './components.ts';
export * from './disjoint-pair.ts';
export * from './graph.ts';
export * from './heap.ts';
export * from './label-search.ts';
export * from './min-cut.ts';
export * from './shortest-paths.ts';
