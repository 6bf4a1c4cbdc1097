import { html, nothing, render } from '../lit.js';
import { percent, swatch } from '../views/parts.js';
import { Frame, Painter } from './paint.js';
import { addressText, prefixText } from './prefix.js';

/**
 * @import { Placed } from './layout.js'
 * @import { Look } from './palette.js'
 * @import { Scene } from './scene.js'
 * @typedef {object} WallModel
 * @property {Scene} scene
 * @property {(name: string) => Look} lookOf
 * @property {string | null} highlighted
 * @property {boolean} dark
 * @property {string | null} client the bits of an address to point at
 * @property {(bits: string) => void} zoomTo
 * @property {() => void} zoomOut
 * @property {(replica: string) => void} toggleFailure
 */

const TIP_WIDTH = 270;

/** The wall on a canvas, with a cursor that the pointer and the arrow keys move from brick to brick. */
class WallElement extends HTMLElement {
    #canvas = document.createElement('canvas');
    #marks = document.createElement('div');
    #resizes = new ResizeObserver(() => this.clientWidth !== this.#frame.width && this.#paint());
    #frame = new Frame(1, 0);
    /** @type {WallModel | null} */
    #model = null;
    /** @type {{brick: Placed, position: number} | null} */
    #cursor = null;

    constructor() {
        super();
        this.#canvas.addEventListener('pointermove', event => this.#pointAt(event));
        this.#canvas.addEventListener('pointerleave', () => this.#moveTo(undefined, 0));
        this.#canvas.addEventListener('click', event => {
            this.#pointAt(event);
            this.#press(event.shiftKey ? 'f' : 'Enter');
        });
        this.addEventListener('blur', () => this.#moveTo(undefined, 0));
        this.addEventListener('keydown', event => {
            if (!event.ctrlKey && !event.metaKey && !event.altKey && this.#press(event.key)) {
                event.preventDefault();
            }
        });
    }

    connectedCallback() {
        this.#marks.ariaLive = 'polite';
        this.append(this.#canvas, this.#marks);
        this.#resizes.observe(this);
    }

    disconnectedCallback() {
        this.#resizes.disconnect();
    }

    /** @param {WallModel} model */
    set model(model) {
        const old = this.#model;
        this.#model = model;
        if (old?.scene !== model.scene && this.#cursor) {
            const { bits, replica } = this.#cursor.brick;
            const brick = model.scene.bricks.find(other => other.bits === bits && other.replica === replica);
            this.#cursor = brick ? { brick, position: (brick.start + brick.end) / 2 } : null;
        }
        if (old?.scene !== model.scene || old.lookOf !== model.lookOf || old.highlighted !== model.highlighted
                || old.dark !== model.dark) {
            this.#paint();
        } else {
            this.#mark();
        }
    }

    #paint() {
        if (this.#model && this.clientWidth) {
            const { scene, lookOf, highlighted } = this.#model;
            this.#frame = new Frame(scene.rows, this.clientWidth);
            this.#canvas.style.height = `${this.#frame.height}px`;
            new Painter(this.#canvas, this.#frame, scene, lookOf, highlighted).paint();
            this.#mark();
            this.dataset.bricks = String(scene.bricks.length);
        }
    }

    /** The bricks at a position, top first. @param {number} position */
    #column(position) {
        return this.#model?.scene.bricks.filter(brick => brick.start <= position && position < brick.end) ?? [];
    }

    /** @param {MouseEvent} event */
    #pointAt({ offsetX, offsetY }) {
        const position = offsetX / this.#frame.width;
        const column = this.#column(position);
        const row = this.#frame.rowAt(offsetY);
        const above = row > column[0]?.row;
        this.#moveTo(column.find(brick => above ? brick.exposed.length : brick.row === row), position);
    }

    /** @param {Placed | undefined} brick @param {number} position */
    #moveTo(brick, position) {
        this.#cursor = brick ? { brick, position } : null;
        this.#mark();
    }

    /** @param {string} key @returns {boolean} whether the key means something here */
    #press(key) {
        const model = this.#model;
        const cursor = this.#cursor;
        if (key.startsWith('Arrow')) {
            this.#step(key);
        } else if (key === 'Backspace' || key === '-') {
            model?.zoomOut();
        } else if (model && cursor && (key === 'Enter' || key === '+')) {
            const half = model.scene.axis.prefixAt(cursor.position, 1).slice(0, model.scene.width);
            model.zoomTo(cursor.brick.bits.length > half.length ? cursor.brick.bits : half);
        } else if (cursor && key === 'f') {
            model?.toggleFailure(cursor.brick.replica);
        } else {
            return false;
        }
        return true;
    }

    /** Up and down stay at one address. Left and right stay as far from the top as they can. @param {string} key */
    #step(key) {
        const tiny = 1e-12;
        const { brick: from, position: at } = this.#cursor ?? { brick: null, position: 0 };
        const depth = from ? this.#column(at).indexOf(from) : 0;
        const moves = from ? {
            ArrowUp: [at, depth - 1], ArrowDown: [at, depth + 1],
            ArrowLeft: [from.start - tiny, depth], ArrowRight: [from.end + tiny, depth],
        } : {};
        const [position, wanted] = moves[/** @type {keyof typeof moves} */ (key)] ?? [at, 0];
        const column = this.#column(position);
        const brick = column[Math.min(wanted, column.length - 1)];
        if (brick) {
            this.#moveTo(brick, position);
        }
    }

    #mark() {
        const model = this.#model;
        const client = model?.client ? model.scene.axis.place(model.client) : null;
        render(html`
            ${client ? html`<div class="client-line" .style=${`left: ${client.start * 100}%`}></div>` : nothing}
            ${model && this.#cursor ? this.#details(model, this.#cursor) : nothing}`, this.#marks);
    }

    /** @param {WallModel} model @param {{brick: Placed, position: number}} cursor */
    #details({ scene, lookOf }, { brick, position }) {
        const { x, y, w, h } = this.#frame.box(brick);
        const left = Math.max(0, Math.min(position * this.#frame.width + 16, this.#frame.width - TIP_WIDTH));
        const exposed = brick.exposed.reduce((sum, bits) => sum + 2 ** (brick.bits.length - bits.length), 0);
        const column = this.#column(position);
        const order = [...new Set(column.filter(other => !other.dead).map(other => other.replica))];
        const rank = order.indexOf(brick.replica);
        const role = brick.dead ? 'Its replica is out, so clients fall through'
            : rank === 0 && exposed ? `Exposed: serves ${exposed === 1 ? 'all' : percent(exposed)} of this prefix`
                : rank === 0 ? 'Covered here by another brick of the same replica'
                    : `Covered here: backup ${rank}, for ${order[0]}`;
        return html`
            <div class="cursor" .style=${`left: ${x}px; top: ${y}px; width: ${w}px; height: ${h}px`}></div>
            <div class="tip" .style=${`left: ${left}px; top: ${y + h + 8}px; width: ${TIP_WIDTH}px`}>
                <strong>${swatch(lookOf(brick.replica))} ${brick.replica}</strong>
                <code>${prefixText(brick.bits, scene.width)}</code>
                <p>${role}</p>
                <p class="muted">
                    ${addressText(brick.bits, scene.width)} to ${addressText(brick.bits, scene.width, '1')}
                </p>
            </div>`;
    }
}

customElements.define('bricks-wall', WallElement);
