import { html, nothing } from '../lit.js';
import { app, mayEdit } from '../model/app.js';
import { eventsCard, switchesCard, transitionsCard } from './activity.js';
import { askToDelete } from './dialogs.js';
import { loadCard } from './load.js';
import { compact, count, endpoint, icon, meter, notice, replicasUp, verdict } from './parts.js';
import { previewBar } from './preview.js';
import { replicasCard } from './replicas.js';
import { wallCard } from './wall.js';

/** @import { OpenService } from '../model/service.js' */

const MOST_WARNINGS = 4;

/** @param {OpenService} service */
function heading(service) {
    const { file } = service.stored;
    return html`
        <div class="heading">
            <h1>${file.name}</h1>
            ${verdict(service.status)}
            <code>${endpoint(file.vip, file.port)} ${file.protocol}</code>
            <span class="tags">
                <span>${file.policy.type} policy</span><span>${file.forwarding} forwarding</span>
                <span>${file.health.type} health</span><span>${file.transition.mode} transitions</span>
            </span>
            ${app.login?.mayWrite ? html`
                <button id="delete" class="plain" aria-label="Delete the service" title="Delete the service"
                    ?disabled=${!mayEdit()} @click=${() => askToDelete(service)}>${icon('bin')}</button>` : nothing}
        </div>`;
}

/** @param {string} label @param {unknown} value @param {string} unit @param {unknown} note */
const tile = (label, value, unit, note) =>
    html`<div class="tile"><dt>${label}</dt><dd><b>${value}</b> ${unit}</dd><dd class="note">${note}</dd></div>`;

/** @param {OpenService} service */
function tiles({ status, plan }) {
    const up = replicasUp(status);
    const packets = status.replicas.reduce((sum, replica) => sum + replica.packetsPerSecond, 0);
    const worst = plan.worstFailure;
    return html`
        <dl class="tiles">
            ${tile('Replicas up', up, `of ${status.replicas.length}`, meter(up, status.replicas.length, 'Replicas up'))}
            ${tile('Rules', status.rules, `of ${status.maxRules}`, meter(status.rules, status.maxRules, 'Rules used'))}
            ${tile('Traffic', compact(Math.round(packets)), 'packets/s', count(status.pins, 'pinned connection'))}
            ${worst ? tile('Worst single failure', `${worst.load.toFixed(2)}×`, 'fair load',
        `on ${worst.busiest}, if ${worst.replica} dies`) : tile('Worst single failure', '–', '', 'no backup is left')}
        </dl>`;
}

/** @param {OpenService} service */
function warnings({ status, error }) {
    const more = status.warnings.length - MOST_WARNINGS;
    return html`
        ${notice('bad', error)}
        ${notice('bad', status.allDown && 'No replica is alive. The switches keep the last assignment.')}
        ${notice('warn', status.stale && 'This node cannot reach the store, so this may be out of date.')}
        ${status.warnings.slice(0, MOST_WARNINGS).map(warning => notice('warn', warning))}
        ${notice('warn', more > 0 && html`<details><summary>${count(more, 'more warning')}</summary>
            ${status.warnings.slice(MOST_WARNINGS).map(warning => html`<p>${warning}</p>`)}</details>`)}`;
}

/** @param {OpenService} service */
export const serviceView = service => html`
    ${heading(service)}
    ${warnings(service)}
    ${tiles(service)}
    ${wallCard(service)}
    ${replicasCard(service)}
    <div class="pair">
        <div>${loadCard(service)}${switchesCard(service)}</div>
        <div>${transitionsCard(service)}${eventsCard(service)}</div>
    </div>
    ${previewBar(service)}`;
