// Places the states and arrows of an automaton, from left to right.

import { type EdgeLabel, Graph as Layered, layout, type NodeLabel } from "@dagrejs/dagre";
import { curveBasis, line } from "d3-shape";
import type { Arrow, Drawing, Graph, Label, Point } from "../protocol.ts";
import { LABEL_HEIGHT, RADIUS, START_LENGTH } from "./sizes.ts";

/** How far a loop rises above its state, and the angle between its ends and the vertical. */
const LOOP_HEIGHT = 24;
const LOOP_ANGLE = 0.45;
/** The advance of a monospaced font at the labels' 14 pixels. */
const CHARACTER_WIDTH = 8.5;
const LONGEST_LABEL = 36;
/** Up to nine characters that end after a separator, or else one longer item. */
const LINE_OF_SYMBOLS = /.{1,9}(?:[ ,]|$)|[^ ,]+[ ,]?/gu;
const MARGIN = 8;
/** The room between an arrow's tip and its state. */
const GAP = 2;

const curve = line<Point>(
  (point) => point.x,
  (point) => point.y,
)
  .curve(curveBasis)
  .digits(1);

/** A label as it is drawn: cut if it is very long, and in several lines if it lists symbols. */
function measure(label: string, isList: boolean): Omit<Label, "x" | "y"> {
  const characters = [...label];
  const isCut = characters.length > LONGEST_LABEL;
  const text = isCut ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
  const lines = (isList && text.match(LINE_OF_SYMBOLS)?.map((line) => line.trim())) || [text];
  const width = Math.max(...lines.map((line) => [...line].length)) * CHARACTER_WIDTH;
  return { lines, isCut, width, height: lines.length * LABEL_HEIGHT };
}

/** The point at a distance from a centre, in the direction of another point. */
function toward(centre: Point, other: Point, distance: number): Point {
  const share = distance / Math.hypot(other.x - centre.x, other.y - centre.y);
  return { x: centre.x + (other.x - centre.x) * share, y: centre.y + (other.y - centre.y) * share };
}

/** Where a cubic B-spline passes one of its inner control points. */
function onCurve(points: Point[], at: number): Point {
  const [before, own, after] = points.slice(at - 1, at + 2) as [Point, Point, Point];
  return { x: (before.x + 4 * own.x + after.x) / 6, y: (before.y + 4 * own.y + after.y) / 6 };
}

function loop({ x, y }: Point, labelHeight: number): { path: string; labelAt: Point } {
  const across = (RADIUS + GAP) * Math.sin(LOOP_ANGLE);
  const foot = y - (RADIUS + GAP) * Math.cos(LOOP_ANGLE);
  // A cubic curve rises three quarters of the way to its control points.
  const top = foot - (LOOP_HEIGHT * 4) / 3;
  return {
    path: `M${x - across},${foot}C${x - RADIUS},${top} ${x + RADIUS},${top} ${x + across},${foot}`,
    labelAt: { x, y: foot - LOOP_HEIGHT - labelHeight / 2 },
  };
}

/**
 * The arrows that must point to the left, because they close a cycle. States are numbered breadth
 * first, and arrows in that order always point to the right, so the start is leftmost.
 */
function backwardArrows({ states, arrows }: Graph): Set<Arrow> {
  const names = states.map(({ name }) => name);
  const isInOrder = ({ from, to }: Arrow) => names.indexOf(from) < names.indexOf(to);
  const rightward = arrows.filter(isInOrder);
  const leadsTo = (source: string, target: string) => {
    const reached = new Set([source]);
    for (const name of reached) {
      for (const { from, to } of rightward) if (from === name) reached.add(to);
    }
    return reached.has(target);
  };
  const backward = new Set<Arrow>();
  for (const arrow of arrows.filter((arrow) => !isInOrder(arrow))) {
    if (leadsTo(arrow.to, arrow.from)) backward.add(arrow);
    else rightward.push(arrow);
  }
  return backward;
}

export function layOut(graph: Graph): Drawing {
  const layered = new Layered({ multigraph: true });
  // Many arrows make a tall picture, whose steep arrows need wider gaps to clear the states.
  const ranksep = Math.min(40 + 1.5 * graph.arrows.length, 72);
  layered.setGraph({ rankdir: "LR", nodesep: 16, edgesep: 16, ranksep });
  const sizeOf = ({ label }: Arrow) => measure(label, graph.listsSymbols);
  const loopOn = (name: string) =>
    graph.arrows.find(({ from, to }) => from === name && to === name);
  for (const { name } of graph.states) {
    // dagre draws loops poorly, so a state with a loop just asks for more room.
    const own = loopOn(name);
    const size = own && sizeOf(own);
    const reach = RADIUS + (size ? LOOP_HEIGHT + size.height : 0);
    layered.setNode(name, { width: Math.max(2 * RADIUS, size?.width ?? 0), height: 2 * reach });
  }

  const backward = backwardArrows(graph);
  const isBackward = (arrow: Arrow) => backward.has(arrow);
  const edgeOf = (arrow: Arrow) =>
    isBackward(arrow)
      ? { v: arrow.to, w: arrow.from, name: "backward" }
      : { v: arrow.from, w: arrow.to, name: "forward" };
  for (const arrow of graph.arrows.filter(({ from, to }) => from !== to)) {
    const { width, height } = sizeOf(arrow);
    layered.setEdge(edgeOf(arrow), {
      width,
      height,
      labelpos: "c",
      weight: isBackward(arrow) ? 1 : 2,
    });
  }
  layout(layered);

  const centreOf = (name: string) => layered.node(name) as NodeLabel & Point;
  const route = (arrow: Arrow): { points: Point[]; labelAt: Point } => {
    const edge = layered.edge(edgeOf(arrow)) as Required<EdgeLabel>;
    // The two ends are on the states' boxes. They are moved to the circles.
    const bends = edge.points.slice(1, -1);
    if (isBackward(arrow)) bends.reverse();
    const tail = toward(centreOf(arrow.from), bends[0] ?? edge, RADIUS);
    const tip = toward(centreOf(arrow.to), bends.at(-1) ?? edge, RADIUS + GAP);
    const points = [tail, ...bends, tip];
    const labelled = points.findIndex(({ x, y }) => x === edge.x && y === edge.y);
    return { points, labelAt: labelled < 0 ? { x: edge.x, y: edge.y } : onCurve(points, labelled) };
  };
  const arrows = graph.arrows.map((arrow) => {
    const size = sizeOf(arrow);
    if (arrow.from === arrow.to) {
      const { path, labelAt } = loop(centreOf(arrow.from), size.height);
      return { ...arrow, path, shown: { ...size, ...labelAt }, points: [] };
    }
    const { points, labelAt } = route(arrow);
    return { ...arrow, path: curve(points) ?? "", shown: { ...size, ...labelAt }, points };
  });
  const states = graph.states.map((state) => {
    const { x, y } = centreOf(state.name);
    return { ...state, x, y };
  });

  const heights = [
    ...states.flatMap(({ y }) => [y - RADIUS, y + RADIUS]),
    ...arrows.flatMap(({ shown }) => [shown.y - shown.height / 2, shown.y + shown.height / 2]),
    ...arrows.flatMap(({ points }) => points.map(({ y }) => y)),
  ];
  const [top, bottom] = [Math.min(...heights) - MARGIN, Math.max(...heights) + MARGIN];
  const left = -START_LENGTH - MARGIN;
  const width = (layered.graph().width ?? 0) + MARGIN - left;
  return {
    box: { x: left, y: top, width, height: bottom - top },
    start: graph.start,
    states,
    arrows,
  };
}
