import type { Corner, Floor } from '@sweepcover/site';
import { crossing, type Line, Ruler } from './ruler.js';

const PLANE = new Ruler(false);
/** A leg may come this share of a cell too near. */
const SLACK = 1e-6;

export class FloorGauge {
  constructor(private readonly floor: Floor) {}

  /** The cell under a place, or undefined off the map. */
  cellAt(place: Corner): number | undefined {
    const [column, row] = this.inCells(place).map(Math.floor);
    return this.cell(column, row);
  }

  /** Whether a line is on, or within a clearance of, the map's rim or a cell that is not free. */
  blocks(given: Line, clearance: number): boolean {
    if (given.some((end) => this.cellAt(end) !== 0)) return true;
    const line: Line = [this.inCells(given[0]), this.inCells(given[1])];
    const [[ax, ay], [bx, by]] = line;
    const room = clearance / this.floor.resolution;
    const heightAt = (x: number, otherwise: number): number =>
      ax === bx ? otherwise : ay + (by - ay) * Math.max(0, Math.min(1, (x - ax) / (bx - ax)));
    for (let column = Math.floor(Math.min(ax, bx) - room); column <= Math.max(ax, bx) + room; column++) {
      const heights = [heightAt(column - room, ay), heightAt(column + 1 + room, by)];
      for (let row = Math.floor(Math.min(...heights) - room); row <= Math.max(...heights) + room; row++) {
        if (this.cell(column, row) !== 0 && touches(line, column, row, room)) return true;
      }
    }
    return false;
  }

  /** Rows count from the bottom. */
  private cell(column: number, row: number): number | undefined {
    const { width, height, cells } = this.floor;
    return column >= 0 && column < width ? cells[(height - 1 - row) * width + column] : undefined;
  }

  private inCells([x, y]: Corner): Corner {
    const { resolution, origin } = this.floor;
    const [dx, dy, yaw] = [(x - origin[0]) / resolution, (y - origin[1]) / resolution, origin[2]];
    return [dx * Math.cos(yaw) + dy * Math.sin(yaw), dy * Math.cos(yaw) - dx * Math.sin(yaw)];
  }
}

function touches(line: Line, column: number, row: number, room: number): boolean {
  const [near, far] = [SLACK, 1 - SLACK];
  const corners = [near, far, far, near].map((x, at): Corner => [column + x, row + (at < 2 ? near : far)]);
  return corners.some((corner, at) => {
    const side: Line = [corner, corners[(at + 1) % 4]];
    return (
      crossing(line, side) !== undefined ||
      PLANE.toLine(corner, line) < room ||
      line.some((end) => PLANE.toLine(end, side) < room)
    );
  });
}
