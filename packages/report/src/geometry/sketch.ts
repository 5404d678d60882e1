export type Point = [x: number, y: number];

/** The sites and the links between them, as far as drawing them goes. */
export interface Sketch {
  /** By site: longitude and latitude, or any other coordinates, where the instance has them. */
  coordinates: (Point | undefined)[];
  edges: { from: number; to: number; km: number }[];
  /** By link of the instance: longitude and latitude along it, where it has them. */
  courses?: (Point[] | undefined)[];
}

/** The longer side of the box into which the sites are fitted. */
export const SIZE = 1000;
