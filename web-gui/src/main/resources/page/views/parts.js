// The small things that several views share.
import { html, nothing } from '../lit.js';
import { cssOf } from '../wall/palette.js';

/** @import { Look } from '../wall/palette.js' */

/** @param {number} share from 0 to 1 */
export const percent = share => `${(share * 100).toFixed(share <= 0 || share >= 0.01 ? 1 : share >= 0.003 ? 2 : 3)}%`;

/** @param {number} amount @param {string} noun */
export const count = (amount, noun) => `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

export const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 }).format;

/** @param {Date | string | number} time */
export const clock = time => new Date(time).toLocaleTimeString('en-GB');

/** @param {string} word as the API writes it, such as `in-sync` */
export const phrase = word => word[0].toUpperCase() + word.slice(1).replaceAll('-', ' ');

/** @param {string} address @param {number} port */
export const endpoint = (address, port) => address.includes(':') ? `[${address}]:${port}` : `${address}:${port}`;

/** @param {Look} look */
export const swatch = look => html`<span class="swatch" .style=${cssOf(look)}></span>`;

/** A length within a bar, as CSS. @param {number} part @param {number} whole */
export const portion = (part, whole) => `${Math.max(0, Math.min(100, whole ? part / whole * 100 : 0))}%`;

/** @param {number} part @param {number} whole @param {string} label */
export const meter = (part, whole, label) => html`
    <span class="meter" role="meter" aria-label=${label} aria-valuenow=${part} aria-valuemax=${whole}>
        <span .style=${`width: ${portion(part, whole)}`}></span>
    </span>`;

const ICONS = {
    good: 'M3.5 8.5l3 3 6-7',
    bad: 'M4 4l8 8M12 4l-8 8',
    warn: 'M8 3v6M8 12.5v.1',
    busy: 'M2.5 8h11M9.5 4l4 4-4 4',
    idle: 'M4 8h8',
    plus: 'M8 3v10M3 8h10',
    search: 'M7 2.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9zM10.5 10.5l3.5 3.5',
    out: 'M7 2.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9zM10.5 10.5l3.5 3.5M5 7h4',
    theme: 'M13.5 9.5A6 6 0 016.5 2.5a5.7 5.7 0 107 7z',
    bin: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9',
};

/** @typedef {'good' | 'bad' | 'warn' | 'busy' | 'idle'} Tone each has a sign as well as a colour */

/** @param {keyof typeof ICONS} name */
export const icon = name =>
    html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[name]}/></svg>`;

/** @param {Tone} tone @param {string} text */
export const pill = (tone, text) => html`<span class="pill ${tone}">${icon(tone)}${text}</span>`;

/** @param {Tone} tone @param {unknown} content nothing is shown if this is empty */
export const notice = (tone, content) => content
    ? html`<div class="notice ${tone}" role=${tone === 'bad' ? 'alert' : 'status'}>
        ${icon(tone === 'bad' ? 'warn' : tone)}<div>${content}</div></div>`
    : nothing;

/** @param {Event} event */
export const valueOf = event => /** @type {HTMLInputElement} */ (event.target).value;

/** @param {ServiceStatus} status */
export const replicasUp = status => status.replicas.filter(replica => replica.health === 'up').length;

/** The one thing to know about a service. @param {ServiceStatus} status */
export function verdict(status) {
    const down = status.replicas.filter(replica => replica.health === 'down' && replica.state === 'active').length;
    if (status.stale) {
        return pill('warn', 'Stale');
    }
    if (status.allDown) {
        return pill('bad', 'All down');
    }
    if (status.switches.some(device => device.state === 'failed' || device.state === 'offline')) {
        return pill('bad', 'Switch trouble');
    }
    if (down) {
        return pill('warn', `${down} down`);
    }
    if (!replicasUp(status)) {
        return pill('idle', 'Starting');
    }
    return status.settled ? pill('good', 'Healthy') : pill('busy', status.transitions.length ? 'Moving' : 'Updating');
}

/** @param {ReplicaStatus | undefined} replica undefined until it has been applied */
export function health(replica) {
    if (!replica) {
        return pill('idle', 'New');
    }
    if (replica.state === 'disabled') {
        return pill('idle', 'Disabled');
    }
    if (replica.health !== 'up') {
        return replica.health === 'down' ? pill('bad', 'Down') : pill('idle', 'Unknown');
    }
    if (replica.state === 'draining') {
        return replica.drained ? pill('idle', 'Drained') : pill('busy', 'Draining');
    }
    return pill('good', 'Up');
}
