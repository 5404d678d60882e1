export type * from './engine.ts';
export { planRoadmap, type RoadmapOptions } from './planner.ts';
