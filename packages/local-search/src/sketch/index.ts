import type { Random } from '@plynet/model';
import { SKETCH, SKETCH_WAYS } from '../parameters.ts';
import type { Finder } from '../routing/finder.ts';
import type { Layout } from '../state/layout.ts';
import { build, bundlesOf } from './build.ts';
import { type Effort, paceFor } from './pace.ts';
import { scopeOf } from './scope.ts';
import { Sketch } from './sketch.ts';
import { Ways } from './ways.ts';

/** Routes what it can of the traffic of a layout without routes, and commits. False where a sketch does not apply. */
export function sketchOn(layout: Layout, finder: Finder, random: Random, effort: Effort): boolean {
  const scope = scopeOf(layout);
  if (!scope) return false;
  const sketch = new Sketch(layout, scope, random);
  sketch.anneal(paceFor(effort, sketch.pieces.length, SKETCH));
  const bundles = bundlesOf(sketch, layout);
  new Ways(layout, bundles, random).anneal(paceFor(effort, bundles.length * layout.network.links.length, SKETCH_WAYS));
  build(sketch, bundles, layout, finder);
  layout.commit();
  return true;
}
