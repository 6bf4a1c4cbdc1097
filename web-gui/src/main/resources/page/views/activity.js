import { html, nothing } from '../lit.js';
import { looksOf } from '../wall/scene.js';
import { clock, count, icon, meter, percent, phrase, pill, swatch } from './parts.js';

/**
 * @import { OpenService } from '../model/service.js'
 * @import { Tone } from './parts.js'
 */

const MOST_TRANSITIONS = 50;
const MOST_EVENTS = 50;

/** @type {Record<string, Tone>} For types of event and states of switches. */
const TONES = {
    'replica-up': 'good', 'switch-recovered': 'good', 'transition-finished': 'good', 'in-sync': 'good',
    'replica-down': 'bad', 'switch-failed': 'bad', 'failed': 'bad', 'offline': 'bad',
    'transition-started': 'busy', 'rebalanced': 'busy', 'updating': 'busy',
};

/** @param {string} id @param {string} title @param {string} note @param {unknown[]} items @param {string} none */
const listCard = (id, title, note, items, none) => html`
    <section id=${id} class="card" aria-label=${title}>
        <header><h2>${title}</h2><span class="spacer"></span><span class="muted">${note}</span></header>
        ${items.length ? html`<ul class="list" tabindex="0" aria-label=${title}>${items}</ul>`
        : html`<p class="muted">${none}</p>`}
    </section>`;

/** @param {OpenService} service @param {TransitionStatus} transition */
function transitionItem(service, { prefix, from, to, staged, started, deadline, share }) {
    const lookOf = looksOf(service);
    const whole = (Date.parse(deadline) - Date.parse(started)) / 1000;
    const left = Math.max(0, Math.min(whole, Math.round((Date.parse(deadline) - Date.now()) / 1000)));
    return html`
        <li class="transition">
            <code>${prefix}</code>
            <span>${swatch(lookOf(from))} ${from} → ${swatch(lookOf(to))} ${to}</span>
            <span class="muted">${percent(share)}</span>
            ${meter(staged ? 0 : whole - left, whole, 'Time used until the deadline')}
            <small>${staged ? 'waits its turn' : `${left} s at most`}</small>
        </li>`;
}

/** @param {OpenService} service */
export function transitionsCard(service) {
    const { transitions } = service.status;
    const share = transitions.reduce((sum, transition) => sum + transition.share, 0);
    return listCard('transitions', 'Transitions',
        transitions.length ? `${percent(share)} of clients in ${count(transitions.length, 'transition')}` : '',
        transitions.slice(0, MOST_TRANSITIONS).map(transition => transitionItem(service, transition)),
        'No clients are moving.');
}

/** @param {OpenService} service */
export const eventsCard = service => listCard('events', 'Recent events', '',
    service.events.slice(-MOST_EVENTS).reverse().map(({ type, replica, reason, time }) => html`
        <li class="event">
            <time datetime=${time} title=${time}>${clock(time)}</time>
            <span class="pill ${TONES[type] ?? 'idle'}">${icon(TONES[type] ?? 'idle')}</span>
            <span><strong>${phrase(type)}${replica ? `: ${replica}` : ''}</strong>
                <span class="muted">${reason}</span></span>
        </li>`),
    'Nothing has happened yet.');

/** @param {OpenService} service */
export const switchesCard = service => listCard('switches', 'Switches', '',
    service.status.switches.map(({ device, ingress, state, cause, rules }) => html`
        <li class="switch">
            <code>${device}</code>
            <span class="muted">${ingress ? 'ingress, ' : ''}${count(rules, 'rule')}</span>
            ${pill(TONES[state] ?? 'idle', phrase(state))}
            ${cause ? html`<small>${cause}</small>` : nothing}
        </li>`),
    'No switch carries this service yet.');
