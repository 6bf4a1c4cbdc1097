import { fillOf } from './palette.js';
import { addressText } from './prefix.js';

/**
 * @import { Placed } from './layout.js'
 * @import { Look } from './palette.js'
 * @import { Scene } from './scene.js'
 * @typedef {{x: number, y: number, w: number, h: number}} Box
 */

const STRIP = { top: 18, height: 18 };
const WALL_TOP = 56;
const AXIS_HEIGHT = 26;
const WALL_HEIGHT = 300;
const TALLEST_ROW = 34;
const LOWEST_ROW = 3;
const LOWEST_LABELLED_ROW = 13;
const COVERED_ALPHA = 0.3;

/** Where things lie on a canvas of some width, in CSS pixels. */
export class Frame {
    /** @param {number} rows @param {number} width */
    constructor(rows, width) {
        this.width = width;
        this.row = Math.max(LOWEST_ROW, Math.min(TALLEST_ROW, Math.floor(WALL_HEIGHT / rows)));
        // The least height is fixed, so that what lies below the wall stays under the pointer as replicas are failed.
        this.ground = WALL_TOP + Math.max(WALL_HEIGHT, rows * this.row);
        this.height = this.ground + AXIS_HEIGHT;
    }

    /** @param {{start: number, end: number}} place @param {number} y @param {number} h @returns {Box} */
    span({ start, end }, y, h) {
        const x = Math.min(Math.round(start * this.width), this.width - 1);
        return { x, y, w: Math.max(1, Math.round(end * this.width) - x), h };
    }

    /** A brick without the mortar around it. @param {Placed} brick */
    box(brick) {
        const box = this.span(brick, this.ground - (brick.row + 1) * this.row, this.row - (this.row > 9 ? 2 : 1));
        const mortar = box.w > 12 ? 1 : box.w > 3 ? 0.5 : 0;
        return { ...box, x: box.x + Math.floor(mortar), w: box.w - 2 * mortar };
    }

    /** @param {number} y */
    rowAt(y) {
        return Math.floor((this.ground - y) / this.row);
    }
}

/** Draws a scene: the table as a strip, the wall beneath it, and the addresses at its foot. */
export class Painter {
    /**
     * @param {HTMLCanvasElement} canvas @param {Frame} frame @param {Scene} scene
     * @param {(name: string) => Look} lookOf @param {string | null} highlighted
     */
    constructor(canvas, frame, scene, lookOf, highlighted) {
        const style = getComputedStyle(canvas);
        this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
        this.frame = frame;
        this.scene = scene;
        this.lookOf = lookOf;
        this.strength = (/** @type {string} */ name) => highlighted === null || highlighted === name ? 1 : 0.25;
        this.text = style.color;
        this.muted = style.getPropertyValue('--muted');
        this.line = style.getPropertyValue('--line-strong');
        this.font = style.fontFamily;
    }

    paint() {
        const { pen, frame } = this;
        pen.canvas.width = Math.round(frame.width * devicePixelRatio);
        pen.canvas.height = Math.round(frame.height * devicePixelRatio);
        pen.scale(devicePixelRatio, devicePixelRatio);
        pen.textBaseline = 'middle';
        this.#axis();
        pen.textAlign = 'center';
        this.#strip();
        // Of the covered bricks that share a pixel only one is drawn, which is quicker, and does not mix to mud.
        const taken = new Set();
        for (const brick of this.scene.bricks) {
            const pixel = brick.row * (frame.width + 1) + Math.round(brick.start * frame.width);
            if (brick.dead) {
                this.#deadBrick(brick);
            } else if (brick.exposed.length || !taken.has(pixel) || (brick.end - brick.start) * frame.width > 1) {
                this.#liveBrick(brick);
            }
            taken.add(pixel);
        }
    }

