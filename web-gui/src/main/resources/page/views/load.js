import { html } from '../lit.js';
import { appearance } from '../model/appearance.js';
import { HISTORY_SECONDS } from '../model/service.js';
import { looksOf } from '../wall/scene.js';
import { clock, percent, swatch } from './parts.js';
import { pageOf } from './replicas.js';

/**
 * @import { OpenService, Sample } from '../model/service.js'
 * @typedef {{history: Sample[], lines: {name: string, colour: string}[], dark: boolean}} ChartModel
 */

const HEIGHT = 230;
const SHORTEST_SECONDS = 30;

/** Measured load as solid lines and targets as dashed ones. */
class LoadChart extends HTMLElement {
    /** @type {import('uplot') | null} */
    #plot = null;
    #key = '';
    #resizes = new ResizeObserver(() => this.#plot?.setSize({ width: this.clientWidth, height: HEIGHT }));

    connectedCallback() {
        this.#resizes.observe(this);
    }

    disconnectedCallback() {
        this.#resizes.disconnect();
        this.#plot?.destroy();
        this.#plot = null;
    }

    /** @param {ChartModel} model */
    set model(model) {
        // The library is loaded only now, so that the wall is not kept waiting.
        import('../lib/uplot/dist/uPlot.esm.js')
            .then(library => this.isConnected && this.#draw(library.default, model));
    }

    /** @param {typeof import('uplot')} Plot @param {ChartModel} model */
    #draw(Plot, { history, lines, dark }) {
        const key = JSON.stringify([lines, dark]);
        if (!this.#plot || key !== this.#key) {
            this.#plot?.destroy();
            this.#plot = new Plot(options(lines, this.clientWidth), undefined, this);
            this.#key = key;
        }
        this.#plot.setData([history.map(sample => sample.seconds), ...lines.flatMap(({ name }) => [
            history.map(sample => sample.replicas.get(name)?.target ?? null),
            history.map(sample => sample.replicas.get(name)?.load ?? null),
        ])]);
    }
}

customElements.define('bricks-load', LoadChart);

/** @param {ChartModel['lines']} lines @param {number} width @returns {import('uplot').Options} */
function options(lines, width) {
    const style = getComputedStyle(document.body);
    const grid = { stroke: style.getPropertyValue('--line'), width: 1 };
    const axis = { stroke: style.getPropertyValue('--muted'), font: `11px ${style.fontFamily}`, grid, ticks: grid };
    const points = { show: false };
    return {
        width,
        height: HEIGHT,
        padding: [8, 24, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: {
            x: { range: (_, first, last) => [Math.min(first, last - SHORTEST_SECONDS), last] },
            y: { range: (_, least, most) => [0, Math.min(1.02, (most || 1) * 1.15)] },
        },
        axes: [
            { ...axis, size: 32, space: 90, values: (_, ticks) => ticks.map(seconds => clock(seconds * 1000)) },
            { ...axis, size: 56, values: (_, ticks) => ticks.map(percent) },
        ],
        series: [{}, ...lines.flatMap(({ colour }) => [
            { stroke: colour, width: 1, dash: [5, 4], points },
            { stroke: colour, width: 2, points },
        ])],
    };
}

/** @param {OpenService} service */
export function loadCard(service) {
    const lookOf = looksOf(service);
    const lines = pageOf(service).replicas.map(({ name }) => ({ name, colour: lookOf(name).colour }));
    const idle = service.status.replicas.every(replica => !replica.packetsPerSecond);
    return html`
        <section id="load" class="card" aria-labelledby="load-title">
            <header>
                <h2 id="load-title">Load against target</h2><span class="spacer"></span>
                <span class="key">${idle ? 'No traffic now' : html`<i class="solid"></i>Load`}
                    <i class="dashed"></i>Target</span>
            </header>
            <bricks-load role="img" .model=${{ history: service.history, lines, dark: appearance.dark }}
                aria-label="Up to ${HISTORY_SECONDS / 60} minutes of load. The latest figures are in the table above.">
            </bricks-load>
            <div class="legend">${lines.map(({ name }) => html`<span>${swatch(lookOf(name))}${name}</span>`)}</div>
        </section>`;
}
