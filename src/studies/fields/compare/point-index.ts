/** Finds the points nearest a place: a k-d tree, held as an ordering of the points. */
export class PointIndex {
  private readonly order: Int32Array;

  /** Distances are measured after dividing each coordinate by its entry in `scales`. */
  constructor(
    private readonly points: readonly Float64Array[],
    private readonly scales: readonly number[],
  ) {
    this.order = Int32Array.from(points[0].keys());
    this.split(0, this.order.length, 0);
  }

  /** The indices of so many points, nearest first. */
  nearest(place: readonly number[], count: number): number[] {
    const { points, scales, order } = this;
    const [found, distances]: number[][] = [[], []];
    const gap = (point: number, axis: number): number =>
      (place[axis] - points[axis][point]) / scales[axis];
    const visit = (from: number, to: number, axis: number): void => {
      if (from >= to) return;
      const middle = (from + to) >> 1;
      const point = order[middle];
      let distance = 0;
      for (let a = 0; a < points.length; a++) distance += gap(point, a) ** 2;
      let at = Math.min(found.length, count - 1);
      if (found.length < count || distance < distances[at]) {
        for (; at > 0 && distances[at - 1] > distance; at--) {
          [found[at], distances[at]] = [found[at - 1], distances[at - 1]];
        }
        [found[at], distances[at]] = [point, distance];
      }
      const [across, next] = [gap(point, axis), (axis + 1) % points.length];
      if (across < 0) visit(from, middle, next);
      else visit(middle + 1, to, next);
      if (found.length === count && across ** 2 >= distances[count - 1]) return;
      if (across < 0) visit(middle + 1, to, next);
      else visit(from, middle, next);
    };
    visit(0, order.length, 0);
    return found;
  }

  private split(from: number, to: number, axis: number): void {
    if (to - from < 2) return;
    const along = this.points[axis];
    this.order.subarray(from, to).sort((a, b) => along[a] - along[b]);
    const [middle, next] = [(from + to) >> 1, (axis + 1) % this.points.length];
    this.split(from, middle, next);
    this.split(middle + 1, to, next);
  }
}
