import { extent } from 'd3-array';
import { select } from 'd3-selection';
import { type ZoomTransform, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { data } from '../plan.ts';

/** In pixels: the room around the network, and the step of an arrow key. */
const [MARGIN, STEP] = [36, 60];
const MOST_ZOOM = 60;

export interface Camera {
  zoomBy(factor: number): void;
  /** Shows the whole network. */
  reset(): void;
  /** Moves only if some of these sites are out of sight. */
  reveal(sites: number[]): void;
}

/** Pan and zoom by mouse, touch and keyboard. `draw` runs after every move. */
export function camera(
  canvas: SVGSVGElement,
  draw: (transform: ZoomTransform, width: number, height: number) => void,
): Camera {
  const { points, courses, box } = data.geometry;
  const drawn = [points, ...Object.values(courses)].flat();
  const target = select(canvas);
  let [width, height] = [0, 0];
  const behaviour = zoom<SVGSVGElement, unknown>()
    .translateExtent(box)
    .clickDistance(4)
    .on('zoom', ({ transform }) => draw(transform, width, height));
  target.call(behaviour);

  function reset(): void {
    const [[left = 0, right = 0], [top = 0, bottom = 0]] = [0, 1].map((axis) => extent(drawn, (p) => p[axis]));
    const fit = (room: number, span: number): number => Math.max(1, room - 2 * MARGIN) / Math.max(1, span);
    const scale = Math.min(fit(width, right - left), fit(height, bottom - top));
    const centred = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-(left + right) / 2, -(top + bottom) / 2);
    target.call(behaviour.scaleExtent([scale, scale * MOST_ZOOM]).transform, centred);
  }
  const zoomBy = (factor: number): void => behaviour.scaleBy(target, factor);
  const pan = (x: number, y: number): void => {
    const { k } = zoomTransform(canvas);
    behaviour.translateBy(target, (x * STEP) / k, (y * STEP) / k);
  };
  const keys = new Map([
    ['ArrowLeft', () => pan(1, 0)],
    ['ArrowRight', () => pan(-1, 0)],
    ['ArrowUp', () => pan(0, 1)],
    ['ArrowDown', () => pan(0, -1)],
    ['+', () => zoomBy(1.5)],
    ['=', () => zoomBy(1.5)],
    ['-', () => zoomBy(1 / 1.5)],
    ['0', reset],
  ]);
  canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys.has(event.key)) return;
    event.preventDefault();
    keys.get(event.key)?.();
  });
  new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width === 0 || matchMedia('print').matches) return;
    [width, height] = [contentRect.width, contentRect.height];
    canvas.setAttribute('viewBox', `0 0 ${width} ${height}`);
    reset();
  }).observe(canvas);

  function reveal(sites: number[]): void {
    const transform = zoomTransform(canvas);
    const shown = sites.map((site) => transform.apply(points[site]));
    if (shown.some(([x, y]) => x < 0 || y < 0 || x > width || y > height)) reset();
    else draw(transform, width, height);
  }
  return { zoomBy, reset, reveal };
}