    #axis() {
        const { pen, frame, scene } = this;
        pen.font = `11px ${this.font}`;
        pen.fillStyle = this.line;
        pen.fillRect(0, frame.ground, frame.width, 2);
        const longest = Math.max(...scene.axis.spans.map(span => span.bits.length));
        const room = scene.width === 32 ? 100 : 110 + longest * 1.4;
        for (const { bits, position } of scene.axis.ticks(Math.min(1, room / frame.width), scene.width)) {
            const x = Math.round(position * frame.width);
            pen.fillStyle = this.line;
            pen.fillRect(x, frame.ground, 1, 19);
            pen.fillStyle = this.muted;
            pen.fillText(addressText(bits, scene.width), x + 5, frame.ground + 14);
        }
        pen.fillStyle = this.muted;
        pen.fillText('Who serves each address', 0, STRIP.top - 10);
    }

    #strip() {
        const { pen, frame, scene } = this;
        pen.save();
        this.#outline({ x: 0, y: STRIP.top, w: frame.width, h: STRIP.height });
        pen.clip();
        for (const { replica, ...place } of this.#runs(scene.table)) {
            const box = frame.span(place, STRIP.top, STRIP.height);
            pen.globalAlpha = this.strength(replica);
            this.#fill({ ...box, w: box.w > 6 ? box.w - 1 : box.w }, replica);
            this.#label(box, [replica], this.lookOf(replica));
        }
        pen.restore();
        pen.fillStyle = this.text;
        for (const place of this.#runs(scene.moved.map(bits => ({ bits, replica: '' })))) {
            const { x, y, w, h } = frame.span(place, STRIP.top + STRIP.height + 2, 4);
            this.#outline({ x, y, w: Math.max(w, 4), h });
            pen.fill();
        }
    }

    /**
     * The places of the prefixes in sight, with neighbours of one replica joined.
     * @param {{bits: string, replica: string}[]} prefixes in the order of addresses
     */
    #runs(prefixes) {
        /** @type {{start: number, end: number, replica: string}[]} */
        const runs = [];
        for (const { bits, replica } of prefixes) {
            const place = this.scene.axis.place(bits);
            const last = runs.at(-1);
            if (place && last?.replica === replica && place.start - last.end < 1e-9) {
                last.end = place.end;
            } else if (place) {
                runs.push({ start: place.start, end: place.end, replica });
            }
        }
        return runs;
    }

    /** Pale where other bricks cover it; in full colour and under a dark cap where exposed. @param {Placed} brick */
    #liveBrick(brick) {
        const { pen, frame } = this;
        const box = frame.box(brick);
        const look = this.lookOf(brick.replica);
        const strength = this.strength(brick.replica);
        pen.globalAlpha = COVERED_ALPHA * strength;
        this.#fill(box, brick.replica, true);
        pen.globalAlpha = strength;
        let widest = null;
        for (const place of this.#runs(brick.exposed.map(bits => ({ bits, replica: brick.replica })))) {
            const { x, w } = frame.span(place, box.y, box.h);
            const left = Math.max(x, box.x);
            const part = { ...box, x: left, w: Math.max(1, Math.min(x + w, box.x + box.w) - left) };
            this.#fill(part, brick.replica, true);
            pen.fillStyle = this.text;
            pen.fillRect(part.x, part.y, part.w, box.h > 9 ? 3 : 1);
            widest = widest && widest.w >= part.w ? widest : part;
        }
        if (!widest || !this.#label({ ...widest, y: widest.y + 1 }, names(brick), look)) {
            pen.globalAlpha = 0.8 * strength;
            this.#label(box, names(brick), { ink: this.text });
        }
    }

    /** @param {Placed} brick */
    #deadBrick(brick) {
        const { pen } = this;
        const box = this.frame.box(brick);
        const strength = this.strength(brick.replica);
        pen.globalAlpha = 0.05;
        this.#fill(box, brick.replica, true);
        if (box.w > 3) {
            pen.globalAlpha = 0.75 * strength;
            pen.strokeStyle = this.lookOf(brick.replica).colour;
            pen.setLineDash([3, 3]);
            this.#outline({ x: box.x + 0.5, y: box.y + 0.5, w: box.w - 1, h: box.h - 1 });
            pen.stroke();
            this.#label(box, [`× ${brick.replica}`, '×'], { ink: this.muted });
        }
    }

    /** @param {Box} box */
    #outline({ x, y, w, h }) {
        this.pen.beginPath();
        this.pen.roundRect(x, y, w, h, 3);
    }

    /** @param {Box} box @param {string} replica */
    #fill(box, replica, rounded = false) {
        const { pen } = this;
        const look = this.lookOf(replica);
        pen.fillStyle = box.w > 4 ? fillOf(pen, look) : look.colour;
        if (rounded && box.w > 8 && box.h > 8) {
            this.#outline(box);
            pen.fill();
        } else {
            pen.fillRect(box.x, box.y, box.w, box.h);
        }
    }

    /**
     * Writes the first of some texts that fits, and says whether one did.
     * @param {Box} box @param {string[]} texts @param {Partial<Look> & {ink: string}} look bold if it has a colour
     */
    #label(box, texts, { ink, colour, pattern }) {
        const { pen } = this;
        if (box.h < LOWEST_LABELLED_ROW || box.w < 14) {
            return false;
        }
        pen.font = `${colour ? 600 : 400} ${box.h > 22 ? 12 : 11}px ${this.font}`;
        const text = texts.find(candidate => pen.measureText(candidate).width < box.w - 3);
        if (text && colour && pattern) {
            const plate = Math.min(box.w, pen.measureText(text).width + 8);
            pen.fillStyle = colour;
            pen.fillRect(box.x + (box.w - plate) / 2, box.y + box.h / 2 - 6, plate, 12);
        }
        if (text) {
            pen.fillStyle = ink;
            pen.fillText(text, box.x + box.w / 2, box.y + box.h / 2 + 0.5);
        }
        return Boolean(text);
    }
}

/** @param {Placed} brick */
const names = brick => [` ${brick.replica}  /${brick.bits.length} `, brick.replica];
