// Seven of the colours are Okabe and Ito's, or close to them, which stay apart with any kind of colour blindness.
const COLOURS = [
    ['#0a76b8', '#fff'], ['#eba417', '#231f20'], ['#00876a', '#fff'], ['#d584b2', '#231f20'],
    ['#62bdf0', '#231f20'], ['#c8520a', '#fff'], ['#e9dc4a', '#231f20'], ['#59459f', '#fff'],
];
const TILE = 8;
/** Strokes on a tile, as SVG paths: none, rising, dots, falling, level, upright, crossed. */
const PATTERNS = [
    '', 'M-2 2l4-4M0 8l8-8M6 10l4-4', 'M1 2h2M5 6h2', 'M-2 6l4 4M0 0l8 8M6-2l4 4',
    'M0 4h8', 'M4 0v8', 'M0 0l8 8M0 8l8-8',
];
const PATTERN_ALPHA = 0.38;

/** @typedef {{colour: string, ink: string, pattern: string}} Look a fill, what reads well on it, and a path */

/**
 * A look for each replica. Patterns tell replicas apart once the colours have run out, or from the start if asked.
 * @param {string[]} names @param {boolean} patterns @returns {(name: string) => Look}
 */
export function palette(names, patterns) {
    const looks = new Map(names.map((name, index) => {
        const [colour, ink] = COLOURS[index % COLOURS.length];
        const round = Math.floor(index / COLOURS.length);
        return [name, { colour, ink, pattern: PATTERNS[(patterns ? index : round) % PATTERNS.length] }];
    }));
    return name => looks.get(name) ?? { colour: '#8a8a8a', ink: '#fff', pattern: '' };
}

/** @type {Map<string, CanvasPattern | null>} */
const tiles = new Map();

/** A look as the fill of a canvas. @param {CanvasRenderingContext2D} context @param {Look} look */
export function fillOf(context, { colour, ink, pattern }) {
    const key = colour + pattern;
    if (pattern && !tiles.has(key)) {
        const tile = new OffscreenCanvas(TILE, TILE);
        const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (tile.getContext('2d'));
        pen.fillStyle = colour;
        pen.fillRect(0, 0, TILE, TILE);
        Object.assign(pen, { strokeStyle: ink, globalAlpha: PATTERN_ALPHA, lineWidth: 1.5 });
        pen.stroke(new Path2D(pattern));
        tiles.set(key, context.createPattern(tile, 'repeat'));
    }
    return tiles.get(key) ?? colour;
}

/** A look as CSS. @param {Look} look */
export function cssOf({ colour, ink, pattern }) {
    const tile = `<svg xmlns="http://www.w3.org/2000/svg" width="${TILE}" height="${TILE}"><path d="${pattern}" `
        + `stroke="${ink}" stroke-opacity="${PATTERN_ALPHA}" stroke-width="1.5"/></svg>`;
    const image = pattern ? `url("data:image/svg+xml,${encodeURIComponent(tile)}")` : 'none';
    return `--replica: ${colour}; --pattern: ${image};`;
}
