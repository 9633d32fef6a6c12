// The sizes in a drawing of an automaton, in pixels. The layout and the drawing both use them.

export const RADIUS = 19;
export const START_LENGTH = 24;
export const LABEL_HEIGHT = 18;
