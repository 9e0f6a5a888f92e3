/** What a graph metric keeps in order to find the way between two of its points. */
export interface GraphData {
  readonly terminals: Int32Array;
}
