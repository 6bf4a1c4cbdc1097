import { html, nothing } from '../lit.js';
import { app, linkTo, place } from '../model/app.js';
import { embedded, toggle } from '../model/appearance.js';
import { createForm } from './create.js';
import { dialog } from './dialogs.js';
import { clock, count, endpoint, icon, meter, notice, pill, replicasUp, verdict } from './parts.js';
import { replicaPanel } from './replicas.js';
import { serviceView } from './service.js';

const masthead = () => html`
    <header class="masthead">
        <img src="icon.svg" alt="" width="28" height="28">
        <span class="brand">RuleBricks <small>for ONOS</small></span>
        ${app.lost ? pill('bad', 'Offline') : app.services ? pill('good', 'Live') : nothing}
        <span id="user">${app.login?.user}${app.login?.mayWrite === false ? ' (view only)' : ''}</span>
        <button id="theme" class="plain" aria-label="Switch between light and dark" title="Light or dark"
            @click=${() => toggle('dark')}>${icon('theme')}</button>
    </header>`;

const lostNotice = () => html`<div id="lost">${notice('bad', app.lost && html`
    <strong>Lost the server at ${clock(app.lost.since)}.</strong> ${app.lost.reason}
    ${app.services ? 'This is the last that was known.' : ''} Trying again…`)}</div>`;

/** @param {{file: ServiceFile, status: ServiceStatus}} service @param {boolean} current */
const listEntry = ({ file, status }, current) => html`
    <a class="entry" href=${linkTo(file.name)} aria-current=${current ? 'page' : 'false'}>
        <span class="row"><strong>${file.name}</strong>${verdict(status)}</span>
        <code>${endpoint(file.vip, file.port)} ${file.protocol}</code>
        ${meter(status.rules, status.maxRules, 'Rules used of the budget')}
        <span class="row muted">
            <span>${status.rules} of ${status.maxRules} rules</span>
            <span>${replicasUp(status)} of ${status.replicas.length} up</span>
        </span>
        ${status.transitions.length
        ? html`<span class="moving">${icon('busy')} ${count(status.transitions.length, 'transition')}</span>` : nothing}
    </a>`;

/** @param {boolean} creating */
const serviceList = creating => html`
    <nav aria-label="Services">
        <h2>Services</h2>
        ${app.services?.map(service => listEntry(service, !creating && service.file.name === app.open?.name))}
        ${app.services?.length === 0 ? html`<p class="muted">None yet.</p>` : nothing}
        ${app.login?.mayWrite && !creating
            ? html`<a class="button" href="#new">${icon('plus')} New service</a>` : nothing}
    </nav>`;

/** @param {boolean} creating */
function content(creating) {
    if (creating) {
        return createForm(!app.services?.length);
    }
    if (app.open) {
        return place().has('replica') ? replicaPanel(app.open, String(place().get('replica'))) : serviceView(app.open);
    }
    const text = !app.services ? 'Loading…'
        : place().has('service') ? `There is no service named ${place().get('service')}.`
            : 'There are no services yet. An admin can create the first.';
    return html`<p class="empty">${text}</p>`;
}

/** The whole page. With a replica in its address, only that replica's controls, for the topology overlay's panel. */
export function page() {
    if (place().has('replica')) {
        return html`<main class="panel">${lostNotice()}${content(false)}</main>`;
    }
    const creating = Boolean(app.login?.mayWrite) && (place().has('new') || app.services?.length === 0);
    return html`
        ${embedded ? nothing : masthead()}
        <div class="columns">
            ${serviceList(creating)}
            <main>${lostNotice()}${app.problems.map(problem => notice('warn', problem))}${content(creating)}</main>
        </div>
        ${dialog()}`;
}
